#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <variant>
#include <vector>

#include "support/io.hpp"
#include "support/settings.hpp"

namespace chaindd::bench {

/// Groups are named in the CSV. From `sift` on, each package finds its own variable order.
enum class Group : std::uint8_t { suite, small, scaling, memory, loops, sift, order, reach };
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

/// The strongly connected components of a random network, until that many are found.
struct Components {
  unsigned variables;
  unsigned most;
};
/// The reachable states of a sequential circuit, by the same calls in every package.
struct Circuit {
  std::string file;
};
/// `chaindd run --order auto --reorder auto` against ABC's `collapse`.
struct Collapse {
  std::string file;
};
/// `chaindd reach` against ABC's `reach`.
struct Reach {
  std::string file;
};

/// The entries that a peer's node table and cache start with.
struct TableSizes {
  int nodes = 0;
  int cache = 0;
};

struct Case {
  std::string name;
  Group group;
  std::variant<Source, TinyOperations, NewManager, Scheduler, Solitaire, Components, Circuit,
               Collapse, Reach>
      work;
  TableSizes sizes;
  harness::Reorder reorder = harness::Reorder::none;
  /// Kinds that take minutes here, and so run only when asked for.
  std::vector<Kind> hopeless;
};

std::vector<Case> all_cases();
/// One of each sort, so small that they only show that the benchmarks work.
std::vector<Case> smoke_cases();

/// The operations of a case that is a Source, TinyOperations or a Circuit.
harness::Workload workload_of(const Case& of);
/// The path of the file that it reads, if any.
std::string input_of(const Case& of);

}  // namespace chaindd::bench
