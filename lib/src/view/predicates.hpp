#pragma once

#include <span>

#include "store/context.hpp"

// Questions that are answered without making a node.
namespace chaindd::internal {

bool is_true(const Context& context, Edge f);

/// `ones` is ascending.
bool evaluate(Context& context, Edge f, std::span<const Level> ones);

bool are_disjoint(Context& context, Edge f, Edge g);
bool is_subset(Context& context, Edge f, Edge g);

}  // namespace chaindd::internal
