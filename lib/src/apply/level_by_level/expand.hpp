#pragma once

#include <algorithm>

#include "apply/cofactoring.hpp"
#include "apply/level_by_level/request_table.hpp"

// The way down through one level: its requests are merged into tasks, and each task takes its step
// and requests its pending branches.
//
// A branch is queued just below its step without a look at its nodes, which would miss the cache.
// Where it turns out to start further down, it is passed on.
namespace chaindd::internal {

template <class Rules, class Op>
class Expand {
 public:
  /// Takes the highest level that has requests.
  static void run(Workspace& workspace, const Op& op) {
    const Level level = workspace.queues.top_level();
    const Queues::List requests = workspace.queues.take_top_level();
    const TaskId first_task = workspace.next_task();
    Expand pass(workspace, op, level, requests.count);
    workspace.queues.consume<Request<arity>>(
        requests, [&](Requests chunk, Requests next) { pass.work(chunk, next); });
    pass.close(first_task);
  }

 private:
  static constexpr std::size_t arity = Op::arity;
  using Table = RequestTable<arity>;
  using Requests = std::span<Request<arity>>;

  Expand(Workspace& workspace, const Op& op, Level level, std::size_t requests)
      : workspace_(workspace),
        op_(op),
        nodes_(workspace.context.store.nodes()),
        level_(level),
        segment_(op.segment(level)),
        uses_cache_(number(level) % workspace.context.tuning.cached_level_interval == 0 &&
                    requests <= workspace.context.tuning.widest_cached_level),
        merges_chain_rests_(Rules::chained && is_due_to_merge(workspace, level)),
        table_(workspace, requests) {
    if constexpr (Rules::chained) {
      workspace.step_ends.reserve(workspace.branches.capacity() / 2);
    }
  }

  // Every so many of the levels in use, and where a CZDD's long steps end: see shareable_end().
  static bool is_due_to_merge(const Workspace& workspace, Level level) {
    return (workspace.expanded.size() + 1) % tuned::chain_merge_interval == 0 ||
           (Rules::zero_suppressed && number(level) % tuned::chain_merge_interval == 0);
  }

  [[gnu::noinline]] void work(Requests chunk, Requests next) {
    const Requests own = keep_own(chunk);
    if (merges_chain_rests_) {
      for (Request<arity>& request : own) {
        for (Edge& operand : request.operands) {
          operand = workspace_.chain_rests.representative(nodes_, operand, level_);
        }
      }
    }
    take_steps(table_.merge(uses_cache_ ? keep_uncached(own) : own), next);
  }

  // Returns the requests that start on this level and need a step.
  [[gnu::noinline]] Requests keep_own(Requests requests) const {
    const Nodes nodes = nodes_;
    const Level level = level_;
    const Op op = op_;
    const SegmentEnd segment = segment_;
    std::array<std::uint32_t, Table::batch_size> doubtful;
    std::size_t doubtful_count = 0;
    for (std::uint32_t i = 0; i < requests.size(); ++i) {
      Cofactoring<Rules, Op> here(op, nodes, requests[i].operands);
      doubtful[doubtful_count] = i;
      doubtful_count +=
          ((here.first_level(level, segment) != level) | here.may_have_true_operand()) ? 1 : 0;
    }
    std::size_t count = requests.size();
    while (doubtful_count > 0) {
      Request<arity>& request = requests[doubtful[--doubtful_count]];
      Cofactoring<Rules, Op> here(op, nodes, request.operands);
      Level first = here.first_level(level, segment);
      if (Rules::zero_suppressed && first == level) {
        if (Outcome result = here.true_operand_case(level); result.is_known()) {
          workspace_.tasks().deliver(request.destination, result);
          request = requests[--count];
          continue;
        }
        request.operands = here.operands();
        first = here.first_level(level, segment);
      }
      if (first != level) {
        workspace_.queues.push(first, request);
        request = requests[--count];
      }
    }
    return requests.first(count);
  }

  Requests keep_uncached(Requests requests) const {
    const Tasks tasks = workspace_.tasks();
    std::size_t count = 0;
    for (const Request<arity> request : requests) {
      Cache::Key key = Cache::key_of(op_, request.operands, level_);
      const Cache::Entry& entry = workspace_.cache.entry_for(key);
      tasks.deliver(request.destination, entry.result);  // After a miss, its task replaces that.
      requests[count] = request;
      count += entry.holds(key) ? 0 : 1;
    }
    workspace_.cache.count_wide_hits(requests.size() - count);
    return requests.first(count);
  }

  // This loop waits for no memory, so it fetches the nodes of the upcoming requests meanwhile.
  [[gnu::noinline]] void take_steps(typename Table::NewTasks fresh, Requests upcoming) {
    const Op op = op_;
    const Nodes nodes = nodes_;
    const Level level = level_;
    const Tasks tasks = workspace_.tasks();
    const SegmentEnd segment = segment_;
    StepEnd* const step_ends = workspace_.step_ends.data();
    std::array<Request<arity>, 2 * Table::batch_size> next;
    std::size_t count = 0;
    const Operands<arity>* operands = &table_.operands_of(fresh.first);
    workspace_.steps += fresh.end - fresh.first;
    const Request<arity>* ahead = upcoming.data();
    const Request<arity>* const ahead_end = ahead + upcoming.size();
    for (TaskId task = fresh.first; task < fresh.end; ++task) {
      if (ahead != ahead_end) {
        for (const Edge edge : ahead++->operands) {
          nodes.prefetch(edge);
        }
      }
      Cofactoring<Rules, Op> here(op, nodes, *operands++);
      auto [step, lo, hi] = here.step_from(level, segment);
      tasks.lo(task) = lo.outcome;
      tasks.hi(task) = hi.outcome;
      const std::size_t count_before = count;
      next[count] = {lo.operands, Destination::lo(task, wants_complement(lo))};
      count += lo.outcome.is_known() ? 0 : 1;
      next[count] = {hi.operands, Destination::hi(task, wants_complement(hi))};
      count += hi.outcome.is_known() ? 0 : 1;
      if constexpr (Rules::chained) {
        step_ends[number(task)] = StepEnd(step);
        if (step.bottom != level) {
          for (std::size_t i = count_before; i < count; ++i) {
            workspace_.queues.push(step.bottom + 1, next[i]);
          }
          count = count_before;
        }
      }
    }
    workspace_.queues.push_all<Request<arity>>(level + 1, std::span(next).first(count));
  }

  static bool wants_complement(const Branch<arity>& branch) {
    return Rules::complement_edges && branch.outcome.is_complemented();
  }

  void close(TaskId first) {
    workspace_.chain_rests.clear();
    const TaskId end = workspace_.next_task();
    for (TaskId task = first; uses_cache_ && task < end; ++task) {
      workspace_.cache_keys.push_back(Cache::key_of(op_, table_.operands_of(task), level_));
    }
    if (end > first) {
      workspace_.expanded.push_back({level_, first, end, uses_cache_});
    }
  }

  Workspace& workspace_;
  const Op& op_;
  Nodes nodes_;
  Level level_;
  SegmentEnd segment_;
  bool uses_cache_;
  bool merges_chain_rests_;
  Table table_;
};

}  // namespace chaindd::internal
