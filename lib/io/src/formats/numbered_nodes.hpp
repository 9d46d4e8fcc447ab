#pragma once

#include <fmt/format.h>

#include <chaindd/builder.hpp>
#include <string_view>
#include <utility>
#include <vector>

#include "text/limits.hpp"
#include "text/lines.hpp"
#include "text/names.hpp"

namespace chaindd::io {

/// Builds a diagram from a file that lists its nodes under ids of its own, children first. Errors
/// name the current line of `lines`.
class NumberedNodes {
 public:
  NumberedNodes(Kind kind, std::size_t variables, const Lines& lines)
      : builder_(kind, variables), may_negate_(has_complement_edges(kind)), lines_(lines) {}

  void add_leaf(std::string_view id, bool value) { define(id, {builder_.leaf(value)}); }

  Edge add(std::string_view id, Level top, Level bottom, std::string_view lo, std::string_view hi) {
    lines_.check_limit(++count_, limits::nodes, "nodes");
    const Known low = known(lo);
    const Known high = known(hi);
    if (top > bottom || low.top <= bottom || high.top <= bottom) {
      lines_.fail(fmt::format("node {} does not lie above its children", cited(id)));
    }
    return define(id, {builder_.chain(top, bottom, low.edge, high.edge), top});
  }

  /// With complement edges, "-" before the id negates.
  [[nodiscard]] Edge edge(std::string_view id) const { return known(id).edge; }

  /// For a further listing in the same file, which uses the ids afresh.
  void forget_ids() { ids_ = NameMap<Known>(); }

  Diagram finish(std::vector<Edge> roots) { return builder_.finish(std::move(roots)); }

 private:
  struct Known {
    Edge edge;
    Level top = max_variables;
  };

  Edge define(std::string_view id, Known node) {
    if (!ids_.emplace(id, node).second) {
      lines_.fail(fmt::format("node {} is defined twice", cited(id)));
    }
    return node.edge;
  }

  [[nodiscard]] Known known(std::string_view id) const {
    const bool negates = may_negate_ && id.starts_with('-');
    const auto found = ids_.find(id.substr(negates ? 1 : 0));
    if (found == ids_.end()) {
      lines_.fail(fmt::format("node {} is used, but not defined yet", cited(id)));
    }
    return {negates ? ~found->second.edge : found->second.edge, found->second.top};
  }

  Builder builder_;
  bool may_negate_;
  const Lines& lines_;
  NameMap<Known> ids_;
  std::size_t count_ = 0;
};

}  // namespace chaindd::io
