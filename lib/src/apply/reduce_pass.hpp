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
    Team& team = sweep_.core.team;
    // In rounds, so that the room made for new nodes is never far more than is needed.
    const std::size_t round = std::size_t{32768} * team.size();
    for (std::size_t first = stage_.first_task; first < stage_.end_task; first += round) {
      const std::size_t count = std::min<std::size_t>(round, stage_.end_task - first);
      if (team.shares(count)) {
        reduce_shared(first, count);
      } else {
        reduce_alone(first, count);
      }
      if (has_unfinished_.load(std::memory_order_relaxed)) {
        spell_out_blocks(first, count);
      }
      sweep_.core.watchdog.poll(store_.size());
    }
  }

 private:
  static constexpr std::size_t batch_size = 512;
  static constexpr std::size_t ahead = 16;

  // The nodes that a batch of tasks needs.
  struct Batch {
    std::size_t count = 0;
    std::array<Cell, batch_size> cells;
    std::array<std::uint64_t, batch_size + 2 * ahead> hashes;
    std::array<std::uint32_t, batch_size> tasks;
  };

  [[nodiscard]] Step step_of(std::size_t task) const {
    if constexpr (Rules::chained) {
      const Level stored = sweep_.bottoms[task];
      return {stage_.level, stored & ~Sweep::free_above_bit,
              Rules::zero_suppressed && stored >= Sweep::free_above_bit};
    }
    return {stage_.level, stage_.level};
  }

  void reduce_alone(std::size_t first, std::size_t count) {
    for (const std::size_t end = first + count; first < end; first += batch_size) {
      Batch batch;
      draft(first, std::min(first + batch_size, end), batch);
      NodeStore::Adder adder(store_, batch.count);
      add(batch, adder);
    }
  }

  void reduce_shared(std::size_t first, std::size_t count) {
    NodeStore::SharedAdder adder(store_, count);
    Team& team = sweep_.core.team;
    team.for_ranges(count, batch_size, true, [&](unsigned member, size_t begin, size_t end) {
      Batch batch;
      draft(first + begin, first + end, batch);
      NodeStore::SharedAdder::Hand hand(adder, sweep_.lanes[member].block);
      add(batch, hand);
    });
    for (unsigned member = 0; member < team.size(); ++member) {
      adder.close(sweep_.lanes[member].block);
    }
  }

  void draft(std::size_t begin, std::size_t end, Batch& batch) {
    std::uint32_t* const places = sweep_.places.data();
    const Cell* const cells = store_.cells();
    std::array<Cofactors, batch_size> results;
    for (std::size_t task = begin; task < end; ++task) {
      const Cofactors result{resolved(places, 2 * task), resolved(places, 2 * task + 1)};
      results[task - begin] = result;
      __builtin_prefetch(cells + index_of(std::max(result.lo, result.hi)) + 1);
      if constexpr (Rules::chained && !Rules::zero_suppressed) {
        __builtin_prefetch(cells + index_of(result.lo));
      }
    }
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
      batch.hashes[count] = draft.cell.hash();
      batch.tasks[count] = static_cast<std::uint32_t>(task);
      count += draft.is_cell ? 1 : 0;
    }
    batch.count = count;
    std::fill_n(batch.hashes.begin() + count, 2 * ahead, 0);
  }

  template <class Adder>
  [[gnu::always_inline]] void add(const Batch& batch, Adder& adder) {
    std::uint32_t* const places = sweep_.places.data();
    const Cell* const cells = store_.cells();
    const SlotTable table = store_.table();
    const std::size_t count = batch.count;
    for (std::size_t i = 0; i < std::min(count, 2 * ahead); ++i) {
      table.prefetch(batch.hashes[i]);
    }
    for (std::size_t i = 0; i < count; ++i) {
      table.prefetch(batch.hashes[i + 2 * ahead]);
      __builtin_prefetch(cells + table.likely_number(batch.hashes[i + ahead]));
      places[2 * batch.tasks[i]] ^= adder.find_or_add(batch.cells[i], batch.hashes[i]);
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
