#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <numeric>
#include <span>
#include <vector>

namespace chaindd::io {

using Index = std::uint32_t;
using IndexSpan = std::span<const Index>;

inline constexpr Index no_index = ~Index{0};

/// 0, 1, ..., count - 1.
inline std::vector<Index> indices(std::size_t count) {
  std::vector<Index> all(count);
  std::iota(all.begin(), all.end(), 0);
  return all;
}

/// Where each index stands in the permutation.
inline std::vector<Index> positions_in(IndexSpan permutation) {
  std::vector<Index> positions(permutation.size());
  for (Index position = 0; position < permutation.size(); ++position) {
    positions[permutation[position]] = position;
  }
  return positions;
}

/// Many short lists of numbers in one array: the clauses of a formula, the nets of a hypergraph.
class Lists {
 public:
  [[nodiscard]] Index size() const { return static_cast<Index>(starts_.size() - 1); }
  [[nodiscard]] std::size_t total_length() const { return items_.size(); }
  IndexSpan operator[](Index list) const {
    return {items_.data() + starts_[list], items_.data() + starts_[list + 1]};
  }

  void add(IndexSpan list) {
    items_.insert(items_.end(), list.begin(), list.end());
    starts_.push_back(static_cast<Index>(items_.size()));
  }

  /// For each number below `count`, the lists that hold it, ascending.
  [[nodiscard]] Lists transposed(std::size_t count) const {
    return grouped(count, [&](auto put) {
      for (Index list = 0; list < size(); ++list) {
        for (const Index item : (*this)[list]) {
          put(item, list);
        }
      }
    });
  }

  /// `count` lists. `fill(put)` runs twice, and calls `put(list, item)` for each item.
  template <class Fill>
  static Lists grouped(std::size_t count, Fill fill) {
    Lists lists;
    lists.starts_.resize(count + 2);
    fill([&](std::size_t list, Index /*item*/) { ++lists.starts_[list + 2]; });
    std::partial_sum(lists.starts_.begin(), lists.starts_.end(), lists.starts_.begin());
    lists.items_.resize(lists.starts_.back());
    fill([&](std::size_t list, Index item) { lists.items_[lists.starts_[list + 1]++] = item; });
    lists.starts_.pop_back();
    return lists;
  }

  /// For each list, the first one that equals it.
  [[nodiscard]] std::vector<Index> first_equals() const;

  /// Without repeated lists.
  [[nodiscard]] Lists distinct() const;

 private:
  std::vector<Index> starts_{0};
  std::vector<Index> items_;
};

/// Disjoint sets of the numbers below a count.
class Partition {
 public:
  explicit Partition(std::size_t count) : parents_(indices(count)) {}

  Index find(Index item) {
    while (parents_[item] != item) {
      item = parents_[item] = parents_[parents_[item]];
    }
    return item;
  }
  /// The set of `kept` keeps its representative.
  void join(Index kept, Index other) {
    const Index root = find(kept);
    parents_[find(other)] = root;
  }

 private:
  std::vector<Index> parents_;
};

}  // namespace chaindd::io
