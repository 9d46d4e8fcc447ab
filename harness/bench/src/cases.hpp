#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "support/io.hpp"

namespace chaindd::bench {

/// Groups are named in the CSV, and each serves some of the targets.
enum class Group : std::uint8_t { suite, small, scaling, memory, image, sift };
std::string to_string(Group group);

/// The words of a `chaindd run` command line: a source and its parameters.
struct Source {
  std::vector<std::string> words;
  harness::Settings parameters;
};
struct TinyOperations {
  unsigned count;
};
struct NewManager {};
struct Scheduler {
  unsigned cyclers;
};
struct Solitaire {
  unsigned rows;
  unsigned columns;
};

/// The entries that BuDDy's node table starts with, and those of each of its caches.
struct BuddySizes {
  int nodes = 0;
  int cache = 0;
};

struct Case {
  std::string name;
  Group group;
  std::variant<Source, TinyOperations, NewManager, Scheduler, Solitaire> work;
  BuddySizes buddy;
  harness::Reorder reorder = harness::Reorder::none;
  /// Kinds that take minutes here, and so run only when asked for.
  std::vector<Kind> hopeless;
  bool has_few_chains = false;
};

std::vector<Case> all_cases();
/// One of each sort, so small that they only show that the benchmarks work.
std::vector<Case> smoke_cases();

/// The operations of a case that is a Source or TinyOperations.
harness::Workload workload_of(const Case& of);
bool input_is_absent(const Case& of);

}  // namespace chaindd::bench
