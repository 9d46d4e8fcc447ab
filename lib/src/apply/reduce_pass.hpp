#pragma once

#include "apply/sweep.hpp"
#include "rules/make.hpp"

namespace chaindd::detail {

/// The way up through one level: each task's results become a node.
template <class Rules>
class ReducePass {
 public:
  ReducePass(Sweep& sweep, Sweep::Stage stage)
      : sweep_(sweep), store_(sweep.core.store), stage_(stage) {}

  void run() {
    // In rounds, so that the room made for new nodes is never far more than is needed.
    const std::size_t round = std::size_t{32768} * sweep_.core.team.size();
    for (std::size_t first = stage_.first_task; first < stage_.end_task; first += round) {
      const std::size_t count = std::min<std::size_t>(round, stage_.end_task - first);
      reduce_round(first, count);
      if (has_unfinished_.load(std::memory_order_relaxed)) {
        spell_out_blocks(first, count);
      }
      sweep_.core.watchdog.poll(store_.size());
    }
    if (stage_.is_remembered) {
      sweep_.remember(stage_);
    }
  }

 private:
  using Batch = NodeStore::Adder::Batch;

  [[nodiscard]] Step step_of(std::size_t task) const {
    if constexpr (Rules::chained) {
      const Level stored = sweep_.bottoms[task];
      return {stage_.level, stored & ~Sweep::free_above_bit,
              Rules::zero_suppressed && stored >= Sweep::free_above_bit};
    }
    return {stage_.level, stage_.level};
  }

  void reduce_round(std::size_t first, std::size_t count) {
    Team& team = sweep_.core.team;
    const bool shared = team.shares(count);
    NodeStore::Adder adder(store_, count, shared);
    team.for_ranges(count, Batch::capacity, shared, [&](unsigned member, size_t begin, size_t end) {
      reduce_batch(first + begin, first + end, adder, sweep_.lanes[member].block);
    });
    for (unsigned member = 0; shared && member < team.size(); ++member) {
      adder.close(sweep_.lanes[member].block);
    }
  }

  void reduce_batch(std::size_t begin, std::size_t end, NodeStore::Adder& adder,
                    NodeStore::Adder::Block& block) {
    std::uint32_t* const places = sweep_.places.data();
    const Cell* const cells = store_.cells();
    std::array<Cofactors, Batch::capacity> results;
    for (std::size_t task = begin; task < end; ++task) {
      const Cofactors result{resolved(places, 2 * task), resolved(places, 2 * task + 1)};
      results[task - begin] = result;
      if constexpr (Rules::chained && !Rules::zero_suppressed) {
        __builtin_prefetch(cells + index_of(result.lo));
      }
    }
    Batch batch;
    std::array<std::uint32_t, Batch::capacity> tasks;
    std::size_t count = 0;
    for (std::size_t task = begin; task < end; ++task) {
      const auto [lo, hi] = results[task - begin];
      const Step step = step_of(task);
      if (!fits_one_node<Rules>(step, lo, hi)) [[unlikely]] {
        places[2 * task] = lo | unsettled;
        places[2 * task + 1] = hi;
        has_unfinished_.store(true, std::memory_order_relaxed);
        continue;
      }
      const Draft draft = Rules::combine(cells, step, lo, hi);
      places[2 * task] = draft.ref;
      batch.cells[count] = draft.cell;
      tasks[count] = static_cast<std::uint32_t>(task);
      count += draft.is_cell ? 1 : 0;
    }
    batch.count = count;
    adder.add(batch, block);
    for (std::size_t i = 0; i < count; ++i) {
      places[2 * tasks[i]] ^= batch.refs[i];
    }
  }

  // Blocks that need several nodes are rare, and their nodes are children of each other.
  void spell_out_blocks(std::size_t first, std::size_t count) {
    has_unfinished_ = false;
    for (std::size_t task = first; task < first + count; ++task) {
      if (Ref& place = sweep_.places[2 * task]; !is_settled(place)) {
        place = make_step<Rules>(store_, step_of(task), place & ~unsettled,
                                 sweep_.places[2 * task + 1]);
      }
    }
  }

  Sweep& sweep_;
  NodeStore& store_;
  Sweep::Stage stage_;
  std::atomic<bool> has_unfinished_ = false;
};

}  // namespace chaindd::detail
