#include "explorer/words.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "scene/text.hpp"

namespace chaindd::viz {
namespace {

std::set<std::size_t> keys_in(const View& view, bool chains_only) {
  std::set<std::size_t> keys;
  for (const auto& own : view.keys) {
    if (!chains_only || own.size() > 1) {
      keys.insert(own.begin(), own.end());
    }
  }
  return keys;
}

std::vector<std::size_t> vertices_where(const View& view, const auto& holds_for_keys) {
  std::vector<std::size_t> vertices;
  for (std::size_t node = 0; node < view.keys.size(); ++node) {
    if (holds_for_keys(view.keys[node])) {
      vertices.push_back(view.panel.diagram.roots().size() + node);
    }
  }
  return vertices;
}

std::string marked_words(const std::vector<std::size_t>& marked) {
  if (marked.empty()) {
    return "Here the rule applies nowhere.";
  }
  return marked.size() == 1 ? "It applies to the marked node."
                            : "It applies to the " + with_commas(marked.size()) + " marked nodes.";
}

}  // namespace

std::string about_kind(const Panel& panel) {
  if (panel.successor) {
    return panel.successor == Successor::tbdd
               ? "On an edge z=n, the last n skipped variables must be 0."
               : "Skipped variables must be 0 on an edge H0, and 1 on an edge L0.";
  }
  if (panel.levelized) {
    return "Every path to 1 tests every variable.";
  }
  const Kind kind = panel.diagram.kind();
  std::string words;
  if (is_chained(kind)) {
    words = is_zero_suppressed(kind)
                ? "A ZDD whose tall nodes test only their last variable."
                : "A BDD whose tall nodes test for a 1 on any of their levels.";
  } else {
    words = is_zero_suppressed(kind) ? "A variable that an edge skips must be 0."
                                     : "A variable that an edge skips does not matter.";
  }
  return words + (has_complement_edges(kind) ? " A dot negates." : "");
}

std::string level_name(const Sketch& sketch, Level level) {
  return sketch.level_names.empty() ? "x" + std::to_string(level) : sketch.level_names[level - 1];
}

std::string about_node(const Vertex& vertex, const Sketch& sketch) {
  if (vertex.is_cut) {
    return "The diagram goes on below this node, which starts at " +
           level_name(sketch, vertex.top) + ".";
  }
  if (vertex.role != Role::decision || vertex.chain == Chain::none) {
    return "";
  }
  const std::string first = level_name(sketch, vertex.top);
  const std::string last = level_name(sketch, vertex.bottom);
  const Level length = vertex.bottom - vertex.top + 1;
  if (length == 1) {
    return fmt::format("This node tests {}, and is a link in {}.", first,
                       vertex.chain == Chain::dont_care
                           ? "a don't-care chain, where both edges lead to the next node"
                       : vertex.chain == Chain::zero
                           ? "a zero chain, where any 1 makes the value 0"
                           : "an OR chain, where any 1 leads to the same place");
  }
  const auto run = [&](Level bottom) {
    const char* between = bottom == vertex.top + 1 ? " and " : " to ";
    return bottom == vertex.top ? first : first + between + level_name(sketch, bottom);
  };
  if (vertex.chain == Chain::dont_care) {
    return fmt::format(
        "A don't-care chain: {} may be anything, and only {} decides. A plain ZDD needs {} nodes "
        "to "
        "say that.",
        run(vertex.bottom - 1), last, length);
  }
  return fmt::format(
      "{}: if any of {} is 1, {}; if all are 0, follow the dashed edge. A plain BDD needs {} nodes "
      "to say that.",
      vertex.chain == Chain::zero ? "A zero chain" : "An OR chain", run(vertex.bottom),
      vertex.chain == Chain::zero ? "the way leads to 0" : "follow the solid edge", length);
}

std::vector<Step> reduction_steps(const std::vector<View>& views, std::size_t levelized,
                                  std::size_t reduced, std::size_t chained) {
  const bool suppressed = is_zero_suppressed(views[reduced].panel.diagram.kind());
  const std::set<std::size_t> kept = keys_in(views[reduced], false);
  const std::set<std::size_t> in_chains = keys_in(views[chained], true);
  const auto dropped =
      vertices_where(views[levelized], [&](const auto& keys) { return !kept.contains(keys[0]); });
  const auto links =
      vertices_where(views[reduced], [&](const auto& keys) { return in_chains.contains(keys[0]); });
  const auto chains =
      vertices_where(views[chained], [](const auto& keys) { return keys.size() > 1; });
  const std::string plain = kind_title(views[reduced].panel);
  const std::string& plain_size = views[reduced].sketch.caption;
  return {
      {levelized, "The levelized graph",
       "Every path to 1 tests every variable, and equal subgraphs are shared. That takes " +
           views[levelized].sketch.caption + "."},
      {levelized, suppressed ? "Zero-suppression rule" : "Don't-care rule",
       (suppressed ? "Drop each node whose solid edge leads to 0, and agree that a skipped "
                     "variable must be 0. "
                   : "Drop each node whose two edges lead to the same place: its variable does "
                     "not matter there. ") +
           marked_words(dropped),
       dropped},
      {reduced, "The " + plain,
       fmt::format(
           "What is left is the {}, with {}. Its rule does nothing about {}.", plain, plain_size,
           suppressed ? "variables that do not matter" : "runs of variables that must be 0")},
      {reduced, suppressed ? "Don't-care chain rule" : "OR chain rule",
       (suppressed ? "Merge a node into the one on the next level if both its edges lead there. "
                   : "Merge a node with its dashed child on the next level if their solid edges "
                     "lead to the same place, which may be 0. ") +
           marked_words(links),
       links},
      {chained, "The C" + plain,
       fmt::format("{} The C{} has {}, and the {} had {}.",
                   chains.empty() ? "There was no chain to merge."
                                  : "Each marked node spans the levels of the chain it replaces.",
                   plain, views[chained].sketch.caption, plain, plain_size),
       chains}};
}

}  // namespace chaindd::viz
