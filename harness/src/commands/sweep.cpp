#include "sweep/sweep.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "cli/command.hpp"
#include "cli/sweep_choices.hpp"
#include "packages/agreement.hpp"
#include "report/report.hpp"
#include "rows/columns.hpp"
#include "rows/saved_orders.hpp"
#include "slurm/driver.hpp"
#include "support/attempts.hpp"
#include "support/interrupt.hpp"
#include "support/io.hpp"
#include "support/machine.hpp"
#include "support/note.hpp"
#include "sweep/spec.hpp"

namespace chaindd::harness {
namespace {

/// By default the rows' threads fill the cores.
unsigned jobs_that_fill_the_cores(const std::vector<Row>& rows) {
  std::uint64_t widest = 1;
  for (const Row& row : rows) {
    widest = std::max<std::uint64_t>(widest, row.options.threads.value_or(1));
  }
  return std::max<unsigned>(usable_cores() / widest, 1);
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

class SweepCommand final : public Command {
 public:
  Usage usage() override {
    const OptionList own{
        text_option("out", "DIR", "the folder for results.csv, the plots and the finished rows",
                    out_),
        flag_option("dry-run", "check the file and list its rows", is_dry_run_),
        number_option("repeat", "N",
                      "measure each row N times; give the median time and the spread", repeat_, 1,
                      max_repeats),
        flag_option("retry-failed", "run the rows again that failed before", retries_failed_),
        flag_option("no-plots", "stop after results.csv", has_no_plots_),
        flag_option("slurm",
                    "submit the missing rows as job arrays; sbatch gets the words after --",
                    uses_slurm_),
        number_option("pack", "N", "rows in each Slurm task (default: only tiny rows share one)",
                      pack_, 1, max_rows),
        parsed_option("slurm-patience", "SECONDS",
                      "for a slow controller or file system (default: 65)", patience_,
                      parse_seconds),
        flag_option("slurm-task", "what the tasks of --slurm call; not for use by hand",
                    is_slurm_task_)};
    return {.name = "sweep",
            .synopsis = "SPEC.toml --out DIR [options] [-- SBATCH-OPTION...]",
            .summary = "run the rows of a sweep file, here or on Slurm, and resume",
            .words = {"SPEC.toml", "..."},
            .options = own + choices_.options(),
            .examples = {
                "chaindd sweep experiments/sweeps/worst-cases.toml --out out/worst-cases",
                "chaindd sweep my.toml --out out/my --jobs 4 --repeat 5",
                "chaindd sweep my.toml --out out/my --slurm -- --partition=long --account=lab"}};
  }

  int run(const std::vector<std::string>& words) override {
    check_usage(words);
    if (is_slurm_task_) {
      Store store(out_);
      slurm::run_task(words.front(), store);
      return exit_done;
    }
    choices_.places.folder = std::filesystem::path(words.front()).parent_path();
    const std::vector<Row> rows = read_spec(words.front(), choices_.places, repeat_);
    const slurm::Options slurm_options{slurm::SbatchOptions({words.begin() + 1, words.end()}),
                                       pack_, choices_.jobs.value_or(0), retries_failed_,
                                       patience_.value_or(65)};
    return is_dry_run_ ? list_rows(rows) : measure(rows, slurm_options);
  }

 private:
  void check_usage(const std::vector<std::string>& words) const {
    if (out_.empty() && !is_dry_run_) {
      throw InputError("sweep needs --out DIR, the folder for its results");
    }
    if (uses_slurm_) {
      if (choices_.memory) {
        throw InputError("--max-memory is for this machine; for Slurm, set max-memory in the file");
      }
    } else if (words.size() > 1) {
      throw InputError("unexpected '" + words[1] + "'; words after -- are for --slurm");
    } else if (pack_ > 0 || patience_) {
      throw InputError(std::string(pack_ > 0 ? "--pack" : "--slurm-patience") + " is for --slurm");
    }
  }

  [[nodiscard]] int measure(const std::vector<Row>& rows,
                            const slurm::Options& slurm_options) const {
    const Columns columns = all_columns(rows) + Columns{field::commit};
    Store store(out_);
    store.lock();
    const std::string results_path = std::filesystem::path(store.folder()) / "results.csv";
    OutputFile results_file(results_path);
    Sweep sweep(rows, store, [&](std::size_t, const Result& saved) {
      return (retries_failed_ && saved.status != Status::ok) ||
             (choices_.reruns_stale && is_stale(saved));
    });
    note(fmt::format("{} rows, {} to run", rows.size(), sweep.missing().size()));
    if (uses_slurm_) {
      slurm::run_missing_rows(sweep, slurm_options);
    } else {
      sweep.run_here(choices_.resources(jobs_that_fill_the_cores(rows), usable_memory()));
    }

    results_file.stream() << to_csv(tabulate(columns, rows, sweep.results()));
    attempt_each({[&] { results_file.commit(); },
                  [&] { save_orders(rows, sweep.results(), choices_.places.folder); }});
    if (!interrupted() && !has_no_plots_) {
      plot_sweep(store.folder());
    }
    summarize_sweep(sweep, results_path);
    return packages_agree(rows, sweep.results()) ? exit_status(sweep.results()) : exit_differs;
  }

  SweepChoices choices_;
  std::string out_;
  std::optional<unsigned> repeat_;
  std::size_t pack_ = 0;
  std::optional<double> patience_;
  bool is_dry_run_ = false;
  bool retries_failed_ = false;
  bool has_no_plots_ = false;
  bool uses_slurm_ = false;
  bool is_slurm_task_ = false;
};

}  // namespace

Command& sweep_command() { return the<SweepCommand>(); }

}  // namespace chaindd::harness
