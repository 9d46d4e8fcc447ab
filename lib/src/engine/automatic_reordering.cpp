#include <algorithm>

#include "engine/engine.hpp"

// When the engine sifts by itself: between operations, once the live nodes have grown enough, and
// in the middle of an operation that has made too many.
namespace chaindd::internal {
namespace {

/// Keeps some nodes alive while it lives.
class Sample {
 public:
  explicit Sample(Engine& engine) : engine_(engine) {}
  Sample(const Sample&) = delete;
  Sample& operator=(const Sample&) = delete;
  ~Sample() {
    for (Root* const root : roots_) {
      root->handles = 0;
      engine_.roots.remove(*root);
    }
  }

  /// Takes evenly spaced nodes from `first` on, and the newest in any case.
  void take(std::size_t first) {
    const std::size_t end = engine_.context.store.size();
    const std::size_t spacing = (end - first) / engine_.context.tuning.sampled_nodes + 1;
    roots_.reserve((end - first) / spacing + 1);
    for (std::size_t age = 1; age <= end - first; age += spacing) {
      roots_.push_back(&engine_.roots.add(engine_, Edge::to(static_cast<NodeIndex>(end - age))));
    }
  }

 private:
  Engine& engine_;
  std::vector<Root*> roots_;
};

}  // namespace

// The thresholds stay. Otherwise each pause would end with a sifting of what has just had one.
void Engine::set_auto_reorder(bool enabled) {
  check_idle();
  auto_reorder_ = enabled;
  context.watchdog.set_size_limit(Watchdog::any_size);
  look_at_ = enabled ? std::min(collect_at_, reorder_at_) : collect_at_;
}

void Engine::set_next_reordering(std::size_t live) {
  reorder_at_ = live;
  look_at_ = auto_reorder_ ? std::min(collect_at_, reorder_at_) : collect_at_;
}

// A look costs in proportion to the live nodes and the roots, and a little for the garbage.
void Engine::plan_look(std::size_t live) {
  const std::size_t size = context.store.size();
  const std::size_t due = reorder_at_ + controls.spared_nodes;
  const std::size_t wait = std::max({due - std::min(live, due), live / 2, size / 16});
  look_at_ = auto_reorder_ ? std::min(collect_at_, size + wait + roots.capacity()) : collect_at_;
}

// It only counts. A collection would empty the cache, which a loop needs most while it is small.
bool Engine::is_sift_due() {
  const auto overdraft = context.budget.overdraft();
  Buffer<std::byte> scratch(context.budget);
  scratch.resize(Marks::bytes_for(context.store.size()));
  const std::size_t live = mark(scratch).count();
  context.statistics.other_steps += live + roots.capacity();
  plan_look(live);
  return live >= reorder_at_ + controls.spared_nodes;
}

bool Engine::sift_by_itself() {
  if (order_locks != 0) {
    is_sift_put_off_ = true;
    return false;
  }
  const Tuning& tuning = context.tuning;
  const std::size_t before = context.store.size();
  // If sifting fails, it is not tried again at once.
  reorder_at_ = std::max(reorder_at_, 2 * before);
  try {
    sift(Thoroughness::once);
  } catch (const MemoryLimitError&) {
    // The operation may still fit as things are.
    context.watchdog.rethrow_if_from_report();
    plan_collection(context.store.size());
    return false;
  }
  const std::size_t after = context.store.size();
  const bool has_helped = 100 * after <= (100 - tuning.helpful_percent) * before;
  const std::size_t percent =
      has_helped ? tuning.reorder_percent : tuning.unhelpful_reorder_percent;
  reorder_at_ = std::max(tuning.first_reordering, after * percent / 100);
  end_reordering();
  return has_helped;
}

// An operation in a ZDD may also make CZDD nodes, which cannot be sifted with the others.
void Engine::allow_growth() {
  const std::size_t size = context.store.size();
  first_new_node_ = context.kind == Kind::zdd ? std::nullopt : std::optional(size);
  context.watchdog.set_size_limit(size + std::max(allowance_, reorder_at_));
}

void Engine::sift_for_operation() {
  Sample sample(*this);
  if (first_new_node_) {
    sample.take(*first_new_node_);
  }
  const std::size_t spent = std::max(allowance_, reorder_at_);
  collect(detail::Event::clearing);
  allowance_ =
      sift_by_itself() ? allowance_ * context.tuning.allowance_percent / 100 + 1 : 2 * spent;
}

}  // namespace chaindd::internal
