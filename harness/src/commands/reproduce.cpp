#include <fmt/format.h>

#include <algorithm>
#include <cerrno>
#include <filesystem>
#include <set>

#include "cli/command.hpp"
#include "cli/sweep_choices.hpp"
#include "data/fetch.hpp"
#include "report/report.hpp"
#include "reproduce/comparison.hpp"
#include "reproduce/kept.hpp"
#include "reproduce/schedule.hpp"
#include "reproduce/tables.hpp"
#include "reproduce/tally.hpp"
#include "support/installation.hpp"
#include "support/interrupt.hpp"
#include "support/io.hpp"
#include "support/machine.hpp"
#include "support/note.hpp"
#include "sweep/sweep.hpp"

namespace chaindd::harness {
namespace {

using Selection = std::vector<const Experiment*>;

struct ReproduceChoices : SweepChoices {
  bool is_full = false;
  bool fetches = false;
  bool has_no_report = false;
  std::vector<std::string> only;
  std::string out;
  std::string mirror;
  std::string keep;
  std::string experiments;
};

Selection select_experiments(const std::vector<Experiment>& all, const ReproduceChoices& choices) {
  std::vector<std::string> names;
  names.reserve(all.size());
  for (const Experiment& experiment : all) {
    names.push_back(experiment.name);
  }
  std::set<std::string> wanted;
  for (const std::string& name : choices.only.empty() ? names : choices.only) {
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

Resources reproduce_resources(const ReproduceChoices& choices) {
  // A row gets a share of the memory, and one that overruns its share is run again.
  const bool is_full = choices.is_full;
  const std::size_t least_share = std::size_t{is_full ? 2048U : 900U} << 20U;
  const std::size_t default_tier_memory = std::size_t{3700} << 20U;
  const std::size_t memory = std::min(usable_memory(), is_full ? SIZE_MAX : default_tier_memory);
  const auto jobs = std::clamp<std::size_t>(memory / least_share, 1, usable_cores());
  return choices.resources(static_cast<unsigned>(jobs), memory);
}

/// Downloads the inputs that the tables read and the data folder lacks. It goes on without those
/// that it cannot get.
void fetch_absent_inputs(const Selection& selection, const ReproduceChoices& choices) {
  const Fetcher fetcher(choices.mirror, choices.places.data_folder(), 5);
  std::set<std::string> absent;
  for (const Experiment* experiment : selection) {
    for (const Cell& cell : experiment->cells) {
      if (cell.row && !absent_input(*cell.row).empty()) {
        absent.insert({cell.row->request.argument, cell.row->request.parameters.text("order")});
      }
    }
  }
  std::vector<PaperInput> wanted = paper_inputs();
  std::erase_if(wanted, [&](const PaperInput& input) {
    std::error_code error;
    return !absent.contains(input.file) || exists(fetcher.folder() / input.file, error);
  });
  if (wanted.empty()) {
    return;
  }
  note(fmt::format("downloading {} missing inputs into {}; 'make reproduce FETCH=0' skips this",
                   wanted.size(), fetcher.folder().string()));
  try {
    std::ranges::for_each(wanted, [&](const PaperInput& input) { fetcher.fetch(input); });
  } catch (const InputError& error) {
    note(fmt::format("going on without them: {}", error.what()));
  }
}

std::string shell_word(const std::string& text) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("/._-:").find(static_cast<char>(c)) != std::string_view::npos;
  };
  if (!text.empty() && std::ranges::all_of(text, is_plain)) {
    return text;
  }
  std::string word = "'";
  for (const char letter : text) {
    word += letter == '\'' ? std::string("'\\''") : std::string(1, letter);
  }
  return word + "'";
}

/// This command as the user can type it, with the options that name its places.
std::string own_command(const ReproduceChoices& choices) {
  std::string command = shell_word(program_invocation_name) + " reproduce";
  for (const auto& [option, path] :
       {std::pair("experiments", choices.experiments),
        std::pair("data-dir", choices.places.given_data_folder), std::pair("out", choices.out)}) {
    if (!path.empty()) {
      command += fmt::format(" --{} {}", option, shell_word(path));
    }
  }
  return command;
}

/// Writes and prints each table, and gives the exit status. Adds the cells of other builds to
/// `stale`.
int present_tables(const Selection& selection, const Schedule& schedule, const Sweep& sweep,
                   const ReproduceChoices& choices, std::set<const Cell*>& stale) {
  std::string text;
  std::string not_run;
  bool differs = false;
  for (const Experiment* experiment : selection) {
    const auto kept = !choices.keep.empty() ? kept_results(*experiment, choices.keep)
                                            : std::map<const Cell*, Result>();
    const std::vector<Outcome> outcomes = judge(*experiment, [&](const Cell& cell) {
      const std::optional<std::size_t> index = schedule.index_of(cell);
      const Result* result = index && sweep.results()[*index] ? &*sweep.results()[*index] : nullptr;
      const bool is_left_out = result == nullptr || result->status == Status::input_absent;
      return is_left_out && kept.contains(&cell) ? &kept.at(&cell) : result;
    });
    write_file(sweep.store().folder() + "/" + experiment->name + ".csv",
               to_csv(cell_table(*experiment, outcomes)));
    const std::string table = comparison_text(*experiment, outcomes, own_command(choices));
    (table.ends_with("\n\n") ? text : not_run) += table;
    for (std::size_t i = 0; i < outcomes.size(); ++i) {
      differs = differs || outcomes[i].verdict == Verdict::differs;
      if (outcomes[i].is_stale) {
        stale.insert(&experiment->cells[i]);
      }
    }
  }
  write_file("-", text + (not_run.empty() ? "" : not_run + '\n'));
  return differs ? exit_differs : exit_status(sweep.results());
}

/// The index also keeps the tables that an earlier --only left in the folder, or --keep has.
Selection write_index(const std::vector<Experiment>& all, const Selection& selection,
                      const std::string& folder, const ReproduceChoices& choices) {
  Selection present;
  for (const Experiment& experiment : all) {
    const std::string file = "/" + experiment.name + ".csv";
    if (!choices.keep.empty() && std::ranges::count(selection, &experiment) == 0 &&
        std::filesystem::exists(choices.keep + file)) {
      write_file(folder + file, read_text(choices.keep + file, note).content);
    }
    if (std::filesystem::exists(folder + file)) {
      present.push_back(&experiment);
    }
  }
  const bool is_full = choices.is_full;
  write_file(folder + "/experiments.csv",
             to_csv(index_table(present, is_full || !choices.keep.empty())));
  write_file(folder + "/machine.csv", to_csv(machine_table(is_full)));
  return present;
}

void advise_on_what_is_left(const Selection& selection, const Schedule& schedule,
                            const ReproduceChoices& choices) {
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
    note("--full also runs the slow cells");
  }
  absent.erase(std::string(password_list));
  if (!absent.empty()) {
    note(
        fmt::format("some inputs are not in {}. To get them, run 'chaindd fetch-data' "
                    "(build/bin/chaindd in a checkout), or name their folder in CHAINDD_DATA",
                    choices.places.data_folder()));
  }
}

int reproduce_tables(const ReproduceChoices& choices) {
  const std::string folder =
      choices.experiments.empty() ? resource_folder("experiments").string() : choices.experiments;
  if (!choices.keep.empty() && !std::filesystem::is_directory(choices.keep)) {
    throw InputError("--keep: '" + choices.keep + "' is not a folder");
  }
  const Resources resources = reproduce_resources(choices);
  if (choices.fetches) {
    fetch_absent_inputs(
        select_experiments(read_experiments(folder, choices.places.data_folder()), choices),
        choices);
  }
  const std::vector<Experiment> all = read_experiments(folder, choices.places.data_folder());
  const Selection selection = select_experiments(all, choices);
  const Schedule schedule(selection, choices.is_full);

  Store store(choices.out.empty() ? "out" : choices.out);
  store.lock();
  // A rebuild repeats the quick rows, which check it. The slow ones are kept, and marked.
  Sweep sweep(schedule.rows(), store, [&](std::size_t index, const Result& saved) {
    return saved.status != Status::ok ||
           (is_stale(saved) && (!schedule.is_slow(index) || choices.reruns_stale));
  });
  const auto saved =
      std::count_if(sweep.results().begin(), sweep.results().end(),
                    [](const auto& result) { return result && result->status == Status::ok; });
  note(fmt::format("{} rows to run, {} already in {}", sweep.missing().size(), saved,
                   store.folder()));
  sweep.run_here(resources);

  std::set<const Cell*> stale;
  const int status = present_tables(selection, schedule, sweep, choices, stale);
  const Tally tally =
      tally_of(write_index(all, selection, store.folder(), choices), store.folder(), stale);
  write_file(store.folder() + "/tally.csv", to_csv(tally.summary));
  write_file(store.folder() + "/earlier.csv", to_csv(tally.earlier));
  write_file("-", findings_text(store.folder()) + tally.text());
  sweep.note_stale_results();
  advise_on_what_is_left(selection, schedule, choices);
  if (!interrupted() && !choices.has_no_report) {
    write_report(store.folder());
  }
  return status;
}

class ReproduceCommand final : public Command {
 public:
  Usage usage() override {
    const OptionList own{
        flag_option("full", "also the slow cells: c6288, most of 15-queens", choices_.is_full),
        parsed_option("only", "NAME,...",
                      "only these tables, named like their files in experiments/", choices_.only,
                      parse_list),
        text_option("out", "DIR",
                    "for the CSV files, the report and the finished rows (default: out)",
                    choices_.out),
        flag_option("fetch", "first download the inputs that are missing; offline, go on without",
                    choices_.fetches),
        mirror_option(choices_.mirror),
        text_option("keep", "DIR",
                    "take the cells that this run leaves out from the CSV files in DIR",
                    choices_.keep),
        flag_option("no-report", "stop after the CSV files", choices_.has_no_report),
        text_option("experiments", "DIR",
                    "read the tables from here, not from those of this program",
                    choices_.experiments)};
    return {.name = "reproduce",
            .synopsis = "[options]",
            .summary = "rebuild the paper's tables and figures, and compare",
            .options = own + choices_.options(),
            .examples = {"chaindd reproduce", "chaindd reproduce --only circuits,word-sizes",
                         "chaindd reproduce --full --out out/full"}};
  }

  int run(const std::vector<std::string>& /*words*/) override { return reproduce_tables(choices_); }

 private:
  ReproduceChoices choices_;
};

}  // namespace

Command& reproduce_command() { return the<ReproduceCommand>(); }

}  // namespace chaindd::harness
