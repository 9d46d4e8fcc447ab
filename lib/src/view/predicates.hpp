#pragma once

#include <span>

#include "store/core.hpp"

// Questions that are answered without making a node.
namespace chaindd::detail {

bool is_true(const Core& core, Ref f);

/// `ones` is ascending.
bool evaluate(const Core& core, Ref f, std::span<const Level> ones);

bool are_disjoint(Core& core, Ref f, Ref g);
bool implies(Core& core, Ref f, Ref g);

}  // namespace chaindd::detail
