#pragma once

#include "apply/expansion.hpp"
#include "apply/merger.hpp"

namespace chaindd::detail {

/// Sorts a thread's share of the unread requests into its outbox.
template <std::size_t N>
void mail_requests(Sweep& sweep, unsigned sender, unsigned members) {
  Queues& outbox = sweep.lanes[sender].outbox;
  const auto mail = [&](std::span<const Request<N>> requests, auto /*next*/) {
    outbox.scatter(requests, members, [&](std::size_t i) {
      return Merger<N>::owner_of(requests[i].operands, members);
    });
  };
  for (unsigned member = sender; member < sweep.busy_lanes; member += members) {
    Sweep::consume<N>(std::exchange(sweep.lanes[member].unread, {}), sweep.lanes[sender].queues,
                      mail);
  }
}

/// The way down through one level: its requests are merged, and each task asks for its branches.
///
/// A branch is queued just below its step without a look at its nodes, which would miss the cache.
/// Where it turns out to start further down, it is passed on.
template <class Rules, class Op>
class ExpandPass {
 public:
  static void run(Sweep& sweep, const Op& op, Level level) {
    const std::size_t requests = sweep.open_level(level);
    const unsigned members = sweep.enlist(requests);
    const auto first_task = static_cast<std::uint32_t>(sweep.task_count());
    ExpandPass pass(sweep, op, level, requests, members);
    members > 1 ? pass.work_together(members) : pass.work_alone(requests);
    pass.close(first_task, members);
  }

 private:
  static constexpr std::size_t arity = Op::arity;
  static constexpr std::size_t batch_size = Merger<arity>::batch_size;
  // A result from an earlier operation saves all steps below it, so a look on a few levels will do.
  static constexpr Level cached_every = 5;
  static constexpr std::size_t most_cached = 2048;
  using Requests = std::span<Request<arity>>;

  ExpandPass(Sweep& sweep, const Op& op, Level level, std::size_t requests, unsigned members)
      : sweep_(sweep),
        op_(op),
        cells_(sweep.core.store.cells()),
        level_(level),
        zone_(op.zone(level)),
        uses_cache_(members == 1 && level % cached_every == 0 && requests <= most_cached),
        merger_(sweep, requests, members) {
    if constexpr (Rules::chained) {
      sweep.bottoms.reserve(sweep.places.capacity() / 2);
    }
  }

  void work_alone(std::size_t requests) {
    Sweep::Lane& lane = sweep_.lanes[0];
    Merger<arity>::start_table(lane, requests);
    for (unsigned member = 0; member < sweep_.busy_lanes; ++member) {
      Sweep::consume<arity>(std::exchange(sweep_.lanes[member].unread, {}), lane.queues,
                            [&](Requests chunk, Requests next) { work(chunk, next, lane); });
    }
  }

  void work_together(unsigned members) {
    sweep_.core.team.run(members,
                         [&](unsigned sender) { mail_requests<arity>(sweep_, sender, members); });
    sweep_.core.team.run(members, [&](unsigned owner) {
      Sweep::Lane& lane = sweep_.lanes[owner];
      Merger<arity>::start_table(lane, sweep_.mail_count(owner, members));
      sweep_.read_mail<arity>(owner, members, lane.outbox,
                              [&](Requests chunk, Requests next) { work(chunk, next, lane); });
    });
  }

  [[gnu::noinline]] void work(Requests chunk, Requests next, Sweep::Lane& lane) {
    const Requests own = keep_own(chunk, lane);
    std::span<const Request<arity>> requests = uses_cache_ ? keep_unknown(own) : own;
    while (!requests.empty()) {
      expand(merger_.merge(requests, lane), next, lane);
    }
  }

  // Returns the requests that start on this level and need a step.
  [[gnu::noinline]] Requests keep_own(Requests requests, Sweep::Lane& lane) const {
    const Cell* const cells = cells_;
    const Level level = level_;
    const Op op = op_;
    const Zone zone = zone_;
    std::array<std::uint32_t, batch_size> doubtful;
    std::size_t doubtful_count = 0;
    for (std::uint32_t i = 0; i < requests.size(); ++i) {
      const Expansion<Rules, Op> here(op, cells, requests[i].operands);
      doubtful[doubtful_count] = i;
      doubtful_count += ((here.first_level(level, zone) != level) | here.may_shortcut()) ? 1 : 0;
    }
    std::size_t count = requests.size();
    while (doubtful_count > 0) {
      Request<arity>& request = requests[doubtful[--doubtful_count]];
      Expansion<Rules, Op> here(op, cells, request.operands);
      Level first = here.first_level(level, zone);
      if (Rules::zero_suppressed && first == level) {
        if (const Ref result = here.shortcut(level); is_settled(result)) {
          answer(sweep_.places.data(), request.place, result);
          request = requests[--count];
          continue;
        }
        request.operands = here.operands();
        first = here.first_level(level, zone);
      }
      if (first != level) {
        lane.queues.push(first, request);
        request = requests[--count];
      }
    }
    return requests.first(count);
  }

  Requests keep_unknown(Requests requests) const {
    std::size_t count = 0;
    for (const Request<arity> request : requests) {
      const Cache::Key key = Cache::key_of(op_, request.operands, level_);
      const Cache::Entry& entry = sweep_.cache.place_of(key);
      answer(sweep_.places.data(), request.place, entry.result);
      requests[count] = request;
      count += same_words(entry.key, key) ? 0 : 1;
    }
    sweep_.cache.count_wide_hits(requests.size() - count);
    return requests.first(count);
  }

  static Request<arity> request_for(const Branch<arity>& branch, std::uint32_t place) {
    return {branch.operands, place | (Rules::complement_edges ? branch.outcome << 31U : 0)};
  }

  // This loop waits for no memory, so it fetches the nodes of the upcoming requests meanwhile.
  [[gnu::noinline]] void expand(typename Merger<arity>::Tasks tasks, Requests& upcoming,
                                Sweep::Lane& lane) {
    const Op op = op_;
    const Cell* const cells = cells_;
    const Level level = level_;
    std::uint32_t* const places = sweep_.places.data();
    const Zone zone = zone_;
    Level* const bottoms = sweep_.bottoms.data();
    std::array<Request<arity>, 2 * batch_size> next;
    std::size_t count = 0;
    const Operands<arity>* operands = &merger_.operands_of(tasks.first);
    lane.steps += tasks.end - tasks.first;
    const Request<arity>* ahead = upcoming.data();
    const Request<arity>* const ahead_end = ahead + upcoming.size();
    upcoming = upcoming.subspan(std::min<std::size_t>(upcoming.size(), tasks.end - tasks.first));
    for (std::uint32_t task = tasks.first; task < tasks.end; ++task) {
      if (ahead != ahead_end) {
        for (const Ref ref : ahead++->operands) {
          __builtin_prefetch(cells + index_of(ref));
        }
      }
      const Expansion<Rules, Op> here(op, cells, *operands++);
      const auto [step, lo, hi] = here.step_from(level, zone);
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

  void close(std::uint32_t first_task, unsigned members) {
    for (unsigned member = 0; member < members; ++member) {
      sweep_.core.statistics.operations += std::exchange(sweep_.lanes[member].steps, 0);
    }
    merger_.close(level_, Rules::chained);
    const auto end = static_cast<std::uint32_t>(sweep_.task_count());
    for (std::uint32_t task = first_task; uses_cache_ && task < end; ++task) {
      sweep_.cache_keys.push_back(Cache::key_of(op_, merger_.operands_of(task), level_));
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
