#include <benchmark/benchmark.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <numeric>

#include "cells.hpp"
#include "cli/command.hpp"
#include "cli/parse.hpp"
#include "operations.hpp"
#include "rows/scheduler.hpp"
#include "summary.hpp"
#include "support/build_stamp.hpp"
#include "support/installation.hpp"
#include "support/interrupt.hpp"
#include "support/machine.hpp"
#include "support/note.hpp"
#include "support/subprocess.hpp"
#include "sweep/sweep.hpp"

namespace chaindd::harness {
namespace {

void record_programs(const BenchCells& cells) {
  for (const BenchCell& cell : cells) {
    const std::string& path = cell.row.request.argument_path;
    if (!cell.recorded_arguments.empty() && std::filesystem::is_empty(path)) {
      std::vector<std::string> words{"env", "CHAINDD_RECORD=" + path,
                                     program_folder() / "chaindd-loops"};
      for (const std::string_view word : tokens_of(cell.recorded_arguments)) {
        words.emplace_back(word);
      }
      if (const ToolRun run = run_tool(words, "coreutils"); !run.succeeded) {
        throw Error("cannot record " + cell.workload + ": " + run.errors);
      }
    }
  }
}

/// Of several processes side by side, the slowest counts.
Result run_once(const BenchCell& cell) {
  if (!absent_input(cell.row).empty()) {
    return {Status::input_absent};
  }
  std::vector<std::size_t> copies(cell.processes, 0);
  Result slowest{Status::ok};
  const auto keep_slowest = [&](std::size_t /*index*/, Result result) {
    if (std::pair(result.status, result.cells[field::seconds]) >=
        std::pair(slowest.status, slowest.cells[field::seconds])) {
      slowest = std::move(result);
    }
  };
  const NoteRedirection quiet([](const std::string&) {});
  run_rows({cell.row}, copies, {.jobs = cell.processes, .memory = usable_memory()}, {keep_slowest});
  if (cell.times_reading) {
    slowest.cells.set(field::seconds,
                      slowest.cells[field::seconds] + slowest.cells[field::read_seconds]);
  }
  return slowest;
}

class Benchmarks {
 public:
  OptionList options() {
    const auto parse_sizes = [](const std::string& option, const std::string& text) {
      const auto sizes = parse_integers(option, text, 100, 1U << 30U);
      return fmt::format("table={},cache={}", sizes.front(), sizes.back());
    };
    return {
        parsed_option("workload", "LIST", "only these workloads, by the names that --list shows",
                      chosen_.workloads, parse_list),
        parsed_option("group", "LIST", "only these, as --list shows them, or operations",
                      chosen_.groups, parse_list),
        parsed_option("package", "LIST", "of chaindd, buddy, cudd, oxidd, ruddy, sylvan and abc",
                      chosen_.packages, parse_list),
        text_option("kind", "LIST", "our kinds (default: those of the group)", chosen_.kinds),
        text_option("threads", "LIST", "these thread counts (default: those of the group)",
                    chosen_.threads),
        number_option("repeat", "N",
                      "runs of each cell (default 3; five times as many for small work)",
                      chosen_.repeats, 1, max_repeats),
        number_option("cell-seconds", "N", "do not repeat a cell that has taken this long in all",
                      cell_seconds_),
        number_option("total-seconds", "N", "repeat nothing after this long", total_seconds_),
        text_option("time-limit", "N", "seconds for one run (default 30 for a peer, else 120)",
                    chosen_.time_limit),
        parsed_option("peer-sizes", "TABLE,CACHE",
                      "entries to start the peers with, instead of the tuned ones",
                      chosen_.peer_settings, parse_sizes),
        flag_option("smoke", "tiny cases, to check the benchmarks themselves", chosen_.is_smoke),
        flag_option("list", "name the cells and run nothing", only_lists_),
        text_option("out", "DIR", "write bench.csv and its companions there", out_)};
  }

  int run() {
    std::ranges::replace(chosen_.groups, std::string("image"), std::string("loops"));
    const std::filesystem::path recordings = program_folder().parent_path() / "recordings";
    make_folder(recordings);
    BenchCells cells = choose_cells(chosen_, recordings);
    if (only_lists_) {
      std::ranges::for_each(cells, [](const BenchCell& cell) { fmt::print("{}\n", cell.name()); });
      return exit_done;
    }
    if (!out_.empty()) {
      make_folder(out_);
    }
    record_programs(cells);
    run_in_rounds(cells);
    const bool times_operations = chosen_.groups.empty()
                                      ? chosen_.workloads.empty()
                                      : std::ranges::count(chosen_.groups, "operations") > 0;
    const std::string kinds = chosen_.kinds.empty() ? "all" : chosen_.kinds;
    publish(cells,
            time_operations(times_operations ? parse_kinds("kind", kinds) : std::vector<Kind>(),
                            chosen_.is_smoke ? 4 : 10));
    bool has_failed = false;
    for (const BenchCell& cell : cells) {
      if (const Result& last = cell.runs.back(); !cell.is_measured()) {
        note(fmt::format("the summary leaves out {}: {} {}", cell.name(), to_string(last.status),
                         last.message));
        has_failed = has_failed || last.status == Status::error;
      }
    }
    return cells_agree(cells) && !has_failed ? exit_done : exit_differs;
  }

 private:
  /// Each round runs every cell once, so a slow spell of the machine hits all packages alike.
  void run_in_rounds(BenchCells& cells) const {
    const Stopwatch stopwatch;
    const auto is_due = [&](const BenchCell& cell) {
      const auto add_time = [](double sum, const Result& run) {
        return sum + run.cells[field::seconds];
      };
      return cell.runs.empty() ||
             (cell.is_measured() && cell.runs.size() < cell.wanted_runs &&
              stopwatch.seconds() < total_seconds_ &&
              std::accumulate(cell.runs.begin(), cell.runs.end(), 0.0, add_time) < cell_seconds_);
    };
    while (std::ranges::any_of(cells, is_due)) {
      for (BenchCell& cell : cells) {
        if (is_due(cell)) {
          const Result& run = cell.runs.emplace_back(run_once(cell));
          end_if_interrupted();
          fmt::print(stderr, "{:<48} {:10.4g} s {:6.0f} MB {:10} nodes {}\n", cell.name(),
                     run.cells[field::seconds], run.cells[field::memory_mb],
                     run.cells[field::nodes], to_string(run.status));
        }
      }
    }
  }

  void publish(const BenchCells& cells, const Table& operations) const {
    const Table workloads = table_of(cells);
    fmt::print("{}\n{}", to_aligned_text(workloads), to_aligned_text(summary_of(cells)));
    if (!out_.empty()) {
      const Table machine{{"machine", "compiler", "build", "commit"},
                          {{describe_machine(), std::string(build_stamp.compiler),
                            std::string(build_stamp.type), std::string(build_stamp.commit)}}};
      write_file(out_ + "/bench.csv", to_csv(workloads));
      write_file(out_ + "/bench-operations.csv", to_csv(operations));
      write_file(out_ + "/bench-machine.csv", to_csv(machine));
    }
  }

  BenchSelection chosen_;
  double cell_seconds_ = HUGE_VAL;
  double total_seconds_ = HUGE_VAL;
  bool only_lists_ = false;
  std::string out_;
};

int run_command_line(const std::vector<std::string>& words) {
  Benchmarks benchmarks;
  const OptionList options = benchmarks.options();
  if (const auto others = parse_arguments(options, words)) {
    if (!others->empty()) {
      throw InputError("unexpected '" + others->front() + "'; see --help");
    }
    return benchmarks.run();
  }
  fmt::print("Usage: chaindd-bench [options]\n\nOptions:\n");
  for (const Option& option : options) {
    fmt::print("  --{:<26}{}\n", option.name + " " + option.value, option.help);
  }
  return exit_done;
}

}  // namespace

}  // namespace chaindd::harness

int main(int argc, char** argv) {
  try {
    int own_arguments = 1;
    benchmark::Initialize(&own_arguments, argv);
    return chaindd::harness::run_command_line({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    chaindd::harness::note(error.what());
    return chaindd::harness::exit_bad_input;
  }
}
