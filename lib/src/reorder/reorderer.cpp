#include "reorder/reorderer.hpp"

#include "reorder/level_swap.hpp"
#include "rules/dispatch.hpp"
#include "rules/make.hpp"

namespace chaindd::internal {
namespace {

template <class Rules>
class ReordererOf final : public Reorderer {
 public:
  ReordererOf(Context& context, std::span<const Edge> roots, std::vector<Variable> order)
      : context_(context),
        graph_(context, roots),
        swap_(context, graph_),
        order_(std::move(order)) {}

  void swap(Level upper) override {
    context_.watchdog.poll();
    context_.statistics.other_steps += 1 + size_at(upper) + size_at(upper + 1);
    swap_.run(upper);
    std::swap(order_[number(upper)], order_[number(upper) + 1]);
  }

  [[nodiscard]] std::size_t size() const override { return graph_.size(); }
  [[nodiscard]] std::size_t size_at(Level level) const override {
    return graph_.starting_at(level).size();
  }
  [[nodiscard]] const std::vector<Variable>& order() const override { return order_; }

  void write_back(std::span<Edge> roots) override {
    Buffer<Edge, NodeIndex> stored(context_.budget, graph_.index_limit(), false_edge);
    const auto moved = [&](Edge edge) {
      return stored[edge.node()].complemented_if(edge.is_complemented());
    };
    context_.store.replace(graph_.node_count(), [&](Node* nodes) {
      NodeIndex next{1};
      for (auto level = static_cast<Level>(order_.size()); level != root_level;) {
        for (const NodeIndex index : graph_.starting_at(--level)) {
          const Node& node = graph_[index];
          const Step step{node.top, node.bottom, Rules::zero_suppressed};
          nodes[number(next)] =
              Rules::combine(Nodes(nodes), step, moved(node.lo), moved(node.hi)).node;
          assert(is_canonical<Rules>(Nodes(nodes), nodes[number(next)]));
          stored[index] = Edge::to(next);
          ++next;
        }
      }
    });
    std::ranges::transform(roots, roots.begin(), moved);
  }

 private:
  Context& context_;
  LevelGraph<Rules> graph_;
  LevelSwap<Rules> swap_;
  std::vector<Variable> order_;
};

}  // namespace

std::unique_ptr<Reorderer> make_reorderer(Context& context, std::span<const Edge> roots,
                                          std::vector<Variable> order) {
  return with_rules(context.kind, [&]<class Rules>() -> std::unique_ptr<Reorderer> {
    return std::make_unique<ReordererOf<Rules>>(context, roots, std::move(order));
  });
}

}  // namespace chaindd::internal
