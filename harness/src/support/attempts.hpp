#pragma once

#include <exception>
#include <functional>
#include <initializer_list>

#include "support/note.hpp"

namespace chaindd::harness {

/// Takes every step even if an earlier one fails, so that a full disk under one result loses no
/// other. Throws the first failure, and tells the user of the others.
inline void attempt_each(std::initializer_list<std::function<void()>> steps) {
  std::exception_ptr first;
  for (const auto& step : steps) {
    try {
      step();
    } catch (const std::exception& error) {
      if (first) {
        note(error.what());
      } else {
        first = std::current_exception();
      }
    }
  }
  if (first) {
    std::rethrow_exception(first);
  }
}

}  // namespace chaindd::harness
