#include "explorer/identity.hpp"

#include <chaindd/builder.hpp>

#include "sketch/levelized.hpp"
#include "sketch/sketch.hpp"

namespace chaindd::viz {
namespace {

/// A root for each level of each node, with the levels above it free.
Diagram roots_on_every_level(const std::vector<Node>& nodes, Kind kind, std::size_t levels) {
  const bool suppressed = is_zero_suppressed(kind);
  Builder builder(
      suppressed ? Kind::czdd : (has_complement_edges(kind) ? Kind::cbdd_ce : Kind::cbdd), levels);
  for (const Node& node : nodes) {
    builder.chain(node.top, node.bottom, node.lo, node.hi);
  }
  std::vector<Edge> roots;
  for (const Node& node : nodes) {
    for (Level level = node.top; level <= node.bottom; ++level) {
      roots.push_back(builder.chain(suppressed ? 0 : level, node.bottom, node.lo, node.hi));
    }
  }
  return builder.finish(std::move(roots));
}

}  // namespace

Keys Identities::keys_of(const Panel& panel) {
  if (panel.successor) {
    return {};
  }
  const std::size_t levels = panel.diagram.variable_count();
  const Kind kind = panel.levelized ? Kind::bdd : panel.diagram.kind();
  const std::vector<Node> nodes =
      panel.levelized ? levelize(panel.diagram).nodes : panel.diagram.nodes();
  Space& space =
      spaces_.try_emplace(order_of(panel.diagram), Space{Manager(Kind::cbdd, levels), {}})
          .first->second;
  const auto key = [&](const Function& f, Level level) {
    return space.keys[f].try_emplace(level, key_count_++).first->second;
  };
  const std::vector<Function> functions =
      space.manager.import(roots_on_every_level(nodes, kind, levels));
  auto function = functions.begin();
  Keys keys;
  for (const Node& node : nodes) {
    auto& own = keys.emplace_back();
    for (Level level = node.top; level <= node.bottom; ++level, ++function) {
      own.push_back(key(*function, level));
      if (has_complement_edges(kind)) {
        own.push_back(key(~*function, level));
      }
    }
  }
  return keys;
}

}  // namespace chaindd::viz
