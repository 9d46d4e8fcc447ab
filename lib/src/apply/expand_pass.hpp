#pragma once

#include "apply/expansion.hpp"
#include "apply/merger.hpp"

namespace chaindd::detail {

/// The way down through one level: its requests are merged, and each task asks for its branches.
///
/// A branch is queued just below its step without a look at its nodes, which would miss the cache.
/// Where it turns out to start further down, it is passed on.
template <class Rules, class Op>
class ExpandPass {
 public:
  static void run(Sweep& sweep, const Op& op, Level level) {
    const std::size_t requests = sweep.open_level(level);
    Team& team = sweep.core.team;
    const bool shared = team.shares(requests);
    for (; shared && sweep.busy_lanes < team.size(); ++sweep.busy_lanes) {
      sweep.lanes[sweep.busy_lanes].queues.prepare(sweep.core.store.level_count());
    }
    const auto first_task = static_cast<std::uint32_t>(sweep.task_count());
    ExpandPass pass(sweep, op, level, requests, shared);
    if (shared) {
      team.run(static_cast<unsigned>(std::min<std::size_t>(team.size(), requests / batch_size + 2)),
               [&](unsigned member) { pass.work(member, true); });
    } else {
      pass.work(0, false);
    }
    pass.close(first_task, shared);
  }

 private:
  static constexpr std::size_t arity = Op::arity;
  static constexpr std::size_t batch_size = Merger<arity>::batch_size;
  // A result from an earlier operation saves all steps below it, so a look on a few levels will do.
  static constexpr Level cached_every = 5;
  static constexpr std::size_t most_cached = 2048;
  using Requests = std::span<Request<arity>>;

  ExpandPass(Sweep& sweep, const Op& op, Level level, std::size_t requests, bool shared)
      : sweep_(sweep),
        op_(op),
        cells_(sweep.core.store.cells()),
        level_(level),
        zone_(op.zone(level)),
        uses_cache_(!shared && level % cached_every == 0 && requests <= most_cached),
        merger_(sweep, requests, shared) {
    if constexpr (Rules::chained) {
      sweep.bottoms.reserve(sweep.places.capacity() / 2);
    }
  }

  void work(unsigned member, bool shared) {
    Sweep::Lane& lane = sweep_.lanes[member];
    while (Queues::Chunk* const chunk = sweep_.next_chunk(member, shared)) {
      const Requests own = keep_own(Requests(chunk->requests<arity>(), chunk->count), lane);
      std::span<const Request<arity>> requests = uses_cache_ ? keep_unknown(own) : own;
      while (!requests.empty()) {
        expand(merger_.merge(requests, lane), lane);
      }
      lane.queues.recycle(chunk);
    }
  }

  // Returns the requests that start on this level and need a step.
  [[gnu::noinline]] Requests keep_own(Requests requests, Sweep::Lane& lane) const {
    const Cell* const cells = cells_;
    const Level level = level_;
    for (const Request<arity>& request : requests) {
      for (const Ref ref : request.operands) {
        __builtin_prefetch(cells + index_of(ref));
      }
    }
    std::array<Request<arity>, batch_size> later;
    std::array<Level, batch_size> later_levels;
    std::size_t own_count = 0;
    std::size_t later_count = 0;
    for (Request<arity> request : requests) {
      Expansion<Rules, Op> here(op_, cells, request.operands);
      Level first = here.first_level(level, zone_);
      if (here.may_shortcut() && first == level) {
        if (const Ref result = here.shortcut(level); is_settled(result)) {
          sweep_.places[request.place] = result;
          continue;
        }
        request.operands = here.operands();
        first = here.first_level(level, zone_);
      }
      requests[own_count] = later[later_count] = request;
      later_levels[later_count] = first;
      own_count += first == level ? 1 : 0;
      later_count += first == level ? 0 : 1;
    }

    for (std::size_t i = 0; i < later_count; ++i) {
      lane.queues.push(later_levels[i], later[i]);
    }
    return requests.first(own_count);
  }

  Requests keep_unknown(Requests requests) const {
    std::size_t count = 0;
    for (const Request<arity> request : requests) {
      const Cache::Key key = Cache::key_of(op_, request.operands, level_);
      const Cache::Entry& entry = sweep_.cache.place_of(key);
      sweep_.places[request.place & ~unsettled] = entry.result ^ request.place >> 31U;
      requests[count] = request;
      count += same_words(entry.key, key) ? 0 : 1;
    }
    sweep_.cache.count_wide_hits(requests.size() - count);
    return requests.first(count);
  }

  static Request<arity> request_for(const Branch<arity>& branch, std::uint32_t place) {
    return {branch.operands, place | (Rules::complement_edges ? branch.outcome << 31U : 0)};
  }

  [[gnu::noinline]] void expand(typename Merger<arity>::Tasks tasks, Sweep::Lane& lane) {
    const Op op = op_;
    const Cell* const cells = cells_;
    const Level level = level_;
    std::uint32_t* const places = sweep_.places.data();
    Level* const bottoms = sweep_.bottoms.data();
    std::array<Request<arity>, 2 * batch_size> next;
    std::size_t count = 0;
    const Operands<arity>* operands = merger_.operands_of(tasks);
    lane.steps += tasks.end - tasks.first;
    for (std::uint32_t task = tasks.first; task < tasks.end; ++task) {
      const Expansion<Rules, Op> here(op, cells, *operands++);
      const Step step = here.split(level, zone_);
      const auto [lo, hi] = here.branches(step.bottom);
      places[2 * task] = lo.outcome;
      places[2 * task + 1] = hi.outcome;
      const std::size_t count_before = count;
      next[count] = request_for(lo, 2 * task);
      count += lo.outcome >> 31U;
      next[count] = request_for(hi, 2 * task + 1);
      count += hi.outcome >> 31U;
      if constexpr (Rules::chained) {
        bottoms[task] = step.bottom | (step.free_above ? Sweep::free_above_bit : 0);
        if (step.bottom != level) {
          for (std::size_t i = count_before; i < count; ++i) {
            lane.queues.push(step.bottom + 1, next[i]);
          }
          count = count_before;
        }
      }
    }
    lane.queues.push_all<arity>(level + 1, std::span(next).first(count));
  }

  void close(std::uint32_t first_task, bool shared) {
    for (unsigned member = 0; member < (shared ? sweep_.busy_lanes : 1); ++member) {
      Sweep::Lane& lane = sweep_.lanes[member];
      sweep_.core.statistics.operations += std::exchange(lane.steps, 0);
      for (auto task = lane.block.next; Rules::chained && task < lane.block.end; ++task) {
        sweep_.bottoms[task] = level_;
      }
    }
    merger_.close();
    const auto end = static_cast<std::uint32_t>(sweep_.task_count());
    for (std::uint32_t task = first_task; uses_cache_ && task < end; ++task) {
      sweep_.cache_keys.push_back(Cache::key_of(op_, *merger_.operands_of({task, end}), level_));
    }
    if (end > first_task) {
      sweep_.stages.push_back({level_, first_task, end, uses_cache_});
    }
  }

  Sweep& sweep_;
  const Op& op_;
  const Cell* cells_;
  Level level_;
  Zone zone_;
  bool uses_cache_;
  Merger<arity> merger_;
};

}  // namespace chaindd::detail
