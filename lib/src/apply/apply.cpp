// Apply, 1 of 5. The kind and the operator become template arguments here, once per operation, so
// that no step has to ask for them. Recursion is quickest while all fits the processor's cache, so
// every operation tries that first, and starts again level by level if it proves large.
#include "apply/apply.hpp"

#include "apply/level_by_level/level_by_level.hpp"
#include "apply/relabel.hpp"
#include "rules/dispatch.hpp"

namespace chaindd::internal {

struct Apply::State {
  explicit State(Context& its_context)
      : context(its_context),
        cache(context.budget),
        trail(context.budget),
        workspace(context, cache) {}

  template <class Rules, class Op>
  Edge run(const Op& op, const Operands<Op::arity>& operands) {
    return attempt<Rules>(op, operands).edge();
  }

  template <class Rules, class Op>
  Outcome attempt(const Op& op, const Operands<Op::arity>& operands) {
    const std::size_t budget = context.tuning.depth_first_budget;
    const Outcome result =
        DepthFirst<Rules>(context, cache, trail, was_large[Op::tag] ? budget / 32 : budget)
            .apply(op, operands, root_level);
    if (result.is_known()) [[likely]] {
      ++context.statistics.depth_first_calls;
      return result;
    }
    return run_level_by_level<Rules>(op, operands);
  }

  template <class Rules, class Op>
  [[gnu::noinline]] Outcome run_level_by_level(const Op& op, const Operands<Op::arity>& operands) {
    ++context.statistics.level_by_level_calls;
    const Outcome result = LevelByLevel<Rules>(workspace, trail).apply(op, operands);
    was_large[Op::tag] = number(workspace.next_task()) > context.tuning.depth_first_budget;
    return result;
  }

  Context& context;
  Cache cache;
  Trail trail;
  Workspace workspace;
  // Large operations come in runs, during which little is spent on trying depth-first.
  std::array<bool, Cache::tag_count> was_large{};
};

Apply::Apply(Context& context) : state_(std::make_unique<State>(context)) {}

Apply::~Apply() = default;

Edge Apply::binary(Connective connective, Edge f, Edge g) {
  return with_rules(state_->context.kind, [&]<class Rules>() {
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
      return state_->run<Rules>(And<Rules>{}, {f, ~g});
    } else {
      return state_->run<Rules>(Diff<Rules>{}, {f, g});
    }
  });
}

Edge Apply::ite(Kind kind, Edge f, Edge g, Edge h) {
  return with_rules(kind, [&]<class Rules>() {
    return state_->run<Rules>(Ite<Rules>{}, {f, g, h});
  });
}

Edge Apply::and_quantify(Edge f, Edge g, const Quantifier& quantifier) {
  if (quantifier.bounds.empty()) {
    return binary(Connective::conjunction, f, g);
  }
  return with_rules(state_->context.kind, [&]<class Rules>() {
    return state_->run<Rules>(AndQuantify<Rules>(quantifier), {f, g});
  });
}

std::optional<Edge> Apply::relabel(Edge f, const Relabelling& relabelling) {
  return with_rules(state_->context.kind, [&]<class Rules>() -> std::optional<Edge> {
    if constexpr (!Rules::zero_suppressed) {
      if (const Outcome result = state_->attempt<Rules>(Relabel(relabelling), {f});
          result.is_known()) {
        return result.edge();
      }
    }
    return std::nullopt;
  });
}

void Apply::forget() noexcept { state_->cache.clear(); }

std::size_t Apply::garbage_worth_keeping() const { return state_->cache.garbage_worth_keeping(); }

void Apply::release_memory() noexcept {
  state_->cache.shrink();
  state_->workspace.release();
  state_->trail.steps.shrink(0);
  state_->trail.keys.shrink(0);
}

}  // namespace chaindd::internal
