#pragma once

#include <vector>

#include "store/context.hpp"

// Walks down one path of a function.
namespace chaindd::internal {

/// The first level that a function depends on, and what is left of it below that level.
struct TopDecision {
  Level level;
  Edge lo;
  Edge hi;
};

/// The function must not be constant. The edges may point into a chain.
TopDecision top_decision(Context& context, Edge f);

/// Adjacent levels first..last that a path tests. All are 0, except perhaps the last.
struct PathPart {
  Level first;
  Level last;
  bool last_value;
};

/// The path to 1 that takes lo wherever it can. The function must not be 0.
std::vector<PathPart> first_path(Context& context, Edge f);

}  // namespace chaindd::internal
