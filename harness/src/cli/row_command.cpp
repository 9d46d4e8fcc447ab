#include "cli/row_command.hpp"

#include <unistd.h>

#include <algorithm>
#include <numeric>

#include "rows/printer.hpp"
#include "rows/saved_orders.hpp"
#include "rows/scheduler.hpp"
#include "rows/smallest_kind.hpp"
#include "rows/streams.hpp"
#include "support/io.hpp"
#include "support/machine.hpp"

namespace chaindd::harness {
namespace {

void throw_if_bad_input(std::size_t /*index*/, const Result& result) {
  if (result.is_bad_input) {
    throw InputError(result.message);
  }
}

/// A later row may refuse what the first accepts, such as a symbol outside its alphabet.
void check_inputs(const std::vector<Row>& rows, Resources resources) {
  std::vector<std::size_t> readers;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const bool is_new = i == 0 || rows[i].request.parameters != rows[i - 1].request.parameters;
    if (is_new && !rows[i].input_files().empty()) {
      readers.push_back(i);
    }
  }
  if (readers != std::vector<std::size_t>{0}) {
    resources.read_only = true;
    run_rows(rows, readers, resources, {throw_if_bad_input});
  }
}

}  // namespace

std::vector<Option> row_command_options() {
  std::vector<Option> options = row_options();
  options.push_back({"format", "table|csv|json", "default: table"});
  options.push_back({"output", "FILE", "instead of standard output; written whole or not at all"});
  return options;
}

int run_and_print(std::vector<Row> rows, const Arguments& arguments) {
  const std::string format = arguments.choice("format", {"table", "csv", "json"});
  for (const Row& row : rows) {
    if (row.kind.successor && row.command != "run") {
      refuse_successor(row.kind, "'" + row.command + "'");
    }
  }
  OutputFile output(arguments.text("output"));
  if (arguments.has("save-order")) {
    const OutputFile trial(arguments.text("save-order"));
  }
  std::optional<OutputFile> witness;
  if (arguments.has("witness")) {
    witness.emplace(arguments.text("witness"));
  }
  keep_streams(rows);
  const Resources resources{.threads = usable_cores(),
                            .memory = *rows[0].options.for_library().memory_limit,
                            .advises = true};
  check_inputs(rows, resources);

  Results results(rows.size());
  Printer printer(format, rows, results, output.stream());
  RowEvents events{[&](std::size_t index, Result result) {
    throw_if_bad_input(index, result);
    note_failure(rows[index], result);
    results[index] = std::move(result);
    if (format == "csv") {
      printer.catch_up();
    }
  }};
  if (!arguments.has("output") && ::isatty(STDOUT_FILENO) == 1) {
    events.tick = [&] { printer.catch_up(); };
  }
  std::vector<std::size_t> all(rows.size());
  std::iota(all.begin(), all.end(), 0);
  run_rows(rows, all, resources, events);

  if (results.front()) {
    printer.finish();
    output.commit();
    save_orders(rows, results);
    if (rows.front().command == "run" && ::isatty(STDERR_FILENO) == 1) {
      note_smallest_kind(rows, results);
    }
    if (witness) {
      const auto complete = std::ranges::find_if(
          results, [](const auto& result) { return result && result->status == Status::ok; });
      witness->stream()
          << (complete == results.end() ? results.front() : *complete)->cells.text("witness");
      witness->commit();
    }
  }
  return exit_status(results);
}

}  // namespace chaindd::harness
