#include "store/batch_inserter.hpp"

#include <algorithm>
#include <cassert>

namespace chaindd::internal {

NodeStore::BatchInserter::BatchInserter(NodeStore& store, std::size_t count, unsigned threads)
    : store_(store), threads_(threads), reserved_end_(static_cast<std::uint32_t>(store.size_)) {
  store.reserve(count + (threads > 1 ? reservation_size * threads : 0));
}

NodeStore::BatchInserter::~BatchInserter() {
  store_.size_ = reserved_end_;
  store_.table_.count_far_entries(far_entries_);
}

void NodeStore::BatchInserter::close(Reservation<NodeIndex>& reserved) {
  std::fill_n(store_.nodes_.data() + number(reserved.next), reserved.size(), filler_node);
  reserved = {};
}

/// Each loop asks for the memory that the next one reads, and sorts the nodes by what they need
/// next instead of branching on it.
template <bool Shared>
class NodeStore::BatchInserter::Pass {
 public:
  Pass(BatchInserter& inserter, Batch& batch, Reservation<NodeIndex> reserved)
      : inserter_(inserter),
        batch_(batch),
        table_(inserter.store_.table_.view()),
        reserved_(reserved) {}

  Reservation<NodeIndex> run() {
    Items all;
    for (std::size_t item = 0; item < batch_.count; ++item) {
      assert(inserter_.store_.may_hold(batch_.nodes[item]));
      hashes_[item] = batch_.nodes[item].hash();
      buckets_[item] = &table_.near_bucket(batch_.nodes[item], hashes_[item]);
      __builtin_prefetch(buckets_[item], 1);
      all.items[item] = static_cast<std::uint16_t>(item);
    }
    all.count = batch_.count;
    Items far;
    try_buckets<false>(all, far);
    if (far.count != 0) {
      insert_far(far);
    }
    return reserved_;
  }

 private:
  struct Items {
    std::size_t count = 0;
    std::array<std::uint16_t, Batch::capacity> items;

    [[nodiscard]] const std::uint16_t* begin() const { return items.data(); }
    [[nodiscard]] const std::uint16_t* end() const { return items.data() + count; }
  };

  void insert_far(const Items& far) {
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
    inserter_.far_entries_.fetch_add(added_ - added_before, std::memory_order_relaxed);
  }

  // Lists in `turned_away` the items that are not in their bucket and find it full.
  template <bool Contended>
  [[gnu::noinline]] void try_buckets(const Items& items, Items& turned_away) {
    Node* const nodes = inserter_.store_.nodes_.data();
    const SlotFormat format = table_.far.format();
    Reservation<NodeIndex> reserved = reserved_;
    Items likely;
    std::size_t likely_count = 0;
    std::size_t away_count = 0;
    for (const std::uint16_t item : items) {
      renew(reserved);
      nodes[number(reserved.next)] = batch_.nodes[item];
      const Slot wanted = format.slot_for(hashes_[item], reserved.next);
      const Slot held = buckets_[item]->template peek_or_enter<Contended>(format, wanted);
      const bool is_new = held == empty_slot;
      const bool is_likely = format.same_tag(held, wanted) & !is_new;
      batch_.indices[item] = format.index_in(held) + only_if(is_new, number(reserved.next));
      reserved.next = reserved.next + (is_new ? 1 : 0);
      likely.items[likely_count] = turned_away.items[away_count] = item;
      likely_count += is_likely ? 1 : 0;
      away_count += (is_new | is_likely) ? 0 : 1;
    }
    reserved_ = reserved;
    likely.count = likely_count;
    turned_away.count = away_count;
    added_ += items.count - likely_count - away_count;
    confirm<Contended>(likely, turned_away);
  }

  template <bool Contended>
  void confirm(const Items& likely, Items& turned_away) {
    const Nodes nodes = inserter_.store_.nodes();
    for (const std::uint16_t item : likely) {
      __builtin_prefetch(&nodes[batch_.indices[item]]);
    }
    const SlotFormat format = table_.far.format();
    for (const std::uint16_t item : likely) {
      if (nodes[batch_.indices[item]] != batch_.nodes[item] && !search(item, [&](auto... key) {
            return buckets_[item]->template find_or_enter<Contended>(format, key...);
          })) {
        turned_away.items[turned_away.count++] = item;
      }
    }
  }

  template <class FindOrEnter>
  bool search(std::size_t item, FindOrEnter find_or_enter) {
    const Nodes nodes = inserter_.store_.nodes();
    renew(reserved_);
    const Node node = inserter_.store_.nodes_[reserved_.next] = batch_.nodes[item];
    const NodeIndex index = batch_.indices[item] = find_or_enter(
        hashes_[item], reserved_.next, [&](NodeIndex other) { return nodes[other] == node; });
    if (index == reserved_.next) {
      ++reserved_.next;
      ++added_;
    }
    return index != leaf_index;
  }

  [[gnu::always_inline]] void renew(Reservation<NodeIndex>& reserved) {
    if (Shared && reserved.size() == 0) [[unlikely]] {
      reserved = Reservation<NodeIndex>::take(inserter_.reserved_end_, reservation_size);
    }
  }

  BatchInserter& inserter_;
  Batch& batch_;
  UniqueTable::View table_;
  Reservation<NodeIndex> reserved_;
  std::size_t added_ = 0;
  std::array<std::uint64_t, Batch::capacity> hashes_;
  std::array<Bucket*, Batch::capacity> buckets_;
};

void NodeStore::BatchInserter::insert(Batch& batch, Reservation<NodeIndex>& reserved) {
  if (threads_ > 1) {
    reserved = Pass<true>(*this, batch, reserved).run();
  } else {
    const NodeIndex next{reserved_end_.load(std::memory_order_relaxed)};
    reserved_end_.store(number(Pass<false>(*this, batch, {next}).run().next),
                        std::memory_order_relaxed);
  }
}

}  // namespace chaindd::internal
