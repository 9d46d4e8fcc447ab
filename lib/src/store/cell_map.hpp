#pragma once

#include <algorithm>
#include <cstdint>

#include "base/memo.hpp"
#include "store/node_store.hpp"

namespace chaindd::detail {

/// Up to this many nodes, a walk with a hash table beats anything that spans the whole store.
inline std::size_t few_nodes(const NodeStore& store) { return store.size() / 64; }

/// A plain value for some of the cells, by index. The others have `Value{}`.
template <class Value>
class CellMap {
 public:
  CellMap(const NodeStore& store, Budget& budget)
      : store_(store), sparse_(budget), dense_(budget) {}

  [[nodiscard]] Value operator[](std::uint32_t index) const {
    if (index < dense_.size()) {
      return dense_[index];
    }
    const Value* const value = dense_.empty() ? sparse_.find({index}) : nullptr;
    return value != nullptr ? *value : Value{};
  }

  /// For a cell that has no value yet.
  void set(std::uint32_t index, Value value) {
    if (index >= dense_.size()) {
      if (dense_.empty() && sparse_.size() < few_nodes(store_)) {
        sparse_.insert({index}, value);
        return;
      }
      span_store();
    }
    dense_[index] = value;
  }

 private:
  void span_store() {
    const std::size_t old_size = dense_.size();
    dense_.resize(store_.size());
    std::fill(dense_.begin() + old_size, dense_.end(), Value{});
    if (old_size == 0) {
      sparse_.for_each([&](const auto& key, Value value) { dense_[key[0]] = value; });
    }
  }

  const NodeStore& store_;
  Memo<1, Value> sparse_;
  Buffer<Value> dense_;
};

}  // namespace chaindd::detail
