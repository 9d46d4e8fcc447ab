#pragma once

#include <gtest/gtest.h>

#include <chaindd/diagram.hpp>
#include <chaindd/manager.hpp>
#include <cstddef>

#include "support/levelized.hpp"

namespace chaindd::test {

/// The nodes and leaves of the model's function in a kind, by the paper's reduction rules.
std::size_t canonical_size(const Levelized& model, Kind kind);

/// The model's function in a manager of any order.
Function build(const Manager& manager, const Levelized& model);
Function build(const Manager& manager, const Table& model);

/// Whether the nodes of `f` read as the model's function, break no rule of their kind and are as
/// many as the rules give. A Levelized must be in the order that the manager has now.
testing::AssertionResult is_canonical_form_of(const Function& f, const Levelized& model);
testing::AssertionResult is_canonical_form_of(const Function& f, const Table& model);

}  // namespace chaindd::test
