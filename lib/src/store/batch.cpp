#include "store/batch.hpp"

#include <cassert>

#include "store/sharing.hpp"

namespace chaindd::internal {

/// Each loop asks for the memory that the next one reads, and sorts the nodes by what they need
/// next instead of branching on it.
template <bool Shared>
class NodeStore::Pass {
 public:
  Pass(NodeStore& store, NodeIndex first, Batch& batch)
      : store_(store), batch_(batch), table_(store.table_.view()), next_(first) {}

  Added run() {
    const NodeIndex first = next_;
    const NodeIndex settled = Shared ? store_.first_shared_ : first;
    Items all;
    std::size_t count = 0;
    for (std::size_t item = 0; item < batch_.count; ++item) {
      const Node& node = batch_.nodes[item];
      assert(store_.may_hold(node));
      if (const NodeIndex after = node.lo.node() + 1;
          node.continues_run(after) && after < settled && store_.nodes_[after] == node) {
        batch_.indices[item] = after;
        continue;
      }
      hashes_[item] = node.hash();
      buckets_[item] = &table_.near_bucket(node, hashes_[item]);
      Shared ? prefetch_to_write(buckets_[item]) : __builtin_prefetch(buckets_[item], 1);
      all.items[count++] = static_cast<std::uint16_t>(item);
    }
    all.count = count;
    Items far;
    try_buckets(all, far);
    const NodeIndex first_far = next_;
    if (far.count != 0) {
      insert_far(far);
    }
    return {next_ - first, next_ - first_far};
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
    Items further;
    try_buckets(far, further);
    for (const std::uint16_t item : further) {
      search(item, [&](auto... key) { return table_.far.find_or_enter<Shared>(key...); });
    }
  }

  // Lists in `turned_away` the items that are not in their bucket and find it full.
  [[gnu::noinline]] void try_buckets(const Items& items, Items& turned_away) {
    Node* const nodes = store_.nodes_.data();
    const SlotFormat format = table_.far.format();
    NodeIndex next = next_;
    Items likely;
    std::size_t likely_count = 0;
    std::size_t away_count = 0;
    for (const std::uint16_t item : items) {
      nodes[number(next)] = batch_.nodes[item];
      const Slot wanted = format.slot_for(hashes_[item], next);
      const Slot held = buckets_[item]->template peek_or_enter<Shared>(format, wanted);
      const bool is_new = held == empty_slot;
      const bool is_likely = format.same_tag(held, wanted) & !is_new;
      batch_.indices[item] = format.index_in(held) + only_if(is_new, number(next));
      next = next + (is_new ? 1 : 0);
      likely.items[likely_count] = turned_away.items[away_count] = item;
      likely_count += is_likely ? 1 : 0;
      away_count += (is_new | is_likely) ? 0 : 1;
    }
    next_ = next;
    likely.count = likely_count;
    turned_away.count = away_count;
    confirm(likely, turned_away);
  }

  void confirm(const Items& likely, Items& turned_away) {
    const Nodes nodes = store_.nodes();
    for (const std::uint16_t item : likely) {
      __builtin_prefetch(&nodes[batch_.indices[item]]);
    }
    const SlotFormat format = table_.far.format();
    for (const std::uint16_t item : likely) {
      if (nodes[batch_.indices[item]] != batch_.nodes[item] && !search(item, [&](auto... key) {
            return buckets_[item]->template find_or_enter<Shared>(format, key...);
          })) {
        turned_away.items[turned_away.count++] = item;
      }
    }
  }

  template <class FindOrEnter>
  bool search(std::size_t item, FindOrEnter find_or_enter) {
    const Nodes nodes = store_.nodes();
    const Node node = store_.nodes_[next_] = batch_.nodes[item];
    const NodeIndex index = batch_.indices[item] =
        find_or_enter(hashes_[item], next_, [&](NodeIndex other) { return nodes[other] == node; });
    if (index == next_) {
      ++next_;
    }
    return index != leaf_index;
  }

  NodeStore& store_;
  Batch& batch_;
  UniqueTable::View table_;
  NodeIndex next_;
  std::array<std::uint64_t, Batch::capacity> hashes_;
  std::array<Bucket*, Batch::capacity> buckets_;
};

template <bool Shared>
NodeStore::Added NodeStore::insert_at(NodeIndex first, Batch& batch) {
  return Pass<Shared>(*this, first, batch).run();
}
template NodeStore::Added NodeStore::insert_at<true>(NodeIndex first, Batch& batch);

void NodeStore::find_or_add(Batch& batch, std::size_t expected) {
  if (is_shared_) {
    Lane::of_this_thread().insert(batch, expected);
    return;
  }
  reserve(batch.count);
  const Added added = insert_at<false>(static_cast<NodeIndex>(size_), batch);
  size_ += added.nodes;
  table_.count_far_entries(added.far);
}

Edge NodeStore::find_or_add_shared(Node node) {
  Batch batch;
  batch.count = 1;
  batch.nodes[0] = node;
  find_or_add(batch, Batch::capacity);
  return Edge::to(batch.indices[0]);
}

}  // namespace chaindd::internal
