/// \file
/// The lazy range that enumerations return.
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

  /// A single-pass iterator, which holds the current element.
  class iterator {
   public:
    using iterator_concept = std::input_iterator_tag;  ///< Single pass.
    using value_type = T;                              ///< The element.
    using difference_type = std::ptrdiff_t;            ///< As std::ranges requires.

    /// An iterator at the end.
    iterator() = default;
    /// Computes the first element.
    explicit iterator(Cursor cursor) : cursor_(std::move(cursor)) { ++*this; }

    /// The current element, valid until the next step.
    const T& operator*() const { return element_; }
    /// A pointer to it.
    const T* operator->() const { return &element_; }
    /// Computes the next element.
    iterator& operator++() {
      if (cursor_ && !cursor_(element_)) {
        cursor_ = nullptr;
      }
      return *this;
    }
    /// The same.
    void operator++(int) { ++*this; }
    /// Whether the elements are used up.
    bool operator==(std::default_sentinel_t /*end*/) const { return !cursor_; }

   private:
    Cursor cursor_;
    T element_{};
  };

  /// Each begin() runs a copy of `start`.
  explicit Sequence(Cursor start) : start_(std::move(start)) {}
  /// Shares the diagram. There is no move, so a Sequence never loses its elements.
  Sequence(const Sequence& other) = default;
  /// Likewise.
  Sequence& operator=(const Sequence& other) = default;

  /// An iterator at the first element.
  [[nodiscard]] iterator begin() const { return iterator(start_); }
  /// What an iterator equals once it is used up.
  [[nodiscard]] std::default_sentinel_t end() const { return {}; }

 private:
  Cursor start_;
};

}  // namespace chaindd
