#include <chaindd/profile.hpp>

#include "api/access.hpp"
#include "store/marks.hpp"

namespace chaindd {
namespace {

ChainProfile empty_profile(std::size_t levels) {
  return {std::vector<std::size_t>(levels), std::vector<std::size_t>(levels), {}};
}

void add_to_profile(ChainProfile& counts, Level top, Level bottom) {
  ++counts.nodes[top];
  if (top < bottom) {
    ++counts.chains[top];
    ++counts.lengths[bottom - top + 1];
  }
}

}  // namespace

std::vector<std::size_t> profile(const Function& f) { return chain_profile({&f, 1}).nodes; }

ChainProfile chain_profile(std::span<const Function> functions) {
  const std::vector<internal::Edge> roots = internal::edges_of(functions);
  internal::Context& context = internal::engine_of(functions.front()).context;
  internal::Buffer<std::byte> scratch(context.query_budget);
  scratch.resize(internal::Marks::bytes_for(context.store.size()));
  internal::Marks marks(scratch, context.store.size(), context.pool);
  for (const internal::Edge root : roots) {
    marks.add_root(root);
  }
  const internal::Nodes nodes = context.store.nodes();
  marks.spread(nodes);
  ChainProfile counts = empty_profile(number(nodes.leaf_level()));
  marks.for_each(0, context.store.size(), [&](internal::NodeIndex index) {
    if (const internal::Node& node = nodes[index]; index != internal::leaf_index) {
      add_to_profile(counts, number(node.top),
                     number(is_chained(context.kind) ? node.bottom : node.top));
    }
  });
  context.statistics.other_steps += marks.count();
  return counts;
}

ChainProfile chain_profile(const Diagram& diagram) {
  ChainProfile counts = empty_profile(diagram.variable_count());
  for (const Node& node : diagram.nodes()) {
    add_to_profile(counts, node.top, node.bottom);
  }
  return counts;
}

}  // namespace chaindd
