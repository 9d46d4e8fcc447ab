#include "cli/row_command.hpp"

#include <unistd.h>

#include <numeric>

#include "packages/agreement.hpp"
#include "rows/printer.hpp"
#include "rows/saved_orders.hpp"
#include "rows/scheduler.hpp"
#include "rows/statistics.hpp"
#include "rows/streams.hpp"
#include "support/attempts.hpp"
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
    const Request& request = rows[i].request;
    if ((i == 0 || request != rows[i - 1].request) &&
        (request.is_formula() || !rows[i].input_files().empty())) {
      readers.push_back(i);
    }
  }
  if (readers != std::vector<std::size_t>{0}) {
    resources.checks_only = true;
    run_rows(rows, readers, resources, {throw_if_bad_input});
  }
}

}  // namespace

const Measure& measure_of(const std::string& command) {
  return dynamic_cast<const Measure&>(find_command(command));
}

Usage RowCommand::usage_with(std::string summary, const OptionList& options,
                             std::vector<std::string> examples) {
  return {name(),
          "SOURCE [options]",
          std::move(summary),
          {"SOURCE"},
          options + output_.options(),
          source_.options(),
          std::move(examples)};
}

void RowCommand::prepare(const std::vector<Row>& rows) {
  for (const Row& row : rows) {
    if (row.kind.successor) {
      refuse_successor(row.kind, "'" + name() + "'");
    }
  }
}

Model RowCommand::build(const Workload& workload, const Row& row, const Loader& loader) {
  Model built = loader.build(workload, row.kind.engine);
  Channel& channel = loader.channel();
  loader.begin("counting nodes");
  const Stopwatch deriving;
  channel.cell(field::nodes, row.kind.nodes_of(built.outputs));
  if (row.kind.successor) {
    channel.cell(field::seconds, built.seconds + deriving.seconds());
  } else {
    channel.cell(field::operations, built.statistics.operations);
  }
  if (row.options.stats) {
    send_statistics(built.statistics, built.seconds, channel);
  }
  return built;
}

int RowCommand::run(const std::vector<std::string>& words) {
  std::vector<Row> rows = expand_rows(source_.requests(words), choices_, *this);
  const RowOptions& options = rows.front().options;
  const TableFormat format = output_.format();
  prepare(rows);
  OutputFile output(output_.path);
  if (!options.save_order.empty()) {
    const OutputFile trial(options.save_order);
  }
  keep_streams(rows);
  const Resources resources{
      .threads = usable_cores(),
      .memory = options.max_memory ? options.max_memory->value : usable_memory(),
      .is_attended = true};
  check_inputs(rows, resources);

  Results results(rows.size());
  Printer printer(format, rows, results, output.stream(),
                  [&](Columns& columns) { arrange(columns, rows, *results.front()); });
  RowEvents events{[&](std::size_t index, Result result) {
    throw_if_bad_input(index, result);
    note_failure(rows[index], result);
    results[index] = std::move(result);
    if (format == TableFormat::csv) {
      printer.catch_up();
    }
  }};
  if (output_.path.empty() && ::isatty(STDOUT_FILENO) == 1) {
    events.tick = [&] { printer.catch_up(); };
  }
  std::vector<std::size_t> all(rows.size());
  std::iota(all.begin(), all.end(), 0);
  run_rows(rows, all, resources, events);

  if (results.front()) {
    printer.finish();
    attempt_each({[&] { output.commit(); }, [&] { save_orders(rows, results); },
                  [&] { conclude(rows, results); }});
  }
  return packages_agree(rows, results) ? exit_status(results) : exit_differs;
}

}  // namespace chaindd::harness
