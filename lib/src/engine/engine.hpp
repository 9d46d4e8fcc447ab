#pragma once

#include <chaindd/detail/handles.hpp>
#include <chaindd/detail/observer.hpp>
#include <chaindd/errors.hpp>
#include <cstddef>
#include <functional>
#include <vector>

#include "apply/apply.hpp"
#include "engine/arguments.hpp"
#include "engine/variables.hpp"
#include "reorder/sift.hpp"
#include "store/context.hpp"
#include "store/marks.hpp"
#include "store/roots.hpp"
#include "symbolic/families.hpp"
#include "symbolic/substituter.hpp"

namespace chaindd::internal {

/// What a Manager points at. It decides when to collect and to reorder, which happens only between
/// operations: inside one, an edge needs no protection.
class Engine {
 public:
  using Callback = std::function<void(const Statistics&)>;

  Engine(Kind kind, Level leaf_level);

  /// Runs `body`, perhaps again after a collection or a reordering. So it must read its operands
  /// from their roots, and variables' levels, each time.
  template <class Body>
  auto run(Body body) {
    begin_operation();
    for (Attempts attempts;;) {
      if (auto_reorder_ && !is_announcing_) {
        allow_growth();
      }
      context.watchdog.count_nodes_from(context.store.size());
      try {
        return body();
      } catch (...) {
        prepare_retry(attempts);
      }
    }
  }

  /// The constant 1. Call it inside run().
  Edge one();

  void collect(detail::Event announcement = detail::Event::collecting);
  void add_variables(std::size_t count, NewVariables meaning);
  void set_order(const std::vector<chaindd::Variable>& order);
  void sift();
  void set_auto_reorder(bool enabled);
  [[nodiscard]] bool auto_reorder() const { return auto_reorder_; }
  /// The live nodes at which automatic sifting is due.
  [[nodiscard]] std::size_t next_reordering() const { return reorder_at_; }
  void set_next_reordering(std::size_t live);
  void set_progress_callback(Callback callback);
  [[nodiscard]] const Callback& progress_callback() const { return callback_; }
  [[nodiscard]] Statistics statistics() const;

  /// Throws if called from the progress callback, where an operation is under way.
  void check_idle() const {
    if (context.watchdog.is_reporting()) [[unlikely]] {
      throw UsageError("the progress callback cannot change its manager or start an operation");
    }
  }

  /// Every Manager and Function owns the engine, and the last to go deletes it.
  void add_owner() noexcept { ++owners_; }
  void remove_owner() noexcept {
    if (--owners_ <= owners_in_callback_) [[unlikely]] {
      end_if_abandoned();
    }
  }

  Context context;
  Apply apply{context};
  Substituter substituter{context, apply};
  FamilyResults family_results{context.budget};
  Roots roots;
  Variables variables;
  Arguments arguments{variables, apply};
  std::size_t order_locks = 0;  // Folds under way, whose visitors rely on the levels.
  detail::Observer* observer = nullptr;
  std::function<void(detail::Event)> on_event = [](detail::Event) {};
  detail::Controls controls;

 private:
  struct Attempts {
    bool collected = false;
    bool reordered = false;
  };

  void begin_operation() {
    check_idle();
    context.watchdog.start();
    if (context.store.size() >= look_at_ || context.tuning.collect_always ||
        (is_sift_put_off_ && order_locks == 0)) [[unlikely]] {
      collect_and_reorder();
    }
  }

  /// The listener may run operations, which then neither collect nor reorder.
  void announce(detail::Event event);
  void collect_and_reorder();
  void collect_quietly();
  [[nodiscard]] Marks mark(std::span<std::byte> scratch);
  /// Called while an exception is handled. Throws it again unless a retry may succeed.
  void prepare_retry(Attempts& attempts);
  void plan_collection(std::size_t live);
  void forget_edges() noexcept;
  void set_leaf_level(Level level) noexcept;
  /// `rebuild` turns the roots' edges into their replacements, and may run user code meanwhile.
  template <class Rebuild>
  void replace_roots(Rebuild rebuild) {
    Roots::Replacement replacement(roots);
    context.statistics.other_steps += roots.capacity();
    rebuild(replacement.edges);
    replacement.commit();
  }

  void begin_reordering();
  void end_reordering();
  void allow_growth();
  [[nodiscard]] bool is_sift_due();
  void plan_look(std::size_t live);
  /// Returns whether that helped.
  bool sift_by_itself();
  void sift_for_operation();
  template <class Rearrange>
  void rearrange(Rearrange rearranged_copy);
  void sift(Thoroughness thoroughness);
  void rebuild_in_order(const Variables::Order& order);

  void report_progress();
  void count_owners_in_callback() noexcept;
  void end_if_abandoned() noexcept;

  Edge one_ = false_edge;       // Until it is built.
  std::size_t collect_at_ = 0;  // Stored nodes.
  std::size_t look_at_ = 0;     // The same, or earlier if sifting may be due by then.
  bool auto_reorder_ = false;
  std::size_t reorder_at_ = context.tuning.first_reordering;  // Live nodes.
  std::size_t allowance_ = context.tuning.first_allowance;    // New nodes of one operation.
  std::optional<std::size_t> first_new_node_;  // Of this operation, if its nodes can be sifted.
  bool is_announcing_ = false;
  bool is_sift_put_off_ = false;  // By a lock on the order.
  std::size_t owners_ = 0;
  std::size_t owners_in_callback_ = 0;
  Callback callback_;
};

}  // namespace chaindd::internal
