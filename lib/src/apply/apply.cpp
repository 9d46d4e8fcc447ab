// Apply, 1 of 5. The kind and the operator become template arguments here, once per operation, so
// that no step has to ask for them. Recursion is quickest while all fits the processor's cache, so
// every operation tries that first, and starts again level by level if it proves large.
#include "apply/apply.hpp"

#include "apply/level_by_level/level_by_level.hpp"
#include "apply/relabel.hpp"
#include "rules/dispatch.hpp"

namespace chaindd::internal {

struct Apply::State {
  explicit State(Context& its_context) : context(its_context), workspace(context) {}

  template <class Rules, class Op>
  Edge run(const Op& op, const Operands<Op::arity>& operands) {
    return attempt<Rules>(op, operands).edge();
  }

  template <class Rules, class Op>
  Outcome attempt(const Op& op, const Operands<Op::arity>& operands) {
    Branch<Op::arity> call{operands, pending};
    attempt_all<Rules>(op, {&call, 1});
    return call.outcome;
  }

  template <class Rules, class Op>
  [[gnu::always_inline]] void attempt_all(const Op& op, std::span<Branch<Op::arity>> calls) {
    const std::size_t budget = context.tuning.depth_first_budget;
    const bool expects_large = last_steps(Op::tag) > budget;
    bool is_done = true;
    {
      DepthFirst<Rules> depth_first(
          context, workspace.cache, workspace.trail,
          expects_large ? budget / context.tuning.budget_cut_after_large : budget,
          context.statistics.operations);
      for (auto& [operands, outcome] : calls) {
        outcome = depth_first.apply(op, operands, root_level);
        is_done &= outcome.is_known();
      }
    }
    if (is_done) [[likely]] {
      ++context.statistics.depth_first_calls;
    } else {
      run_level_by_level<Rules>(op, calls);
    }
  }

  template <class Rules, class Op>
  [[gnu::noinline]] void run_level_by_level(const Op& op, std::span<Branch<Op::arity>> calls) {
    ++context.statistics.level_by_level_calls;
    const std::uint64_t before = context.statistics.operations;
    LevelByLevel<Rules>(workspace, split_width(last_steps(Op::tag))).apply(op, calls);
    workspace.count_steps();
    last_steps(Op::tag) = context.statistics.operations - before;
  }

  // Threads leave varying amounts of garbage, on which automatic reordering must not depend.
  [[nodiscard]] std::size_t split_width(std::size_t expected_steps) const {
    if (context.pool.size() == 1 || !may_split || context.watchdog.limits_size()) {
      return never_split;
    }
    // The first split must also pay for the threads' memory.
    const std::size_t threshold = context.tuning.parallel_threshold;
    const std::size_t least = context.statistics.operations < 64 * threshold ? 2 * threshold : 0;
    const std::size_t each = threshold / (expected_steps >= threshold ? 128 : 8) + 1;
    return std::max(least, context.pool.size() * each);
  }

  std::size_t& last_steps(CacheTag tag) { return steps_by_tag[static_cast<std::size_t>(tag)]; }

  Context& context;
  Workspace workspace;
  bool may_split = true;
  // Of each operator's last operation that went level by level.
  std::array<std::size_t, static_cast<std::size_t>(CacheTag::count)> steps_by_tag{};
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

void Apply::ite_all(Kind kind, std::span<Branch<3>> calls) {
  with_rules(kind, [&]<class Rules>() { state_->attempt_all<Rules>(Ite<Rules>{}, calls); });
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

void Apply::forget() noexcept {
  state_->may_split = true;
  state_->workspace.cache.clear();
  for (const auto& part : state_->workspace.parts) {
    part->cache.clear();
  }
}

void Apply::stop_splitting() noexcept { state_->may_split = false; }

std::size_t Apply::garbage_worth_keeping() const {
  const Workspace& whole = state_->workspace;
  return std::max(
      whole.cache.garbage_worth_keeping(),
      whole.parts.empty() ? 0 : whole.parts.size() * whole.parts[0]->cache.garbage_worth_keeping());
}

void Apply::release_memory() noexcept { state_->workspace.release(); }

}  // namespace chaindd::internal
