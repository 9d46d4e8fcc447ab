#pragma once

#include <chaindd/detail/checkpoint.hpp>
#include <chaindd/errors.hpp>
#include <string>

namespace chaindd::detail {

/// Stops a construction whose time is up, or whose nodes so far would pass the memory limit.
inline void check_construction(const Manager& manager, std::size_t nodes) {
  constexpr std::size_t bytes_per_node = 96;  // In the builder and in a map that finds it again.
  checkpoint(manager);
  if (const std::size_t limit = manager.memory_limit().value_or(SIZE_MAX);
      nodes > limit / bytes_per_node) {
    throw MemoryLimitError("the construction needs more than the memory limit of " +
                           std::to_string(limit) + " bytes");
  }
}

}  // namespace chaindd::detail
