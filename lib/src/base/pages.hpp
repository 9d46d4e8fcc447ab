#pragma once

#include <cstddef>
#include <utility>

#include "base/budget.hpp"

namespace chaindd::internal {

/// Memory that is charged to a budget. Much of it lies on huge pages and grows without a copy.
class Pages {
 public:
  explicit Pages(Budget& budget) : budget_(&budget) {}
  Pages(Pages&& other) noexcept : budget_(other.budget_) { swap(other); }
  Pages& operator=(Pages&& other) noexcept {
    swap(other);
    return *this;
  }
  ~Pages() { shrink(0); }

  [[nodiscard]] void* data() const { return data_; }
  [[nodiscard]] std::size_t bytes() const { return bytes_; }
  [[nodiscard]] Budget& budget() const { return *budget_; }

  /// Grows to at least `bytes` and keeps the contents. Changes nothing if it throws.
  void grow(std::size_t bytes);
  /// Like grow(), with room to spare as far as the budget allows.
  void grow_amortised(std::size_t bytes);
  /// Gives back what it cheaply can beyond the first `bytes`; with 0, everything.
  void shrink(std::size_t bytes) noexcept;

 private:
  void swap(Pages& other) noexcept {
    std::swap(budget_, other.budget_);
    std::swap(data_, other.data_);
    std::swap(bytes_, other.bytes_);
  }

  Budget* budget_;
  void* data_ = nullptr;
  std::size_t bytes_ = 0;
};

}  // namespace chaindd::internal
