#pragma once

#include <cstddef>
#include <functional>
#include <iterator>
#include <utility>

namespace chaindd {

/// A C++20 input range that computes each element when it is reached. It works on a copy of the
/// diagram, so nothing that the manager does later disturbs it. Each begin() starts afresh.
template <class T>
class Sequence {
 public:
  /// Stores the next element and returns true, or returns false at the end.
  using Cursor = std::function<bool(T&)>;

  class iterator {
   public:
    using iterator_concept = std::input_iterator_tag;
    using value_type = T;
    using difference_type = std::ptrdiff_t;

    iterator() = default;
    explicit iterator(Cursor cursor) : cursor_(std::move(cursor)) { ++*this; }

    const T& operator*() const { return element_; }
    const T* operator->() const { return &element_; }
    iterator& operator++() {
      if (cursor_ && !cursor_(element_)) {
        cursor_ = nullptr;
      }
      return *this;
    }
    void operator++(int) { ++*this; }
    bool operator==(std::default_sentinel_t /*end*/) const { return !cursor_; }

   private:
    Cursor cursor_;
    T element_{};
  };

  explicit Sequence(Cursor start) : start_(std::move(start)) {}

  [[nodiscard]] iterator begin() const { return iterator(start_); }
  [[nodiscard]] std::default_sentinel_t end() const { return {}; }

 private:
  Cursor start_;
};

}  // namespace chaindd
