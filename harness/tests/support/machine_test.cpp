#include "support/machine.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>

#include "support/io.hpp"

namespace chaindd::harness {
namespace {

double free_with(const std::vector<std::pair<std::string, std::string>>& files) {
  const std::string folder = testing::TempDir() + "cgroup" + std::to_string(::getpid()) + "/";
  std::filesystem::create_directory(folder);
  for (const auto& [name, text] : files) {
    write_file(folder + name, text);
  }
  const double bytes = free_in_cgroup(folder);
  std::filesystem::remove_all(folder);
  return bytes;
}

TEST(Cgroup, Version1CountsTheCachedFilesOfItsDescendants) {
  EXPECT_EQ(free_with({{"memory.limit_in_bytes", "1000\n"},
                       {"memory.usage_in_bytes", "900\n"},
                       {"memory.stat",
                        "inactive_file 10\nactive_file 20\n"
                        "total_inactive_file 300\ntotal_active_file 400\n"}}),
            800);
}

TEST(Cgroup, Version2HasThemInItsOwnCounters) {
  EXPECT_EQ(free_with({{"memory.max", "1000\n"},
                       {"memory.current", "900\n"},
                       {"memory.stat", "inactive_file 300\nactive_file 400\n"}}),
            800);
}

}  // namespace
}  // namespace chaindd::harness
