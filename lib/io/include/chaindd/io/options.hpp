#pragma once

#include <chaindd/io/errors.hpp>
#include <chaindd/manager.hpp>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

namespace chaindd::io {

/// The formats of docs/formats.md. All are read; `blif`, `dddmp`, `cmd` and `cdd` are written too.
enum class Format : std::uint8_t {
  isc,
  bench,
  blif,
  aiger,
  pla,
  cnf,
  dddmp,
  buddy,
  set,
  expr,
  cmd,
  cdd,
  uvl,
  graphillion,
  dd_json
};

/// The format with this name or extension, such as "blif" or ".AIG". Throws InputError if none.
Format parse_format(std::string_view name);
/// The format that a path's extension names, perhaps before ".gz" or ".txt".
std::optional<Format> format_of(const std::filesystem::path& path);
/// "isc, bench, ...": the names that parse_format() takes.
std::string format_names();

/// A rule for the variable order.
enum class Order : std::uint8_t {
  automatic,  ///< Found from the input's structure. A saved diagram or a script keeps its own.
  plain,      ///< `fanin` for a circuit, and else `file`.
  file,       ///< As the file lists its variables.
  fanin,      ///< For circuits: as a depth-first search from the outputs reaches the inputs.
  comments    ///< For CNF files: as the comments that name the variables follow each other.
};

/// A rule; an order file; every variable's name, top first; or a manager, whose variables of the
/// same names come first and in its order.
using OrderChoice = std::variant<Order, std::filesystem::path, std::vector<std::string>, Manager>;

/// When to sift.
enum class Reorder : std::uint8_t {
  none,      ///< Never.
  sift,      ///< Once, when everything is built.
  automatic  ///< Also while building.
};

/// How far a long call has come.
struct Progress {
  std::string_view stage;  ///< Such as "ordering", "building" or "sifting".
  double done = 0;         ///< The share of that stage, from 0 to 1.
  Statistics statistics;   ///< Of the manager, if there is one yet.
};

/// How to read, build and save. Each call uses the members that concern it.
struct Options {
  /// By default from the path's extension. A stream needs it.
  std::optional<Format> format;
  /// The variable order.
  OrderChoice order = Order::automatic;
  /// The outputs to build, in this order; none for all. An item may be a list, such as "a,b".
  std::vector<std::string> outputs;
  /// The variables of an expression, a set or a file of Graphillion; none for its own.
  std::vector<std::string> variables;
  /// The BLIF model to build; empty for the one that no other uses.
  std::string top;
  /// Whether a script may read and store other files. Turn it off for input that you do not trust.
  bool read_included_files = true;
  /// Whether to read a CNF file's projection, weights and multiplier into Workload::question, and
  /// to quantify its hidden variables while building. count() turns it on.
  bool counting = false;
  /// Whether count() and answer() also give each variable's count.
  bool per_variable = false;
  /// Whether every `info` line of a script or recording, the last too, is read as a candidate for
  /// Model::peak_nodes. It then gives no note.
  bool peak = false;
  /// With `counting`: whether any function with the right total will do. A CNF file then loses the
  /// variables that are mere definitions. count() turns it on, unless `per_variable` is.
  bool total_only = false;

  /// As Manager::set_threads().
  std::optional<unsigned> threads;
  /// As Manager::set_memory_limit(), in bytes.
  std::optional<std::size_t> memory_limit;
  /// For ordering, for building and for counting, each. It is lifted afterwards.
  std::optional<std::chrono::duration<double>> time_limit;
  /// Whether to sift.
  Reorder reorder = Reorder::none;
  /// For a new manager: build and sift in this kind, then convert and keep the order.
  std::optional<Kind> reorder_as;

  /// Gets every remark; the library itself prints nothing. Must not be empty.
  Notes notes = [](const std::string&) {};
  /// Called about ten times a second, if given. It may throw to stop the work.
  std::function<void(const Progress&)> progress;

  /// Picks the member of a family. A formula may use these numbers in its ranges and indices, and
  /// in a path each takes the place of its name in braces.
  std::map<std::string, std::int64_t> parameters = {};
  /// Parameters whose values are no numbers. A formula that computes with one is told so.
  std::map<std::string, std::string> word_parameters = {};
};

}  // namespace chaindd::io
