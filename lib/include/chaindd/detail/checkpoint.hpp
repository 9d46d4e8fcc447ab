#pragma once

#include <gmpxx.h>

#include <chaindd/manager.hpp>
#include <concepts>
#include <cstddef>

// How a query, which runs outside the engine, keeps to its manager's limits.
namespace chaindd::detail {

/// For long loops: throws if the manager's time is up or it was cancelled. The progress callback
/// may run, so the manager must be the caller's own copy.
void checkpoint(const Manager& manager);

/// Adds the steps that a scratch manager has taken for it to a manager's statistics.
void add_steps(const Manager& manager, const Manager& scratch);

/// Keeps a manager alive and its levels still, while user code relies on them.
class OrderLock {
 public:
  explicit OrderLock(const Manager& manager);
  OrderLock(const OrderLock&) = delete;
  OrderLock& operator=(const OrderLock&) = delete;
  ~OrderLock();

  [[nodiscard]] const Manager& manager() const { return manager_; }

 private:
  Manager manager_;
};

/// The memory that a value holds, as far as that is known.
template <class T>
std::size_t bytes_of(const T& value) {
  if constexpr (std::same_as<T, mpz_class>) {
    return sizeof(T) + mpz_size(value.get_mpz_t()) * sizeof(mp_limb_t);
  } else if constexpr (std::same_as<T, mpq_class>) {
    return bytes_of(value.get_num()) + bytes_of(value.get_den());
  } else if constexpr (requires { sizeof(T) + value.heap_bytes(); }) {
    return sizeof(T) + value.heap_bytes();
  } else {
    return sizeof(T);
  }
}

/// Counts a query's memory against Manager::set_query_memory_limit(), as that is now.
class QueryMemory {
 public:
  explicit QueryMemory(const Manager& manager);

  void add(std::size_t bytes) {
    if (bytes > limit_ - used_) [[unlikely]] {
      refuse();
    }
    used_ += bytes;
  }
  void remove(std::size_t bytes) { used_ -= bytes; }

 private:
  [[noreturn]] void refuse() const;

  std::size_t limit_;
  std::size_t used_ = 0;
};

}  // namespace chaindd::detail
