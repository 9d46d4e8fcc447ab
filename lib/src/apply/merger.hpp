#pragma once

#include <array>
#include <atomic>
#include <chaindd/errors.hpp>
#include <span>

#include "apply/sweep.hpp"

namespace chaindd::detail {

/// Turns the requests of one level into tasks, equal requests into the same one.
template <std::size_t N>
class Merger {
 public:
  static constexpr std::size_t batch_size = Queues::capacity<N>();

  /// Makes room for that many requests.
  Merger(Sweep& sweep, std::size_t requests, bool shared)
      : sweep_(sweep),
        shared_(shared),
        task_before_(static_cast<std::uint32_t>(sweep.task_count() - 1)) {
    const std::size_t most = requests + 1 + (shared ? sweep.busy_lanes * block_size : 0);
    if (task_before_ + most >= max_cells) {
      throw MemoryLimitError("the operation needs more than 2^30 steps");
    }
    sweep.places.reserve(2 * (task_before_ + most));
    sweep.keys.reserve(N * (most + 1));
    sweep.slots.resize(2 * (requests + SlotTable::bucket_size));
    keys_ = reinterpret_cast<Operands<N>*>(sweep.keys.data());
    keys_[0] = {};
    table_ = SlotTable(sweep.slots, most, sweep.core.team);
  }

  [[nodiscard]] const Operands<N>& operands_of(std::uint32_t task) const {
    return keys_[task - task_before_];
  }

  /// Links each request's place to its task. Lists the new tasks, and returns how many they are.
  std::size_t merge(std::span<const Request<N>> requests, Sweep::Lane& lane,
                    std::uint32_t* new_tasks) {
    return shared_ ? merge_as<true>(requests, lane, new_tasks)
                   : merge_as<false>(requests, lane, new_tasks);
  }

  /// Ends the level. Tasks that were claimed and not used give 0.
  void close() {
    for (unsigned member = 0; shared_ && member < sweep_.busy_lanes; ++member) {
      const auto [next, end] = std::exchange(sweep_.lanes[member].block, {});
      std::fill_n(&sweep_.places[2 * (task_before_ + next)], 2 * (end - next), ref_false);
    }
    sweep_.places.resize(2 * (task_before_ + claimed_.load(std::memory_order_relaxed)));
  }

 private:
  static constexpr std::uint32_t block_size = 128;

  template <bool Shared>
  [[gnu::noinline]] std::size_t merge_as(std::span<const Request<N>> requests, Sweep::Lane& lane,
                                         std::uint32_t* new_tasks) {
    const SlotTable table = table_;
    Operands<N>* const keys = keys_;
    std::uint32_t* const places = sweep_.places.data();
    const std::uint32_t task_before = task_before_;

    std::array<std::uint64_t, batch_size> hashes;
    for (std::size_t i = 0; i < requests.size(); ++i) {
      hashes[i] = hash_words(requests[i].operands);
      table.prefetch(hashes[i]);
    }

    auto [fresh, end] = lane.block;
    if constexpr (!Shared) {
      fresh = claimed_.load(std::memory_order_relaxed);
    }
    std::size_t new_count = 0;
    for (std::size_t i = 0; i < requests.size(); ++i) {
      const Request<N> request = requests[i];
      if (Shared && fresh == end) [[unlikely]] {
        fresh = claimed_.fetch_add(block_size, std::memory_order_relaxed);
        end = fresh + block_size;
      }
      keys[fresh] = request.operands;
      const auto matches = [&](std::uint32_t other) {
        return same_words(keys[other], request.operands);
      };
      const std::uint32_t number = Shared ? table.find_or_enter<true>(hashes[i], fresh, matches)
                                          : table.find_or_enter_evenly(hashes[i], fresh, matches);
      // The top bit of a request's place asks for negation.
      places[request.place & ~unsettled] =
          unsettled | 2 * (task_before + number) | request.place >> 31U;
      new_tasks[new_count] = task_before + fresh;
      new_count += number == fresh ? 1 : 0;
      fresh += number == fresh ? 1 : 0;
    }
    if constexpr (Shared) {
      lane.block = {fresh, end};
    } else {
      claimed_.store(fresh, std::memory_order_relaxed);
    }
    return new_count;
  }

  Sweep& sweep_;
  bool shared_;
  std::uint32_t task_before_;  // The level's tasks are numbered from 1 after this one.
  Operands<N>* keys_;
  SlotTable table_;
  alignas(64) std::atomic<std::uint32_t> claimed_ = 1;
};

}  // namespace chaindd::detail
