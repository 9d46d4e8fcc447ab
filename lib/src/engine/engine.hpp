#pragma once

#include <chaindd/errors.hpp>
#include <cstddef>
#include <functional>
#include <vector>

#include "apply/applier.hpp"
#include "engine/variables.hpp"
#include "store/core.hpp"
#include "store/roots.hpp"
#include "symbolic/substituter.hpp"

namespace chaindd::detail {

/// What a Manager points at. It decides when to collect and to reorder, which happens only between
/// operations: inside one, a Ref needs no protection.
class Engine {
 public:
  Engine(Kind kind, Level variable_count);

  /// Runs `body`, perhaps again after a collection or a reordering. So it must read its operands
  /// from their roots, and variables' levels, each time.
  template <class Body>
  auto run(Body body) {
    begin_operation();
    for (Attempts attempts;;) {
      try {
        return body();
      } catch (...) {
        prepare_retry(attempts);
      }
    }
  }

  /// The constant 1. Call it inside run().
  Ref one();

  void collect();
  void add_variables(std::size_t count, NewVariables meaning);
  void set_order(const std::vector<Variable>& order);
  void sift();
  void set_auto_reorder(bool enabled);
  [[nodiscard]] Statistics statistics() const;

  /// Throws if called from the progress callback, where an operation is under way.
  void check_idle() const {
    if (core.watchdog.is_reporting()) [[unlikely]] {
      throw UsageError("the progress callback cannot change its manager or start an operation");
    }
  }

  Core core;
  Applier applier{core};
  Substituter substituter{core, applier};
  Roots roots;
  Variables variables;
  std::size_t owners = 0;  // Managers and roots.

 private:
  struct Attempts {
    bool collected = false;
    bool reordered = false;
  };

  void begin_operation() {
    check_idle();
    core.watchdog.poll();
    if (core.store.size() >= tidy_at_ || core.tuning.collect_always) [[unlikely]] {
      tidy();
    }
  }

  void tidy();
  /// Called while an exception is handled. Throws it again unless a retry may succeed.
  void prepare_retry(Attempts& attempts);
  void plan_tidying(std::size_t live);
  void forget_refs() noexcept;
  void set_variable_count(Level count) noexcept;
  [[nodiscard]] std::vector<Ref> root_refs() const;
  void replace_roots(const std::vector<Ref>& refs) noexcept;

  void sift_collected();
  void sift_by_itself();
  template <class Rearrange>
  void rearrange(Rearrange rearrange);
  void rebuild_in_order(const std::vector<Variable>& order);

  Ref one_ = ref_false;  // Until it is built.
  std::size_t tidy_at_ = 0;
  std::size_t reorder_at_ = Watchdog::any_size;  // Live nodes.
  std::size_t overgrown_at_ = Watchdog::any_size;
};

}  // namespace chaindd::detail
