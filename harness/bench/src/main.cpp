#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <numeric>

#include "cells.hpp"
#include "cli/parse.hpp"
#include "cli/row_options.hpp"
#include "operations.hpp"
#include "summary.hpp"
#include "support/build_stamp.hpp"
#include "support/descriptor.hpp"
#include "support/io.hpp"
#include "support/machine.hpp"
#include "support/note.hpp"

namespace chaindd::bench {
namespace {

using harness::Arguments;

const std::vector<harness::Option> bench_options{
    {"workload", "LIST", "only these workloads, by the names that --list shows"},
    {"group", "LIST", "only these, as --list shows them, or operations"},
    {"kind", "LIST", "these kinds, however slow (default: those of the group)"},
    {"threads", "LIST", "these thread counts (default: those of the group)"},
    {"repeat", "N", "runs of each cell (default 3; five times as many for small work)"},
    {"cell-seconds", "N", "do not repeat a cell that has taken this long in all (default 2)"},
    {"total-seconds", "N", "repeat nothing after this long (default 570)"},
    {"time-limit", "N", "seconds for one run (default 20 for a peer or against ABC, else 120)"},
    {"package", "LIST", "of chaindd, buddy, cudd, oxidd, sylvan and abc (default: all there are)"},
    {"peer-sizes", "TABLE,CACHE", "entries to start the peers with, instead of the tuned ones"},
    {"smoke", "", "tiny cases, to check the benchmarks themselves"},
    {"list", "", "name the cells and run nothing"},
    {"out", "DIR", "write bench.csv and its companions there"}};

/// Prints one line per run, and keeps the times.
class Reporter : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& /*context*/) override { return true; }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      const std::string& name = run.run_name.function_name;
      const double seconds = run.real_accumulated_time / static_cast<double>(run.iterations);
      const std::size_t slash = name.find('/');
      times.rows.push_back(
          {name.substr(0, slash), name.substr(slash + 1), fmt::format("{:.3g}", seconds)});
      fmt::print(stderr, "{:<44} {:10.4g} s\n", name, seconds);
    }
  }

  harness::Table times{{"operation", "kind", "seconds"}};
};

std::vector<std::string> list_of(const Arguments& arguments, const std::string& option) {
  return arguments.has(option) ? harness::parse_list(option, arguments.text(option))
                               : std::vector<std::string>();
}

Selection read_selection(const Arguments& arguments, const std::vector<Case>& cases) {
  Selection selection{.workloads = list_of(arguments, "workload"),
                      .groups = list_of(arguments, "group"),
                      .packages = list_of(arguments, "package"),
                      .repeats = static_cast<unsigned>(arguments.integer("repeat", 3, 1, 1000))};
  std::vector<std::string> workloads;
  std::vector<std::string> groups{"operations"};
  for (const Case& of : cases) {
    workloads.push_back(of.name);
    if (std::ranges::count(groups, to_string(of.group)) == 0) {
      groups.push_back(to_string(of.group));
    }
  }
  for (std::string& name : selection.workloads) {
    name = harness::parse_choice("workload", name, workloads);
  }
  for (std::string& name : selection.groups) {
    name = harness::parse_choice("group", name == "image" ? "loops" : name, groups);
  }
  std::vector<std::string> names;
  for (const Package& package : packages()) {
    names.push_back(package.name);
  }
  for (std::string& name : selection.packages) {
    name = harness::parse_choice("package", name, names);
  }
  if (arguments.has("kind")) {
    selection.kinds = harness::parse_kinds("kind", arguments.text("kind"));
  }
  for (const std::string& count : list_of(arguments, "threads")) {
    selection.threads.push_back(harness::parse_integer("threads", count, 1, harness::max_threads));
  }
  return selection;
}

std::vector<Case> read_cases(const Arguments& arguments) {
  std::vector<Case> cases = arguments.flag("smoke") ? smoke_cases() : all_cases();
  if (arguments.has("peer-sizes")) {
    const auto sizes =
        harness::parse_integers("peer-sizes", arguments.text("peer-sizes"), 100, 1 << 30);
    for (Case& of : cases) {
      if (of.sizes.nodes > 0) {
        of.sizes = {static_cast<int>(sizes.front()), static_cast<int>(sizes.back())};
      }
    }
  }
  return cases;
}

Measurement measure(const Cell& cell) {
  if (const std::string input = input_of(cell.of);
      !input.empty() && !std::filesystem::exists(input)) {
    return {Status::input_absent};
  }
  return cell.package->run(cell.of, cell.kind, cell.threads);
}

unsigned time_limit_of(const Cell& cell, const Arguments& arguments) {
  const bool is_short = cell.is_peer() || cell.of.group == Group::order;
  return static_cast<unsigned>(arguments.integer("time-limit", is_short ? 20 : 120, 1, 1'000'000));
}

bool wants_another_run(const Cell& cell, double cell_seconds) {
  const double spent =
      std::accumulate(cell.runs.begin(), cell.runs.end(), 0.0,
                      [](double sum, const Measurement& run) { return sum + run.seconds; });
  return cell.is_measured() && cell.runs.size() < cell.wanted_runs && spent < cell_seconds;
}

/// Each round runs every cell once, so a slow spell of the machine hits all packages alike.
void run_in_rounds(Cells& cells, const Arguments& arguments) {
  const auto cell_seconds = static_cast<double>(arguments.integer("cell-seconds", 2));
  const auto total_seconds = static_cast<double>(arguments.integer("total-seconds", 570));
  const harness::Stopwatch stopwatch;
  const auto is_due = [&](const Cell& cell) {
    return cell.runs.empty() ||
           (wants_another_run(cell, cell_seconds) && stopwatch.seconds() < total_seconds);
  };
  while (std::ranges::any_of(cells, is_due)) {
    for (Cell& cell : cells) {
      if (!is_due(cell)) {
        continue;
      }
      const Measurement& run = cell.runs.emplace_back(in_child_processes(
          [&] { return measure(cell); }, cell.processes, time_limit_of(cell, arguments)));
      fmt::print(stderr, "{:<44} {}\n", cell.name(),
                 run.status == Status::ok ? fmt::format("{:10.4g} s {:6.0f} MB {:10} nodes",
                                                        run.seconds, run.memory_mb, run.nodes)
                                          : to_string(run.status));
    }
  }
}

harness::Table time_operations(const Selection& selection, bool smoke) {
  Reporter reporter;
  const bool is_chosen = selection.groups.empty()
                             ? selection.workloads.empty()
                             : std::ranges::count(selection.groups, "operations") > 0;
  if (!is_chosen) {
    return {reporter.times.columns};
  }
  for (const Kind kind : all_kinds) {
    if (selection.kinds.empty() || std::ranges::count(selection.kinds, kind) > 0) {
      register_operations(kind, smoke ? 4 : 10);
    }
  }
  benchmark::RunSpecifiedBenchmarks(&reporter);
  return reporter.times;
}

harness::Table machine_table() {
  const harness::BuildStamp& stamp = harness::build_stamp;
  return {{"machine", "compiler", "build", "commit"},
          {{harness::describe_machine(), std::string(stamp.compiler), std::string(stamp.type),
            std::string(stamp.commit)}}};
}

int run_benchmarks(const Arguments& arguments) {
  const std::vector<Case> cases = read_cases(arguments);
  const Selection selection = read_selection(arguments, cases);
  Cells cells = choose_cells(cases, selection);
  if (arguments.flag("list")) {
    for (const Cell& cell : cells) {
      fmt::print("{}\n", cell.name());
    }
    return harness::exit_done;
  }
  const std::string out = arguments.text("out");
  if (!out.empty()) {
    harness::make_folder(out);
  }

  run_in_rounds(cells, arguments);
  const harness::Table operations = time_operations(selection, arguments.flag("smoke"));
  const harness::Table workloads = table_of(cells);
  fmt::print("{}\n{}", harness::to_aligned_text(workloads),
             harness::to_aligned_text(summary_of(cells)));
  if (!out.empty()) {
    harness::write_file(out + "/bench.csv", harness::to_csv(workloads));
    harness::write_file(out + "/bench-operations.csv", harness::to_csv(operations));
    harness::write_file(out + "/bench-machine.csv", harness::to_csv(machine_table()));
  }

  std::vector<std::string> faults = size_differences(cells);
  for (const Cell& cell : cells) {
    if (cell.status() == Status::error) {
      faults.push_back(cell.name() + " failed");
    } else if (!cell.is_measured()) {
      harness::note("the summary leaves out " + cell.name() + ": " + to_string(cell.status()));
    }
  }
  std::ranges::for_each(faults, harness::note);
  return faults.empty() ? harness::exit_done : harness::exit_differs;
}

int run_command_line(const std::vector<std::string>& words) {
  const Arguments arguments = harness::parse_arguments(bench_options, words);
  if (!arguments.words.empty()) {
    throw harness::InputError("unexpected '" + arguments.words.front() + "'; see --help");
  }
  if (!arguments.has("help")) {
    return run_benchmarks(arguments);
  }
  fmt::print("Usage: chaindd-bench [options]\n\nOptions:\n");
  for (const harness::Option& option : bench_options) {
    fmt::print("  --{:<26}{}\n", option.name + " " + option.value, option.help);
  }
  return harness::exit_done;
}

}  // namespace
}  // namespace chaindd::bench

int main(int argc, char** argv) {
  try {
    int own_arguments = 1;
    benchmark::Initialize(&own_arguments, argv);
    return chaindd::bench::run_command_line({argv + 1, argv + argc});
  } catch (const std::exception& error) {
    chaindd::harness::note(error.what());
    return chaindd::harness::exit_bad_input;
  }
}
