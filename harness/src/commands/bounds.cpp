#include <fmt/format.h>

#include <algorithm>

#include "bounds/survey.hpp"
#include "cli/command.hpp"
#include "rows/live_progress.hpp"
#include "support/csv.hpp"
#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

SurveyOptions read_survey_options(const Arguments& arguments) {
  if (!arguments.has("n")) {
    throw InputError("bounds needs -n N, the number of variables");
  }
  SurveyOptions options{arguments.integer("n", 0, 1, 1000),
                        parse_measured_kinds("kind", arguments.text("kind", "bdd,cbdd,zdd,czdd")),
                        arguments.integer("samples", 10000, 1, 1'000'000'000),
                        arguments.integer("seed", 1), arguments.integer("min-nodes", 1, 1)};
  if (options.kinds.size() < 2) {
    throw InputError("--kind: a ratio needs at least two kinds");
  }
  return options;
}

Table worst_case_table(const Survey& survey) {
  Table table{{"kind", "against", "nodes", "against_nodes", "ratio", "bound", "verdict", "witness"},
              {}};
  for (const WorstCase& worst : survey.cases) {
    const auto if_found = [&](const std::string& text) { return worst.nodes > 0 ? text : ""; };
    const double ratio =
        static_cast<double>(worst.nodes) / static_cast<double>(worst.against_nodes);
    const std::string verdict = worst.bound_holds ? "holds" : "violated";
    table.rows.push_back(
        {worst.kind.name(), worst.against.name(), if_found(std::to_string(worst.nodes)),
         if_found(std::to_string(worst.against_nodes)), if_found(fmt::format("{:.3f}", ratio)),
         worst.bound ? std::to_string(*worst.bound) : "", worst.bound ? verdict : "",
         worst.witness});
  }
  return table;
}

Survey survey_with_progress(const SurveyOptions& options) {
  LiveProgress progress(options.functions());
  return survey_sizes(options, [&](std::uint64_t tried) { progress.set(tried, 0, "functions"); });
}

int run_bounds(const Arguments& arguments) {
  const SurveyOptions options = read_survey_options(arguments);
  const std::string format = arguments.choice("format", {"table", "csv"});
  OutputFile output(arguments.text("output"));
  const Survey survey = survey_with_progress(options);
  const Table table = worst_case_table(survey);
  output.stream() << (format == "csv" ? to_csv(table) : to_aligned_text(table));
  output.commit();
  note(options.variables <= most_variables_to_exhaust
           ? fmt::format("checked all {} functions", survey.functions)
           : fmt::format("checked {} functions, half sampled with seed {} and half found by search",
                         survey.functions, options.seed));
  return std::ranges::all_of(survey.cases, &WorstCase::bound_holds) ? exit_done : exit_differs;
}

}  // namespace

Command bounds_command() {
  return {
      "bounds",
      "-n N [options]",
      "check the size bounds, and find the worst ratios between kinds",
      {},
      {{"n", "N", "variables; up to 4 every function is checked, above that a sample"},
       {"kind", "LIST", "the kinds to compare, successors too (default: bdd,cbdd,zdd,czdd)"},
       {"samples", "N", "functions to sample, and again steps of search (default: 10000)"},
       {"seed", "N", "for samples and search (default: 1)"},
       {"min-nodes", "N", "the least size of a witness in the kind that it is compared against"},
       {"format", "table|csv", "default: table"},
       {"output", "FILE", "default: standard output"}},
      {"chaindd bounds -n 4", "chaindd bounds -n 20 --min-nodes 10 --seed 7",
       "chaindd bounds -n 4 --kind all,successors"},
      run_bounds};
}

}  // namespace chaindd::harness
