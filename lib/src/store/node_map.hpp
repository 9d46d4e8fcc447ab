#pragma once

#include <algorithm>

#include "base/memo.hpp"
#include "store/node_store.hpp"

namespace chaindd::internal {

/// Up to this many nodes, a walk with a hash table beats anything that spans the whole store.
inline std::size_t few_nodes(const NodeStore& store) {
  return store.size() / tuned::sparse_walk_share;
}

/// A plain value for some of the stored nodes. The others have `Value{}`.
template <class Value>
class NodeMap {
 public:
  NodeMap(const NodeStore& store, Budget& budget)
      : store_(store), sparse_(budget), dense_(budget) {}

  [[nodiscard]] Value operator[](NodeIndex index) const {
    if (number(index) < dense_.size()) {
      return dense_[index];
    }
    const Value* const value = dense_.empty() ? sparse_.find(words(index)) : nullptr;
    return value != nullptr ? *value : Value{};
  }

  /// For a node that has no value yet.
  void set(NodeIndex index, Value value) {
    if (number(index) >= dense_.size()) {
      if (dense_.empty() && sparse_.size() < few_nodes(store_)) {
        sparse_.insert(words(index), value);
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
      sparse_.for_each([&](Words<1> key, Value value) { dense_[NodeIndex{key[0]}] = value; });
    }
  }

  const NodeStore& store_;
  Memo<1, Value> sparse_;
  Buffer<Value, NodeIndex> dense_;
};

}  // namespace chaindd::internal
