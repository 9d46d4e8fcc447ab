#include "sweep/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "cli/sweep_arguments.hpp"
#include "data/data_dir.hpp"
#include "report/report.hpp"
#include "rows/columns.hpp"
#include "rows/saved_orders.hpp"
#include "slurm/driver.hpp"
#include "support/interrupt.hpp"
#include "support/io.hpp"
#include "support/machine.hpp"
#include "support/note.hpp"
#include "sweep/spec.hpp"

namespace chaindd::harness {
namespace {

void check_sweep_usage(const Arguments& arguments) {
  if (!arguments.has("out") && !arguments.flag("dry-run")) {
    throw InputError("sweep needs --out DIR, the folder for its results");
  }
  if (arguments.flag("slurm")) {
    if (arguments.has("max-memory")) {
      throw InputError("--max-memory is for this machine; for Slurm, set max-memory in the file");
    }
  } else if (arguments.words.size() > 1) {
    throw InputError("unexpected '" + arguments.words[1] + "'; words after -- are for --slurm");
  } else if (arguments.has("pack")) {
    throw InputError("--pack is for --slurm");
  } else if (arguments.has("slurm-patience")) {
    throw InputError("--slurm-patience is for --slurm");
  }
}

/// By default the rows' threads fill the cores.
Resources sweep_resources(const Arguments& arguments, const std::vector<Row>& rows) {
  std::uint64_t widest = 1;
  for (const Row& row : rows) {
    widest = std::max<std::uint64_t>(widest, row.options.threads.value_or(1));
  }
  return read_resources(arguments, std::max<unsigned>(usable_cores() / widest, 1), usable_memory());
}

int list_rows(const std::vector<Row>& rows) {
  Columns columns = asked_columns(rows);
  if (std::any_of(rows.begin(), rows.end(),
                  [](const Row& row) { return row.options.threads.has_value(); })) {
    columns.emplace_back("threads");
  }
  write_file("-", to_aligned_text(tabulate(columns, rows, Results(rows.size(), Result{}))));
  return exit_done;
}

void summarize_sweep(const Sweep& sweep, const std::string& path) {
  const auto count = [&](Status status) {
    return std::count_if(sweep.results().begin(), sweep.results().end(),
                         [&](const auto& result) { return result && result->status == status; });
  };
  const auto failed = count(Status::error) + count(Status::timeout) + count(Status::out_of_memory);
  std::string text =
      fmt::format("{}: {} of {} rows ok", path, count(Status::ok), sweep.rows().size());
  if (failed > 0) {
    text += fmt::format("; {} failed, which --retry-failed runs again", failed);
  }
  if (count(Status::input_absent) > 0) {
    text += fmt::format("; {} lack an input of the paper, which 'chaindd fetch-data' downloads",
                        count(Status::input_absent));
  }
  if (interrupted()) {
    text += "; interrupted, and the same command goes on from here";
  }
  sweep.note_stale_results();
  note(text);
}

int run_sweep_file(const Arguments& arguments) {
  check_sweep_usage(arguments);
  const std::string& spec = arguments.words.front();
  if (arguments.flag("slurm-task")) {
    Store store(arguments.text("out"));
    slurm::run_task(spec, store);
    return exit_done;
  }
  const SpecPaths paths{std::filesystem::path(spec).parent_path(), data_dir(arguments)};
  Settings overrides;
  if (arguments.has("repeat")) {
    overrides.set("repeat", expand_row_option("repeat", arguments.text("repeat")).front());
  }
  const std::vector<Row> rows = read_spec(spec, paths, overrides);
  const Resources resources = sweep_resources(arguments, rows);
  const slurm::Options slurm_options{
      slurm::SbatchOptions({arguments.words.begin() + 1, arguments.words.end()}),
      arguments.integer("pack", 0, 1, max_rows), arguments.integer("jobs"),
      arguments.flag("retry-failed"),
      parse_seconds("slurm-patience", arguments.text("slurm-patience", "65"))};
  if (arguments.flag("dry-run")) {
    return list_rows(rows);
  }

  Store store(arguments.text("out"));
  store.lock();
  const std::string results_path = std::filesystem::path(store.folder()) / "results.csv";
  OutputFile results_file(results_path);
  Sweep sweep(rows, store, [&](std::size_t, const Result& saved) {
    return (arguments.flag("retry-failed") && saved.status != Status::ok) ||
           (arguments.flag("rerun-stale") && is_stale(saved));
  });
  note(fmt::format("{} rows, {} to run", rows.size(), sweep.missing().size()));
  if (arguments.flag("slurm")) {
    slurm::run_missing_rows(sweep, slurm_options);
  } else {
    sweep.run_here(resources);
  }

  Columns columns = all_columns(rows);
  columns.emplace_back("commit");
  results_file.stream() << to_csv(tabulate(columns, rows, sweep.results()));
  results_file.commit();
  save_orders(rows, sweep.results(), paths.folder);
  if (!interrupted() && !arguments.flag("no-plots")) {
    plot_sweep(store.folder());
  }
  summarize_sweep(sweep, results_path);
  return exit_status(sweep.results());
}

}  // namespace

Command sweep_command() {
  return {
      .name = "sweep",
      .usage = "SPEC.toml --out DIR [options] [-- SBATCH-OPTION...]",
      .summary = "run the rows of a sweep file, here or on Slurm, and resume",
      .words = {"SPEC.toml", "..."},
      .options = with_sweep_options(
          {{"out", "DIR", "the folder for results.csv, the plots and the finished rows"},
           {"dry-run", "", "check the file and list its rows"},
           {"repeat", "N", "measure each row N times; give the median time and the spread"},
           {"retry-failed", "", "run the rows again that failed before"},
           {"no-plots", "", "stop after results.csv"},
           {"slurm", "", "submit the missing rows as job arrays; sbatch gets the words after --"},
           {"pack", "N", "rows in each Slurm task (default: only tiny rows share one)"},
           {"slurm-patience", "SECONDS", "for a slow controller or file system (default: 65)"},
           {"slurm-task", "", "what the tasks of --slurm call; not for use by hand"}}),
      .examples = {"chaindd sweep experiments/sweeps/worst-cases.toml --out out/worst-cases",
                   "chaindd sweep my.toml --out out/my --jobs 4 --repeat 5",
                   "chaindd sweep my.toml --out out/my --slurm -- --partition=long --account=lab"},
      .run = run_sweep_file};
}

}  // namespace chaindd::harness
