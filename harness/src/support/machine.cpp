#include "support/machine.hpp"

#include <fmt/format.h>
#include <sched.h>
#include <sys/resource.h>
#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <vector>

#include "support/descriptor.hpp"

namespace chaindd::harness {
namespace {

/// The rest of the line after `label`, which starts a line.
std::string text_after(const std::string& text, const std::string& label) {
  const std::size_t found = ("\n" + text).find("\n" + label);
  if (found == std::string::npos) {
    return {};
  }
  const auto start = std::min(text.find_first_not_of(" \t:", found + label.size()), text.size());
  return text.substr(start, text.find('\n', start) - start);
}

/// 0 if there is none, as for the "max" of a cgroup without a limit.
double number_in(const std::string& path, const std::string& label = {}) {
  return std::strtod(text_after(read_if_present(path), label).c_str(), nullptr);
}

/// This process's cgroup and those above it, in version 2 and under a controller of version 1.
std::vector<std::string> cgroup_folders(const std::string& controller) {
  const std::string groups = read_if_present("/proc/self/cgroup");
  std::vector<std::string> folders;
  for (const std::string& name : {std::string(), controller}) {
    const std::size_t found = groups.find(":" + name + ":");
    if (found == std::string::npos) {
      continue;
    }
    const std::size_t start = found + name.size() + 2;
    const std::string path = groups.substr(start, groups.find('\n', start) - start) + "/";
    for (auto end = path.find('/'); end != std::string::npos; end = path.find('/', end + 1)) {
      folders.push_back("/sys/fs/cgroup/" + name + path.substr(0, end + 1));
    }
  }
  return folders;
}

double installed_memory() {
  return static_cast<double>(::sysconf(_SC_PHYS_PAGES)) *
         static_cast<double>(::sysconf(_SC_PAGESIZE));
}

}  // namespace

double free_in_cgroup(const std::string& folder) {
  const double limit =
      number_in(folder + "memory.max") + number_in(folder + "memory.limit_in_bytes");
  if (limit <= 0) {
    return HUGE_VAL;
  }
  // Cached files count as usage, but the kernel drops them on demand. Usage includes the groups
  // below, which in version 1 only the counters named total_ do.
  const std::string stat = folder + "memory.stat";
  const std::string total = text_after(read_if_present(stat), "total_").empty() ? "" : "total_";
  const double used =
      number_in(folder + "memory.current") + number_in(folder + "memory.usage_in_bytes") -
      number_in(stat, total + "inactive_file ") - number_in(stat, total + "active_file ");
  return std::max(limit - used, limit / 16);
}

unsigned usable_cores() {
  cpu_set_t allowed;
  double cores = ::sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : static_cast<double>(::sysconf(_SC_NPROCESSORS_ONLN));
  for (const std::string& folder : cgroup_folders("cpu,cpuacct")) {
    const std::string limit = read_if_present(folder + "cpu.max") +
                              read_if_present(folder + "cpu.cfs_quota_us") +
                              read_if_present(folder + "cpu.cfs_period_us");
    char* rest = nullptr;
    const double quota = std::strtod(limit.c_str(), &rest);
    if (quota > 0) {
      cores = std::min(cores, std::ceil(quota / std::strtod(rest, nullptr)));
    }
  }
  return static_cast<unsigned>(std::max(cores, 1.0));
}

std::size_t usable_memory() {
  const double available = 1024 * number_in("/proc/meminfo", "MemAvailable");
  double bytes = available > 0 ? available : installed_memory();
  for (const std::string& folder : cgroup_folders("memory")) {
    bytes = std::min(bytes, free_in_cgroup(folder));
  }
  for (const auto resource : {RLIMIT_AS, RLIMIT_DATA}) {
    if (rlimit limit{}; ::getrlimit(resource, &limit) == 0) {
      bytes = std::min(bytes, static_cast<double>(limit.rlim_cur));
    }
  }
  return static_cast<std::size_t>(0.9 * bytes);
}

std::size_t resident_memory(int process_id) {
  const std::string pages = read_if_present(fmt::format("/proc/{}/statm", process_id));
  std::size_t resident = 0;
  std::size_t mapped = 0;
  std::sscanf(pages.c_str(), "%*u %zu %zu", &resident, &mapped);
  return (resident - mapped) * ::sysconf(_SC_PAGESIZE);
}

std::size_t peak_memory() {
  return static_cast<std::size_t>(1024 * number_in("/proc/self/status", "VmHWM"));
}

std::string describe_machine() {
  utsname system{};
  ::uname(&system);
  const std::string model = text_after(read_if_present("/proc/cpuinfo"), "model name");
  return fmt::format("{}, {} cores, {:.0f} GiB, {} {}", model.empty() ? "unknown processor" : model,
                     usable_cores(), installed_memory() / 0x1p30, system.sysname, system.machine);
}

}  // namespace chaindd::harness
