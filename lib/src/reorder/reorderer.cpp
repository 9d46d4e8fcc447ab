#include "reorder/reorderer.hpp"

#include "reorder/level_swap.hpp"
#include "rules/dispatch.hpp"

namespace chaindd::detail {
namespace {

template <class Rules>
class ReordererOf final : public Reorderer {
 public:
  ReordererOf(Core& core, std::span<const Ref> roots, std::vector<Variable> order)
      : core_(core), graph_(core, roots), swap_(core, graph_), order_(std::move(order)) {}

  void swap(Level upper) override {
    core_.watchdog.poll();
    swap_.run(upper);
    std::swap(order_[upper], order_[upper + 1]);
  }

  [[nodiscard]] std::size_t size() const override { return graph_.size(); }
  [[nodiscard]] std::size_t size_at(Level level) const override {
    return graph_.starting_at(level).size();
  }
  [[nodiscard]] const std::vector<Variable>& order() const override { return order_; }

  void write_back(std::span<Ref> roots) override {
    Buffer<Ref> places(core_.budget, graph_.number_limit(), ref_false);
    const auto moved = [&](Ref ref) { return places[index_of(ref)] | negation_of(ref); };
    core_.store.replace(graph_.cell_count(), [&](Cell* cells) {
      std::size_t next = 1;
      for (auto level = static_cast<Level>(order_.size()); level-- > 0;) {
        for (const std::uint32_t node : graph_.starting_at(level)) {
          const Cell& cell = graph_[node];
          const Step step{cell.top, cell.bottom, Rules::zero_suppressed};
          cells[next] = Rules::combine(cells, step, moved(cell.lo), moved(cell.hi)).cell;
          places[node] = ref_to(next++);
        }
      }
    });
    std::ranges::transform(roots, roots.begin(), moved);
  }

 private:
  Core& core_;
  LevelGraph<Rules> graph_;
  LevelSwap<Rules> swap_;
  std::vector<Variable> order_;
};

}  // namespace

std::unique_ptr<Reorderer> make_reorderer(Core& core, std::span<const Ref> roots,
                                          std::vector<Variable> order) {
  return with_rules(core.kind, [&]<class Rules>() -> std::unique_ptr<Reorderer> {
    return std::make_unique<ReordererOf<Rules>>(core, roots, std::move(order));
  });
}

}  // namespace chaindd::detail
