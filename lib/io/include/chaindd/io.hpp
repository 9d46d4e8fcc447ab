#pragma once

#include <chaindd/chaindd.hpp>
#include <chaindd/io/count.hpp>
#include <chaindd/io/errors.hpp>
#include <chaindd/io/options.hpp>
#include <chaindd/io/reach.hpp>
#include <chaindd/io/recorder.hpp>
#include <chaindd/io/workload.hpp>
#include <cstddef>
#include <filesystem>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

/// Circuits, formulas and saved diagrams, from and to files. Bad input throws InputError.
namespace chaindd::io {

/// Named functions of one manager: what load() gives and save() takes.
struct Model {
  /// Has the variables' names and order.
  Manager manager;
  /// The functions.
  std::vector<Function> outputs;
  /// One per output. For save() there may be none.
  std::vector<std::string> output_names;
  /// For each variable of the input, the manager's. In a new manager they are the same.
  std::vector<Variable> variables;
  /// As in Workload.
  std::string latch_resets;
  /// The largest joint size at an Opcode::peak, if the program has any.
  std::optional<std::size_t> peak_nodes;
  /// The time of building alone.
  double seconds = 0;
  /// Of the manager that built it, when it had.
  Statistics statistics;

  /// The output of this name. Throws UsageError if there is none.
  [[nodiscard]] const Function& output(std::string_view name) const;
};

/// Reads a file, or standard input for "-", and builds it in a new manager.
Model load(const std::filesystem::path& path, Kind kind, const Options& options = {});
/// Reads a stream to its end, and builds it in a new manager.
Model load(std::istream& in, Kind kind, const Options& options);

/// Builds a file in an existing manager, so that it can be compared or combined with what is there.
/// Variables are matched by name, or by number if the file has no names. Others are added below
/// them, as NewVariables::free.
Model load(const std::filesystem::path& path, const Manager& manager, const Options& options = {});
/// The same from a stream.
Model load(std::istream& in, const Manager& manager, const Options& options);

/// The second half of load(), after read(): a workload can be built any number of times.
Model build(const Workload& workload, Kind kind, const Options& options = {});
/// The same in an existing manager. Threads, limits, reordering and a progress callback that the
/// options give take the place of the manager's own, which are put back afterwards.
Model build(const Workload& workload, const Manager& manager, const Options& options = {});

/// Writes .cdd, .dddmp, .blif or .cmd, whole or not at all. A name that the format cannot hold is
/// changed, with a note.
void save(const std::filesystem::path& path, const Model& model, const Options& options = {});
/// The same to a stream, which should be binary. Throws Error if the stream fails.
void save(std::ostream& out, const Model& model, const Options& options);

}  // namespace chaindd::io
