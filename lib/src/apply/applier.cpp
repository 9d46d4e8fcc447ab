#include "apply/applier.hpp"

#include "apply/level_by_level.hpp"
#include "rules/dispatch.hpp"

namespace chaindd::detail {

struct Applier::State {
  explicit State(Core& its_core)
      : core(its_core), cache(core.budget), trail(core.budget), sweep(core, cache) {}

  template <class Rules, class Op>
  Ref run(const Op& op, const Operands<Op::arity>& operands) {
    const std::size_t budget = core.tuning.depth_first_budget;
    const Ref result =
        DepthFirst<Rules>(core, cache, trail, was_large[Op::tag] ? budget / 32 : budget)
            .apply(op, operands, 0);
    if (is_settled(result)) [[likely]] {
      ++core.statistics.depth_first_calls;
      return result;
    }
    return run_level_by_level<Rules>(op, operands);
  }

  template <class Rules, class Op>
  [[gnu::noinline]] Ref run_level_by_level(const Op& op, const Operands<Op::arity>& operands) {
    ++core.statistics.level_by_level_calls;
    const Ref result = LevelByLevel<Rules>(sweep, trail).apply(op, operands, 0);
    was_large[Op::tag] = sweep.task_count() > core.tuning.depth_first_budget;
    return result;
  }

  Core& core;
  Cache cache;
  Buffer<WaitingStep> trail;
  Sweep sweep;
  // Large operations come in runs, during which little is spent on trying depth-first.
  std::array<bool, 8> was_large{};
  Quantifier quantifier;  // The latest, which the cache knows by its serial number.
  std::uint32_t quantifier_serial = 0;
};

Applier::Applier(Core& core) : state_(std::make_unique<State>(core)) {}

Applier::~Applier() = default;

Ref Applier::apply(Connective connective, Ref f, Ref g) {
  return with_rules(state_->core.kind, [&]<class Rules>() {
    switch (connective) {
      case Connective::conjunction:
        return state_->run<Rules>(And<Rules>{}, {f, g});
      case Connective::disjunction:
        return state_->run<Rules>(Or<Rules>{}, {f, g});
      case Connective::exclusive_or:
        return state_->run<Rules>(Xor<Rules>{}, {f, g});
      case Connective::difference:
        break;
    }
    if constexpr (Rules::complement_edges) {
      return state_->run<Rules>(And<Rules>{}, {f, g ^ 1U});
    } else {
      return state_->run<Rules>(Diff<Rules>{}, {f, g});
    }
  });
}

Ref Applier::ite(Ref f, Ref g, Ref h) {
  return with_rules(state_->core.kind, [&]<class Rules>() {
    return state_->run<Rules>(Ite<Rules>{}, {f, g, h});
  });
}

Ref Applier::and_quantify(Ref f, Ref g, const Quantifier& quantifier) {
  if (quantifier.bounds.empty()) {
    return apply(Connective::conjunction, f, g);
  }
  if (quantifier != state_->quantifier) {
    state_->quantifier = quantifier;
    if (++state_->quantifier_serial == 0) {
      forget();
    }
  }
  return with_rules(state_->core.kind, [&]<class Rules>() {
    return state_->run<Rules>(AndQuantify<Rules>(quantifier, state_->quantifier_serial), {f, g});
  });
}

void Applier::forget() noexcept { state_->cache.clear(); }

std::size_t Applier::garbage_worth_keeping() const { return state_->cache.garbage_worth_keeping(); }

void Applier::release_memory() noexcept {
  state_->cache.shrink();
  state_->sweep.release();
  state_->trail.shrink(0);
}

}  // namespace chaindd::detail
