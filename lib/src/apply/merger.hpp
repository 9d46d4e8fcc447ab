#pragma once

#include <array>
#include <atomic>
#include <chaindd/errors.hpp>
#include <span>

#include "apply/sweep.hpp"

namespace chaindd::detail {

/// Turns the requests of one level into tasks, equal requests into the same one.
///
/// Each thread's table is sparse and probed one slot at a time. That takes few instructions, and
/// the place of each store is known before any load, so the processor overlaps many requests.
template <std::size_t N>
class Merger {
 public:
  static constexpr std::size_t batch_size = Queues::capacity<N>();

  struct Tasks {
    std::uint32_t first;
    std::uint32_t end;
  };

  /// Makes room for that many requests.
  Merger(Sweep& sweep, std::size_t requests, unsigned members)
      : sweep_(sweep),
        members_(members),
        block_size_(members > 1 ? 512 : static_cast<std::uint32_t>(requests)),
        first_task_(static_cast<std::uint32_t>(sweep.task_count())),
        claimed_(first_task_) {
    const std::size_t most = requests + (members > 1 ? members * block_size_ : 0);
    if (first_task_ + most >= max_cells) {
      throw MemoryLimitError("the operation needs more than 2^30 steps");
    }
    sweep.places.reserve(2 * (first_task_ + most));
    sweep.keys.reserve(N * (most + 1));
    keys_ = reinterpret_cast<Operands<N>*>(sweep.keys.data());
    keys_[0] = {};
  }

  static unsigned owner_of(const Operands<N>& operands, unsigned members) {
    // Neighbouring nodes have the same owner, so that few cache lines are loaded twice.
    std::uint32_t mixed = 0;
    for (const Ref ref : operands) {
      mixed = (mixed + (ref >> 7U)) * 0x9E3779B1U;
    }
    return static_cast<unsigned>(std::uint64_t{mixed} * members >> 32U);
  }

  static void start_table(Sweep::Lane& lane, std::size_t requests) {
    lane.slots.assign(std::min(4 * requests, 2 * requests + (1U << 17U)), 0);
  }

  [[nodiscard]] const Operands<N>& operands_of(std::uint32_t task) const {
    return keys_[task - first_task_ + 1];
  }

  /// Takes requests from the front and links the place of each to its task. Returns the new tasks.
  Tasks merge(std::span<const Request<N>>& requests, Sweep::Lane& lane) {
    auto& [next, end] = lane.block;
    if (next == end) {
      next = claimed_.fetch_add(block_size_, std::memory_order_relaxed);
      end = next + block_size_;
      for (std::uint32_t task = next; members_ > 1 && task < end; task += 8) {
        prefetch_to_write(&sweep_.places[2 * task]);
        prefetch_to_write(&operands_of(task));
      }
    }
    const std::uint32_t first = std::exchange(next, fill_block(requests, lane));
    return {first, next};
  }

  /// Ends the level. Tasks that were claimed and not used give 0.
  void close(Level level, bool has_bottoms) {
    std::uint32_t level_end = claimed_.load(std::memory_order_relaxed);
    for (unsigned member = 0; member < members_; ++member) {
      const auto [next, end] = std::exchange(sweep_.lanes[member].block, {});
      if (end == claimed_.load(std::memory_order_relaxed)) {
        level_end = next;
      } else {
        std::fill_n(sweep_.places.data() + 2 * next, 2 * (end - next), ref_false);
        if (has_bottoms) {
          std::fill_n(sweep_.bottoms.data() + next, end - next, level);
        }
      }
    }
    sweep_.places.resize(2 * std::size_t{level_end});
  }

 private:
  // A slot holds the number of a key, from 1.
  std::uint32_t probe(const Buffer<std::uint32_t>& table, std::uint32_t* slot,
                      std::uint32_t fresh) const {
    do {
      slot = slot + 1 == table.end() ? table.begin() : slot + 1;
    } while (*slot != 0 && !same_words(keys_[*slot], keys_[fresh]));
    return *slot != 0 ? *slot : *slot = fresh;
  }

  [[gnu::noinline]] std::uint32_t fill_block(std::span<const Request<N>>& requests,
                                             Sweep::Lane& lane) const {
    const Request<N>* const batch = requests.data();
    const std::size_t count = requests.size();
    std::uint32_t* const table = lane.slots.data();
    const std::size_t table_size = lane.slots.size();
    for (std::size_t i = 0; members_ > 1 && i < count; i += 4) {
      prefetch_to_write(&sweep_.places[batch[i].place & ~unsettled]);
    }
    std::array<std::uint32_t*, batch_size> slots;
    for (std::size_t i = 0; i < count; ++i) {
      slots[i] = table + scale_hash(quick_hash(batch[i].operands), table_size);
      __builtin_prefetch(slots[i]);
    }

    Operands<N>* const keys = keys_;
    std::uint32_t* const places = sweep_.places.data();
    const std::uint32_t task_before = first_task_ - 1;
    const std::uint32_t end = lane.block.end - task_before;
    std::uint32_t fresh = lane.block.next - task_before;
    std::size_t i = 0;
    for (; i < count && fresh != end; ++i) {
      const Operands<N> operands = keys[fresh] = batch[i].operands;
      std::uint32_t number = *slots[i];
      if (opaque((number != 0) & !same_words(keys[number], operands))) [[unlikely]] {
        number = probe(lane.slots, slots[i], fresh);
        fresh += number == fresh ? 1 : 0;
      } else {
        const bool is_new = number == 0;
        *slots[i] = number |= only_if(is_new, fresh);
        fresh += is_new ? 1 : 0;
      }
      answer(places, batch[i].place, unsettled + 2 * (task_before + number));
    }
    requests = requests.subspan(i);
    return fresh + task_before;
  }

  Sweep& sweep_;
  unsigned members_;
  std::uint32_t block_size_;
  std::uint32_t first_task_;
  Operands<N>* keys_;
  alignas(128) std::atomic<std::uint32_t> claimed_;
};

}  // namespace chaindd::detail
