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
    const bool are_few = stage_.end_task - stage_.first_task <= sweep_.core.tuning.few_tasks();
    are_few ? reduce_one_by_one() : reduce_in_rounds();
    if (stage_.is_remembered) {
      sweep_.remember(stage_);
    }
  }

 private:
  using Batch = NodeStore::Adder::Batch;
  using Wish = Request<4>;  // For the cell with these words.
  static constexpr std::size_t batch_size = std::min(Batch::capacity, Queues::most_scattered);

  [[nodiscard]] Step step_of(std::size_t task) const {
    if constexpr (Rules::chained) {
      const Level stored = sweep_.bottoms[task];
      return {stage_.level, stored & ~Sweep::free_above_bit,
              Rules::zero_suppressed && stored >= Sweep::free_above_bit};
    }
    return {stage_.level, stage_.level};
  }

  void reduce_one_by_one() {
    std::uint32_t* const places = sweep_.places.data();
    for (std::size_t task = stage_.first_task; task < stage_.end_task; ++task) {
      places[2 * task] = make_step<Rules>(store_, step_of(task), resolved(places, 2 * task),
                                          resolved(places, 2 * task + 1));
    }
    sweep_.core.watchdog.poll(store_.size());
  }

  // Rounds keep the room made for new nodes from being far more than is needed.
  void reduce_in_rounds() {
    const std::size_t round = std::size_t{65536} * sweep_.core.team.size();
    for (std::size_t first = stage_.first_task; first < stage_.end_task; first += round) {
      const std::size_t count = std::min<std::size_t>(round, stage_.end_task - first);
      reduce_round(first, count);
      if (has_unfinished_.load(std::memory_order_relaxed)) {
        spell_out_blocks(first, count);
      }
      sweep_.core.watchdog.poll(store_.size());
    }
  }

  void reduce_round(std::size_t first, std::size_t count) {
    const unsigned members = sweep_.enlist(count);
    NodeStore::Adder adder(store_, count, members);
    const auto draft_all = [&](auto use_drafts) {
      sweep_.core.team.for_shares(
          count, batch_size, members, [&](unsigned member, size_t begin, size_t end) {
            std::array<Wish, batch_size> wishes;
            use_drafts(sweep_.lanes[member], draft(first + begin, first + end, wishes));
          });
    };
    if (members == 1) {
      draft_all(
          [&](Sweep::Lane& lane, std::span<const Wish> wishes) { grant(wishes, adder, lane); });
      return;
    }
    draft_all([&](Sweep::Lane& lane, std::span<const Wish> wishes) {
      lane.outbox.scatter(wishes, members,
                          [&](std::size_t i) { return adder.owner_of(cell_of(wishes[i])); });
    });
    sweep_.core.team.run(members, [&](unsigned owner) {
      Sweep::Lane& lane = sweep_.lanes[owner];
      sweep_.read_mail<4>(
          owner, members, lane.outbox,
          [&](std::span<const Wish> wishes, auto /*next*/) { grant(wishes, adder, lane); });
      adder.close(lane.block);
    });
  }

  static Cell cell_of(const Wish& wish) { return std::bit_cast<Cell>(wish.operands); }

  // Gives the tasks that need no node their results, and returns the nodes that the others need.
  [[gnu::noinline]] std::span<const Wish> draft(std::size_t begin, std::size_t end,
                                                std::array<Wish, batch_size>& wishes) {
    std::uint32_t* const places = sweep_.places.data();
    const Cell* const cells = store_.cells();
    for (std::size_t task = begin; task < end; task += 8) {
      prefetch_to_write(places + 2 * task);
    }
    std::array<Cofactors, batch_size> results;
    for (std::size_t task = begin; task < end; ++task) {
      const Cofactors result{resolved(places, 2 * task), resolved(places, 2 * task + 1)};
      results[task - begin] = result;
      if constexpr (Rules::chained && !Rules::zero_suppressed) {
        __builtin_prefetch(cells + index_of(result.lo));
      }
    }
    std::size_t count = 0;
    for (auto task = static_cast<std::uint32_t>(begin); task < end; ++task) {
      const auto [lo, hi] = results[task - begin];
      const Step step = step_of(task);
      if (!fits_one_node<Rules>(step, lo, hi)) [[unlikely]] {
        places[2 * task] = lo | unsettled;
        places[2 * task + 1] = hi;
        has_unfinished_.store(true, std::memory_order_relaxed);
        continue;
      }
      const Draft node = Rules::combine(cells, step, lo, hi);
      places[2 * task] = node.ref;
      wishes[count] = {node.cell.words(),
                       2 * task | (Rules::complement_edges ? node.ref << 31U : 0)};
      count += node.is_cell ? 1 : 0;
    }
    return std::span(wishes).first(count);
  }

  void grant(std::span<const Wish> wishes, NodeStore::Adder& adder, Sweep::Lane& lane) {
    Batch batch;
    batch.count = wishes.size();
    std::ranges::transform(wishes, batch.cells.begin(), cell_of);
    std::uint32_t* const places = sweep_.places.data();
    for (std::size_t i = 0; i < wishes.size(); i += 4) {
      prefetch_to_write(places + (wishes[i].place & ~unsettled));
    }
    adder.add(batch, lane.block);
    for (std::size_t i = 0; i < wishes.size(); ++i) {
      answer(places, wishes[i].place, batch.refs[i]);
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
