#include "cli/row_command.hpp"

namespace chaindd::harness {
namespace {

int count_and_print(const Arguments& arguments) {
  Settings settings = arguments;
  settings.set("kind", arguments.text("kind", "cbdd-ce"));
  std::vector<Row> rows = expand_rows(arguments.words, settings);
  for (Row& row : rows) {
    row.command = "count";
    if (arguments.flag("per-variable")) {
      row.options.set("per-variable", "true");
    }
  }
  return run_and_print(std::move(rows), arguments);
}

}  // namespace

Command count_command() {
  std::vector<Option> options = row_command_options();
  std::erase_if(options, [](const Option& option) {
    return option.name == "kind" || option.name == "no-count";
  });
  options.insert(
      options.begin(),
      {{"per-variable", "", "a line per variable: the count with it true, and its share"},
       {"kind", "LIST", "to build in; it changes no count (default: cbdd-ce)"}});
  return {.name = "count",
          .usage = "SOURCE [options]",
          .summary = "count what a file asks for: plain, projected or weighted",
          .words = {"SOURCE"},
          .options = std::move(options),
          .examples = {"chaindd count instance.cnf.gz",
                       "chaindd count model.dimacs --per-variable --format csv"},
          .run = count_and_print};
}

}  // namespace chaindd::harness
