#include "view/paths.hpp"

#include <cassert>

#include "rules/dispatch.hpp"

namespace chaindd::internal {

TopDecision top_decision(Context& context, Edge f) {
  return with_rules(context.kind, [&]<class Rules>() {
    for (Level level = root_level;; ++context.statistics.other_steps) {
      assert(level < context.store.leaf_level());
      const Level bottom = Rules::block_end(context.store[f], level);
      if (const auto [lo, hi] = Rules::cofactors(context.store[f], f, bottom); lo == hi) {
        f = lo;
        level = bottom + 1;
      } else {
        return TopDecision{level, Rules::cofactors(context.store[f], f, level).lo, hi};
      }
    }
  });
}

std::vector<PathPart> first_path(Context& context, Edge f) {
  return with_rules(context.kind, [&]<class Rules>() {
    std::vector<PathPart> path;
    for (Level level = root_level; level < context.store.leaf_level();) {
      const Level bottom = Rules::block_end(context.store[f], level);
      const auto [lo, hi] = Rules::cofactors(context.store[f], f, bottom);
      if (lo != hi) {
        path.push_back({level, bottom, lo == false_edge});
      }
      f = lo == false_edge ? hi : lo;
      level = bottom + 1;
      ++context.statistics.other_steps;
    }
    return path;
  });
}

}  // namespace chaindd::internal
