#include "store/adder.hpp"

#include <algorithm>

namespace chaindd::detail {

NodeStore::Adder::Adder(NodeStore& store, std::size_t count, unsigned members)
    : store_(store), members_(members), claimed_(static_cast<std::uint32_t>(store.size_)) {
  store.reserve(count + (members > 1 ? block_size * members : 0));
}

NodeStore::Adder::~Adder() {
  store_.size_ = claimed_;
  store_.table_.count_far_entries(far_entries_);
}

void NodeStore::Adder::close(Block& block) {
  std::fill(store_.cells_.data() + block.next, store_.cells_.data() + block.end, unused_cell);
  block = {};
}

/// Each loop asks for the memory that the next one reads, and sorts the cells by what they need
/// next instead of branching on it.
template <bool Shared>
class NodeStore::Adder::Pass {
 public:
  Pass(Adder& adder, Batch& batch, Block block)
      : adder_(adder), batch_(batch), table_(adder.store_.table_.view()), block_(block) {}

  Block run() {
    Items all;
    for (std::size_t item = 0; item < batch_.count; ++item) {
      hashes_[item] = batch_.cells[item].hash();
      buckets_[item] = &table_.near_bucket(batch_.cells[item], hashes_[item]);
      __builtin_prefetch(buckets_[item], 1);
      all.items[item] = static_cast<std::uint16_t>(item);
    }
    all.count = batch_.count;
    Items far;
    try_buckets<false>(all, far);
    if (far.count != 0) {
      add_far(far);
    }
    return block_;
  }

 private:
  struct Items {
    std::size_t count = 0;
    std::array<std::uint16_t, Batch::capacity> items;

    [[nodiscard]] const std::uint16_t* begin() const { return items.data(); }
    [[nodiscard]] const std::uint16_t* end() const { return items.data() + count; }
  };

  void add_far(const Items& far) {
    for (const std::uint16_t item : far) {
      buckets_[item] = &table_.far.home(hashes_[item]);
      prefetch_to_write(buckets_[item]);
    }
    const std::size_t added_before = added_;
    Items further;
    try_buckets<Shared>(far, further);
    for (const std::uint16_t item : further) {
      search(item, [&](auto... key) { return table_.far.find_or_enter<Shared>(key...); });
    }
    adder_.far_entries_.fetch_add(added_ - added_before, std::memory_order_relaxed);
  }

  // Lists in `turned_away` the items that are not in their bucket and find it full.
  template <bool Contended>
  [[gnu::noinline]] void try_buckets(const Items& items, Items& turned_away) {
    Cell* const cells = adder_.store_.cells_.data();
    const SlotFormat format = table_.far.format();
    Block block = block_;
    Items likely;
    std::size_t likely_count = 0;
    std::size_t away_count = 0;
    for (const std::uint16_t item : items) {
      claim(block);
      cells[block.next] = batch_.cells[item];
      const std::uint32_t tag = format.tag_of(hashes_[item]);
      const std::uint32_t held =
          buckets_[item]->template peek_or_enter<Contended>(format, tag, block.next);
      const bool is_new = held == 0;
      const bool is_likely = ((held ^ tag) <= format.number_mask) & !is_new;
      batch_.refs[item] = ref_to(only_if(is_new, block.next) | (held & format.number_mask));
      block.next += is_new ? 1 : 0;
      likely.items[likely_count] = turned_away.items[away_count] = item;
      likely_count += is_likely ? 1 : 0;
      away_count += (is_new | is_likely) ? 0 : 1;
    }
    block_ = block;
    likely.count = likely_count;
    turned_away.count = away_count;
    added_ += items.count - likely_count - away_count;
    confirm<Contended>(likely, turned_away);
  }

  template <bool Contended>
  void confirm(const Items& likely, Items& turned_away) {
    const Cell* const cells = adder_.store_.cells_.data();
    for (const std::uint16_t item : likely) {
      __builtin_prefetch(cells + index_of(batch_.refs[item]));
    }
    const SlotFormat format = table_.far.format();
    for (const std::uint16_t item : likely) {
      if (cells[index_of(batch_.refs[item])] != batch_.cells[item] &&
          !search(item, [&](auto... key) {
            return buckets_[item]->template find_or_enter<Contended>(format, key...);
          })) {
        turned_away.items[turned_away.count++] = item;
      }
    }
  }

  template <class FindOrEnter>
  bool search(std::size_t item, FindOrEnter find_or_enter) {
    Cell* const cells = adder_.store_.cells_.data();
    claim(block_);
    const Cell cell = cells[block_.next] = batch_.cells[item];
    const std::uint32_t index = find_or_enter(
        hashes_[item], block_.next, [&](std::uint32_t other) { return cells[other] == cell; });
    batch_.refs[item] = ref_to(index);
    if (index == block_.next) {
      ++block_.next;
      ++added_;
    }
    return index != 0;
  }

  [[gnu::always_inline]] void claim(Block& block) {
    if (Shared && block.next == block.end) [[unlikely]] {
      block.next = adder_.claimed_.fetch_add(block_size, std::memory_order_relaxed);
      block.end = block.next + block_size;
    }
  }

  Adder& adder_;
  Batch& batch_;
  UniqueTable::View table_;
  Block block_;
  std::size_t added_ = 0;
  std::array<std::uint64_t, Batch::capacity> hashes_;
  std::array<Bucket*, Batch::capacity> buckets_;
};

void NodeStore::Adder::add(Batch& batch, Block& block) {
  if (members_ > 1) {
    block = Pass<true>(*this, batch, block).run();
  } else {
    const Block rest{claimed_.load(std::memory_order_relaxed)};
    claimed_.store(Pass<false>(*this, batch, rest).run().next, std::memory_order_relaxed);
  }
}

}  // namespace chaindd::detail
