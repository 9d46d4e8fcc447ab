// GMP aborts when it runs out of memory. Python should get a MemoryError.
#include <gmp.h>

#include <cstdlib>
#include <new>

#include "bindings.hpp"

namespace chaindd::python {
namespace {

// GMP may free a number's digits just before it asks for more. If that fails, the number still
// points at them, and its destructor must not free them again.
thread_local void* just_freed = nullptr;
thread_local void* dangling = nullptr;

void* reallocate_digits(void* old, std::size_t /*old_size*/, std::size_t size) {
  void* const digits = std::realloc(old, size);
  if (digits == nullptr) {
    dangling = just_freed;
    throw std::bad_alloc();
  }
  just_freed = dangling = nullptr;
  return digits;
}

void* allocate_digits(std::size_t size) { return reallocate_digits(nullptr, 0, size); }

void free_digits(void* digits, std::size_t /*size*/) {
  if (digits != dangling) {
    just_freed = digits;
    std::free(digits);
  }
}

}  // namespace

void let_gmp_throw() {
  struct Allocator {
    Allocator() { mp_get_memory_functions(&allocate, &reallocate, &free); }

    void* (*allocate)(std::size_t) = nullptr;
    void* (*reallocate)(void*, std::size_t, std::size_t) = nullptr;
    void (*free)(void*, std::size_t) = nullptr;
  };
  const Allocator found;
  mp_set_memory_functions(nullptr, nullptr, nullptr);
  if (found.allocate == Allocator().allocate) {
    mp_set_memory_functions(allocate_digits, reallocate_digits, free_digits);
  } else {  // Another module has its own, and numbers that came from it.
    mp_set_memory_functions(found.allocate, found.reallocate, found.free);
  }
}

}  // namespace chaindd::python
