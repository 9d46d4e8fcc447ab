#include <chaindd/detail/evaluator.hpp>
#include <chaindd/detail/run_weights.hpp>
#include <chaindd/errors.hpp>
#include <string>

namespace chaindd::detail {

void check_weight_count(const Manager& manager, std::size_t weights) {
  if (weights != manager.variable_count()) {
    throw UsageError("one number per variable is needed: " +
                     std::to_string(manager.variable_count()) + ", not " + std::to_string(weights));
  }
}

std::vector<std::uint32_t> count_uses(const Diagram& diagram) {
  const std::vector<Node>& nodes = diagram.nodes();
  const std::size_t signs = has_complement_edges(diagram.kind()) ? 2 : 1;
  std::vector<std::uint32_t> uses(signs * nodes.size());
  const auto use = [&](Edge edge) {
    if (!edge.is_leaf()) {
      ++uses[signed_index(diagram, edge)];
    }
  };
  use(diagram.roots().front());
  for (std::size_t index = nodes.size(); index-- > 0;) {
    const Node& node = nodes[index];
    for (std::size_t sign = 0; sign < signs; ++sign) {
      if (uses[signs * index + sign] == 0) {
        continue;
      }
      use(negate_if(sign != 0, node.lo));
      if (node.hi != node.lo) {
        use(negate_if(sign != 0, node.hi));
      }
    }
  }
  return uses;
}

}  // namespace chaindd::detail
