#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "cli/sweep_arguments.hpp"
#include "data/data_dir.hpp"
#include "data/paper_inputs.hpp"
#include "report/report.hpp"
#include "reproduce/comparison.hpp"
#include "reproduce/schedule.hpp"
#include "reproduce/tables.hpp"
#include "support/installation.hpp"
#include "support/interrupt.hpp"
#include "support/io.hpp"
#include "support/machine.hpp"
#include "support/note.hpp"
#include "sweep/sweep.hpp"

namespace chaindd::harness {
namespace {

using Selection = std::vector<const Experiment*>;

Selection select_experiments(const std::vector<Experiment>& all, const Arguments& arguments) {
  std::vector<std::string> names;
  names.reserve(all.size());
  for (const Experiment& experiment : all) {
    names.push_back(experiment.name);
  }
  std::set<std::string> wanted;
  for (const std::string& name :
       arguments.has("only") ? parse_list("only", arguments.text("only")) : names) {
    wanted.insert(parse_choice("only", name, names));
  }
  Selection selection;
  for (const Experiment& experiment : all) {
    if (wanted.contains(experiment.name)) {
      selection.push_back(&experiment);
    }
  }
  return selection;
}

Resources reproduce_resources(const Arguments& arguments) {
  // A row gets a share of the memory, and one that overruns its share is run again.
  const bool is_full = arguments.flag("full");
  const std::size_t least_share = std::size_t{is_full ? 2048U : 900U} << 20U;
  const std::size_t default_tier_memory = std::size_t{3700} << 20U;
  const std::size_t memory = std::min(usable_memory(), is_full ? SIZE_MAX : default_tier_memory);
  const auto jobs = std::clamp<std::size_t>(memory / least_share, 1, usable_cores());
  return read_resources(arguments, static_cast<unsigned>(jobs), memory);
}

/// Writes and prints each table and then the totals, and gives the exit status.
int present_tables(const Selection& selection, const Schedule& schedule, const Sweep& sweep) {
  std::vector<Outcome> in_paper;
  std::vector<Outcome> beyond_paper;
  std::string text;
  bool differs = false;
  for (const Experiment* experiment : selection) {
    const std::vector<Outcome> outcomes = judge(*experiment, [&](const Cell& cell) {
      const std::optional<std::size_t> index = schedule.index_of(cell);
      return index && sweep.results()[*index] ? &*sweep.results()[*index] : nullptr;
    });
    write_file(sweep.store().folder() + "/" + experiment->name + ".csv",
               to_csv(cell_table(*experiment, outcomes)));
    text += comparison_text(*experiment, outcomes) + '\n';
    for (const Outcome& outcome : outcomes) {
      (experiment->is_beyond_paper ? beyond_paper : in_paper).push_back(outcome);
      differs = differs || outcome.verdict == Verdict::differs;
    }
  }
  text += in_paper.empty() ? "" : "Total for the paper's tables, " + tally_text(in_paper) + '\n';
  text += beyond_paper.empty() ? "" : "Total beyond the paper, " + tally_text(beyond_paper) + '\n';
  write_file("-", text);
  return differs ? exit_differs : exit_status(sweep.results());
}

/// The index also keeps the tables that an earlier --only left in the folder.
void write_index(const std::vector<Experiment>& all, const std::string& folder, bool is_full) {
  Selection present;
  for (const Experiment& experiment : all) {
    if (std::filesystem::exists(folder + "/" + experiment.name + ".csv")) {
      present.push_back(&experiment);
    }
  }
  write_file(folder + "/experiments.csv", to_csv(index_table(present, is_full)));
  write_file(folder + "/machine.csv", to_csv(machine_table(is_full)));
}

void advise_on_what_is_left(const Selection& selection, const Schedule& schedule,
                            const Arguments& arguments) {
  std::set<std::string> absent;
  bool has_slow_cells = false;
  for (const Experiment* experiment : selection) {
    for (const Cell& cell : experiment->cells) {
      absent.insert(cell.row ? absent_input(*cell.row) : "");
      has_slow_cells = has_slow_cells || (cell.row && !schedule.index_of(cell));
    }
  }
  absent.erase("");
  if (interrupted()) {
    note("interrupted; the same command goes on from here");
  } else if (has_slow_cells) {
    note("--full also runs the slow cells, which are shown as not-run");
  }
  if (absent.erase(std::string(password_list)) > 0) {
    note(
        "the password list that the paper measured is not available, so its cells stay "
        "input-absent");
  }
  if (!absent.empty()) {
    note(
        fmt::format("{} inputs are not in {}. To get them, run 'chaindd fetch-data' "
                    "(build/bin/chaindd in a checkout), or name their folder in CHAINDD_DATA",
                    absent.size(), data_dir(arguments)));
  }
}

int reproduce_tables(const Arguments& arguments) {
  const std::string folder = arguments.has("experiments") ? arguments.text("experiments")
                                                          : resource_folder("experiments").string();
  const std::vector<Experiment> all = read_experiments(folder, data_dir(arguments));
  const Selection selection = select_experiments(all, arguments);
  const Schedule schedule(selection, arguments.flag("full"));
  const Resources resources = reproduce_resources(arguments);

  Store store(arguments.text("out", "out"));
  store.lock();
  // A rebuild repeats the quick rows, which check it. The slow ones are kept, and marked.
  Sweep sweep(schedule.rows(), store, [&](std::size_t index, const Result& saved) {
    return saved.status != Status::ok ||
           (is_stale(saved) && (!schedule.is_slow(index) || arguments.flag("rerun-stale")));
  });
  const auto saved =
      std::count_if(sweep.results().begin(), sweep.results().end(),
                    [](const auto& result) { return result && result->status == Status::ok; });
  note(fmt::format("{} rows to run, {} already in {}", sweep.missing().size(), saved,
                   store.folder()));
  sweep.run_here(resources);

  const int status = present_tables(selection, schedule, sweep);
  write_index(all, store.folder(), arguments.flag("full"));
  if (!interrupted() && !arguments.flag("no-report")) {
    write_report(store.folder());
  }
  sweep.note_stale_results();
  advise_on_what_is_left(selection, schedule, arguments);
  return status;
}

}  // namespace

Command reproduce_command() {
  return {
      .name = "reproduce",
      .usage = "[options]",
      .summary = "rebuild the paper's tables and figures, and compare",
      .options = with_sweep_options(
          {{"full", "", "also the slow cells, such as 15-queens and c6288"},
           {"only", "NAME,...", "only these tables, named like their files in experiments/"},
           {"out", "DIR", "for the CSV files, the report and the finished rows (default: out)"},
           {"no-report", "", "stop after the CSV files"},
           {"experiments", "DIR", "read the tables from here, not from those of this program"}}),
      .examples = {"chaindd reproduce", "chaindd reproduce --only circuits,word-sizes",
                   "chaindd reproduce --full --out out/full"},
      .run = reproduce_tables};
}

}  // namespace chaindd::harness
