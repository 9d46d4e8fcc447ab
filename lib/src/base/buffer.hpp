#pragma once

#include <algorithm>
#include <cstddef>
#include <type_traits>
#include <utility>

#include "base/pages.hpp"

namespace chaindd::internal {

/// A vector of plain values on Pages. New elements are not initialised.
template <class T, class Index = std::size_t>
class Buffer {
 public:
  explicit Buffer(Budget& budget) : pages_(budget) {}
  Buffer(Budget& budget, std::size_t size, const T& value) : pages_(budget) { assign(size, value); }

  [[nodiscard]] T* data() const { return static_cast<T*>(pages_.data()); }
  [[nodiscard]] T* begin() const { return data(); }
  [[nodiscard]] T* end() const { return data() + size_; }
  [[nodiscard]] T& operator[](Index index) const { return data()[static_cast<std::size_t>(index)]; }
  [[nodiscard]] T& back() const { return data()[size_ - 1]; }
  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] bool empty() const { return size_ == 0; }
  [[nodiscard]] std::size_t capacity() const { return pages_.bytes() / sizeof(T); }
  [[nodiscard]] std::size_t bytes() const { return pages_.bytes(); }
  [[nodiscard]] Budget& budget() const { return pages_.budget(); }

  void reserve(std::size_t size) {
    static_assert(std::is_trivially_copyable_v<T>);
    if (size * sizeof(T) > pages_.bytes()) [[unlikely]] {
      pages_.grow_amortised(size * sizeof(T));
    }
  }

  void resize(std::size_t size) {
    reserve(size);
    size_ = size;
  }

  void assign(std::size_t size, const T& value) {
    resize(size);
    std::fill_n(data(), size, value);
  }

  [[gnu::always_inline]] void push_back(T value) {
    resize(size_ + 1);
    back() = value;
  }

  void append(const Buffer& other) {
    resize(size_ + other.size_);
    std::copy(other.begin(), other.end(), end() - other.size_);
  }

  void copy(const Buffer& other) {
    clear();
    append(other);
  }

  T pop_back() { return data()[--size_]; }
  void clear() noexcept { size_ = 0; }

  /// Cuts the size to at most `size` and gives spare memory back.
  void shrink(std::size_t size) noexcept {
    size_ = std::min(size_, size);
    pages_.shrink(size * sizeof(T));
  }

 private:
  Pages pages_;
  std::size_t size_ = 0;
};

}  // namespace chaindd::internal
