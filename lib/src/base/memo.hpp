#pragma once

#include <cstdint>

#include "base/buffer.hpp"
#include "base/hash.hpp"

namespace chaindd::internal {

/// A hash map from N words to a plain value that forgets nothing. No key starts with ~0.
template <std::size_t N, class Value>
class Memo {
 public:
  using Key = Words<N>;

  explicit Memo(Budget& budget) : entries_(budget) {}

  [[nodiscard]] std::size_t size() const { return size_; }

  [[nodiscard]] const Value* find(const Key& key) const {
    if (size_ == 0) {
      return nullptr;
    }
    const Entry& entry = entry_for(key);
    return entry.key[0] == vacant ? nullptr : &entry.value;
  }

  /// Returns whether the key was new. If not, its value stays.
  bool insert(const Key& key, Value value) {
    if (3 * size_ >= 2 * entries_.size()) {
      grow();
    }
    Entry& entry = entry_for(key);
    if (entry.key[0] != vacant) {
      return false;
    }
    entry = {key, value};
    ++size_;
    return true;
  }

  void clear() noexcept {
    entries_.clear();
    size_ = 0;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (const Entry& entry : entries_) {
      if (entry.key[0] != vacant) {
        visit(entry.key, entry.value);
      }
    }
  }

 private:
  static constexpr std::uint32_t vacant = ~0U;

  struct Entry {
    Key key{vacant};
    Value value{};
  };

  [[nodiscard]] Entry& entry_for(const Key& key) const {
    const std::size_t mask = entries_.size() - 1;
    std::size_t slot = scale_hash(hash_words(key), entries_.size());
    while (entries_[slot].key[0] != vacant && !same_words(entries_[slot].key, key)) {
      slot = (slot + 1) & mask;
    }
    return entries_[slot];
  }

  void grow() {
    Memo larger(entries_.budget());
    larger.entries_.assign(std::max<std::size_t>(32, 2 * entries_.size()), Entry{});
    for_each([&](const Key& key, Value value) { larger.entry_for(key) = {key, value}; });
    entries_ = std::move(larger.entries_);
  }

  Buffer<Entry> entries_;
  std::size_t size_ = 0;
};

}  // namespace chaindd::internal
