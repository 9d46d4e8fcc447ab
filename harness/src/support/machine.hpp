#pragma once

#include <cstddef>
#include <ctime>
#include <string>

namespace chaindd::harness {

/// The cores that this process may use, within its affinity and its cgroup's quota.
unsigned usable_cores();

/// Most of the bytes that the machine, the cgroup and `ulimit` leave free.
std::size_t usable_memory();

/// The bytes left in the cgroup with this folder, which ends in a slash. Infinite without a limit.
double free_in_cgroup(const std::string& folder);

/// The bytes that a process has resident, without mapped files; 0 once it has ended.
std::size_t resident_memory(int process_id);

/// The most bytes that this process has had resident.
std::size_t peak_memory();

/// The time that all threads of this process have run.
inline double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

/// Processor, cores, memory and system in one line, without the host's name.
std::string describe_machine();

}  // namespace chaindd::harness
