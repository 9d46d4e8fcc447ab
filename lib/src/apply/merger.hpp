#pragma once

#include <array>
#include <atomic>
#include <chaindd/errors.hpp>
#include <span>

#include "apply/sweep.hpp"

namespace chaindd::detail {

/// Turns the requests of one level into tasks, equal requests into the same one.
///
/// Its table is sparse and probed one slot at a time. That takes few instructions, and the place of
/// each store is known before any load, so the processor overlaps many requests.
template <std::size_t N>
class Merger {
 public:
  static constexpr std::size_t batch_size = Queues::capacity<N>();

  struct Tasks {
    std::uint32_t first;
    std::uint32_t end;
  };

  /// Makes room for that many requests.
  Merger(Sweep& sweep, std::size_t requests, bool shared)
      : sweep_(sweep),
        shared_(shared),
        first_task_(static_cast<std::uint32_t>(sweep.task_count())),
        claimed_(first_task_) {
    const std::size_t most = requests + 1 + (shared ? sweep.busy_lanes * block_size : 0);
    if (first_task_ + most >= max_cells) {
      throw MemoryLimitError("the operation needs more than 2^30 steps");
    }
    sweep.places.reserve(2 * (first_task_ + most));
    sweep.keys.reserve(N * (most + 1));
    keys_ = reinterpret_cast<Operands<N>*>(sweep.keys.data());
    keys_[0] = {};
    sweep.slots.resize(std::min(4 * requests, 2 * requests + (1U << 17U)));
    sweep.core.team.clear(std::as_writable_bytes(std::span(sweep.slots)));
  }

  [[nodiscard]] const Operands<N>* operands_of(Tasks tasks) const {
    return keys_ + (tasks.first - first_task_ + 1);
  }

  /// Takes requests from the front and links the place of each to its task. Returns the new tasks.
  Tasks merge(std::span<const Request<N>>& requests, Sweep::Lane& lane) {
    if (!shared_) {
      const std::uint32_t first = claimed_.load(std::memory_order_relaxed);
      const Tasks tasks{first, merge_as<false>(requests, {first, ~0U})};
      claimed_.store(tasks.end, std::memory_order_relaxed);
      return tasks;
    }
    auto& [next, end] = lane.block;
    if (next == end) {
      next = claimed_.fetch_add(block_size, std::memory_order_relaxed);
      end = next + block_size;
    }
    const std::uint32_t first = std::exchange(next, merge_as<true>(requests, {next, end}));
    return {first, next};
  }

  /// Ends the level. Tasks that were claimed and not used give 0.
  void close() {
    for (unsigned member = 0; shared_ && member < sweep_.busy_lanes; ++member) {
      const auto [next, end] = std::exchange(sweep_.lanes[member].block, {});
      std::fill_n(sweep_.places.data() + 2 * next, 2 * (end - next), ref_false);
    }
    sweep_.places.resize(2 * std::size_t{claimed_.load(std::memory_order_relaxed)});
  }

 private:
  static constexpr std::uint32_t block_size = 256;

  // A slot holds the number of a key, from 1.
  template <bool Shared>
  std::uint32_t probe(std::uint32_t* slot, std::uint32_t fresh) const {
    for (;; slot = slot + 1 == sweep_.slots.end() ? sweep_.slots.begin() : slot + 1) {
      const std::uint32_t held = read_or_claim<Shared>(*slot, fresh);
      if (held == 0) {
        return fresh;
      }
      if (same_words(keys_[held], keys_[fresh])) {
        return held;
      }
    }
  }

  template <bool Shared>
  [[gnu::noinline]] std::uint32_t merge_as(std::span<const Request<N>>& requests, Tasks available) {
    const Request<N>* const batch = requests.data();
    const std::size_t count = requests.size();
    std::uint32_t* const table = sweep_.slots.data();
    const std::size_t table_size = sweep_.slots.size();
    std::array<std::uint32_t*, batch_size> slots;
    for (std::size_t i = 0; i < count; ++i) {
      slots[i] = table + scale_hash(hash_words(batch[i].operands), table_size);
      __builtin_prefetch(slots[i], 1);
    }

    Operands<N>* const keys = keys_;
    std::uint32_t* const places = sweep_.places.data();
    const std::uint32_t task_before = first_task_ - 1;
    const std::uint32_t end = available.end - task_before;
    std::uint32_t fresh = available.first - task_before;
    std::size_t i = 0;
    for (; i < count && (!Shared || fresh != end); ++i) {
      const Operands<N> operands = keys[fresh] = batch[i].operands;
      std::uint32_t number = 0;
      if constexpr (Shared) {
        number = probe<true>(slots[i], fresh);
        fresh += number == fresh ? 1 : 0;
      } else if (number = *slots[i]; opaque((number != 0) & !same_words(keys[number], operands)))
          [[unlikely]] {
        number = probe<false>(slots[i], fresh);
        fresh += number == fresh ? 1 : 0;
      } else {
        const bool is_new = number == 0;
        *slots[i] = number |= choose(is_new, fresh, 0);
        fresh += is_new ? 1 : 0;
      }
      // The top bit of a request's place asks for negation.
      const std::uint32_t place = batch[i].place;
      places[place & ~unsettled] = (unsettled + 2 * task_before) + 2 * number + (place >> 31U);
    }
    requests = requests.subspan(i);
    return fresh + task_before;
  }

  Sweep& sweep_;
  bool shared_;
  std::uint32_t first_task_;
  Operands<N>* keys_;
  alignas(64) std::atomic<std::uint32_t> claimed_;
};

}  // namespace chaindd::detail
