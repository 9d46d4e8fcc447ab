#include <fmt/format.h>

#include <algorithm>

#include "bounds/survey.hpp"
#include "cli/command.hpp"
#include "cli/table_output.hpp"
#include "rows/progress_bar.hpp"
#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

Table worst_case_table(const Survey& survey) {
  constexpr auto number = Column::Style::whole;
  Table table{{"kind",
               "against",
               {"nodes", number},
               {"against_nodes", number},
               {"ratio", number},
               {"bound", number},
               "verdict",
               "witness"}};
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
  ProgressBar bar(options.functions());
  return survey_sizes(options, [&](std::uint64_t tried) { bar.show(tried, 0, "functions"); });
}

class BoundsCommand final : public Command {
 public:
  Usage usage() override {
    const OptionList own{
        number_option("n", "N", "variables; up to 4 every function is checked, above that a sample",
                      survey_.variables, 1, 1000),
        parsed_option("kind", "LIST",
                      "the kinds to compare, successors too (default: bdd,cbdd,zdd,czdd)",
                      survey_.kinds, parse_measured_kinds),
        number_option("samples", "N",
                      "functions to sample, and again steps of search (default: 10000)",
                      survey_.samples, 1, 1'000'000'000),
        number_option("seed", "N", "for samples and search (default: 1)", survey_.seed),
        number_option("min-nodes", "N",
                      "the least size of a witness in the kind that it is compared against",
                      survey_.min_nodes, 1)};
    return {.name = "bounds",
            .synopsis = "-n N [options]",
            .summary = "check the size bounds, and find the worst ratios between kinds",
            .options = own + output_.options(),
            .examples = {"chaindd bounds -n 4", "chaindd bounds -n 20 --min-nodes 10 --seed 7",
                         "chaindd bounds -n 4 --kind all,successors"}};
  }

  int run(const std::vector<std::string>& /*words*/) override {
    if (survey_.variables == 0) {
      throw InputError("bounds needs -n N, the number of variables");
    }
    if (survey_.kinds.size() < 2) {
      throw InputError("--kind: a ratio needs at least two kinds");
    }
    OutputFile output(output_.path);
    const Survey survey = survey_with_progress(survey_);
    output.stream() << to_text(worst_case_table(survey), output_.format());
    output.commit();
    note(survey_.variables <= most_variables_to_exhaust
             ? fmt::format("checked all {} functions", survey.functions)
             : fmt::format(
                   "checked {} functions, half sampled with seed {} and half found by search",
                   survey.functions, survey_.seed));
    return std::ranges::all_of(survey.cases, &WorstCase::bound_holds) ? exit_done : exit_differs;
  }

 private:
  SurveyOptions survey_{0, parse_measured_kinds("kind", "bdd,cbdd,zdd,czdd"), 10000, 1, 1};
  TableOutput output_;
};

}  // namespace

Command& bounds_command() { return the<BoundsCommand>(); }

}  // namespace chaindd::harness
