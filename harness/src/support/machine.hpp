#pragma once

#include <cstddef>
#include <string>

namespace chaindd::harness {

/// The cores that this process may use, within its affinity and its cgroup's quota.
unsigned usable_cores();

/// Most of the bytes that the machine, the cgroup and `ulimit` leave free.
std::size_t usable_memory();

/// The most bytes that this process has had resident.
std::size_t peak_resident_memory();

/// Processor, cores, memory and system in one line, without the host's name.
std::string describe_machine();

}  // namespace chaindd::harness
