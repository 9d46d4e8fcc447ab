#include "cli/row_command.hpp"
#include "support/io.hpp"

namespace chaindd::harness {
namespace {

int reach_and_print(const Arguments& arguments) {
  Settings settings = arguments;
  settings.set("kind", arguments.text("kind", "bdd-ce"));
  std::vector<Row> rows = expand_rows(arguments.words, settings);
  if (rows.front().request.source->name != file_source_name) {
    throw InputError("'reach' needs a .bench, BLIF or AIGER file with latches");
  }
  for (Row& row : rows) {
    row.command = "reach";
    row.options.witness = arguments.text("witness");
  }
  return run_and_print(std::move(rows), arguments);
}

}  // namespace

Command reach_command() {
  std::vector<Option> options = row_command_options();
  std::erase_if(options, [](const Option& option) {
    return option.name == "kind" || option.name == "no-count";
  });
  options.insert(
      options.begin(),
      {{"witness", "FILE", "write a shortest trace to each bad state, in AIGER's witness format"},
       {"kind", "LIST", "to search in; it changes no count or depth (default: bdd-ce)"}});
  return {.name = "reach",
          .usage = "SOURCE [options]",
          .summary = "find the reachable states of a sequential circuit",
          .words = {"SOURCE"},
          .options = std::move(options),
          .examples = {"chaindd reach s344.bench --kind all",
                       "chaindd reach model.aig --witness trace.wit --time-limit 60",
                       "chaindd reach design.blif --outputs error --reorder auto"},
          .run = reach_and_print};
}

}  // namespace chaindd::harness
