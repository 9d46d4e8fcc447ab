#include "reorder/reorderer.hpp"

#include "reorder/chain_swap.hpp"
#include "reorder/plain_reorderer.hpp"
#include "rules/dispatch.hpp"
#include "rules/make.hpp"

namespace chaindd::internal {
namespace {

template <class Rules>
class ChainReorderer final : public Reorderer {
 public:
  ChainReorderer(Context& context, std::span<const Node> nodes, std::span<const Edge> roots,
                 std::vector<Variable> order)
      : Reorderer(std::move(order)),
        context_(context),
        graph_(context.budget, nodes, roots),
        swap_(context, graph_) {}

  void swap(Level upper) override {
    context_.watchdog.poll();
    work_ += 10 + 4 * (size_at(upper) + size_at(upper + 1));
    swap_.run(upper);
    std::swap(order_[number(upper)], order_[number(upper) + 1]);
  }

  [[nodiscard]] std::size_t size() const override { return graph_.nodes().size(); }
  [[nodiscard]] std::size_t size_at(Level level) const override {
    return graph_.starting_at(level).size();
  }

  [[nodiscard]] std::size_t node_count() const override { return graph_.nodes().count(); }

  void write(Node* nodes, std::span<Edge> roots) const override {
    graph_.nodes().template write<Rules>(
        nodes, roots, [&](Level level) -> auto& { return graph_.starting_at(level); },
        [](const Node& node, Level top) {
          return Step{top, node.bottom, Rules::zero_suppressed};
        });
  }

 private:
  Context& context_;
  ChainGraph<Rules> graph_;
  ChainSwap<Rules> swap_;
};

std::unique_ptr<Reorderer> with_chains(Context& context, std::span<const Node> nodes,
                                       std::span<const Edge> roots, std::vector<Variable> order) {
  return with_rules(context.kind, [&]<class Rules>() -> std::unique_ptr<Reorderer> {
    if constexpr (Rules::chained) {
      return std::make_unique<ChainReorderer<Rules>>(context, nodes, roots, std::move(order));
    }
    return nullptr;
  });
}

}  // namespace

Level Reorderer::find(Variable variable) {
  work_ += order_.size() / tuned::copies_per_visit;
  return static_cast<Level>(std::ranges::find(order_, variable) - order_.begin());
}

std::size_t Reorderer::size_between(Level first, Level end) const {
  std::size_t nodes = 0;
  for (Level level = first; level < end; ++level) {
    nodes += size_at(level);
  }
  return nodes;
}

bool has_few_chains(const Context& context) {
  std::size_t levels = 0;
  for (NodeIndex index{1}; is_chained(context.kind) && number(index) < context.store.size();
       ++index) {
    levels += context.store.nodes()[index].bottom - context.store.nodes()[index].top;
  }
  return is_chained(context.kind) &&
         levels < (context.tuning.most_unrolling - 1) * context.store.size();
}

std::unique_ptr<Reorderer> make_reorderer(Context& context, std::span<const Edge> roots,
                                          std::vector<Variable> order, Chains chains) {
  if (is_chained(context.kind) && chains == Chains::kept) {
    return with_chains(context, {&context.store[false_edge], context.store.size()}, roots,
                       std::move(order));
  }
  return with_rules(context.kind, [&]<class Rules>() -> std::unique_ptr<Reorderer> {
    return std::make_unique<PlainReorderer<typename Rules::Plain, Rules>>(context, roots,
                                                                          std::move(order));
  });
}

std::unique_ptr<Reorderer> roll_up(Context& context, const Reorderer& unrolled,
                                   std::span<Edge> roots) {
  const Buffer<Node> nodes(context.budget, unrolled.node_count(), context.store[false_edge]);
  unrolled.write(nodes.data(), roots);
  return with_chains(context, {nodes.data(), nodes.size()}, roots, unrolled.order());
}

}  // namespace chaindd::internal
