#include "cli/row_command.hpp"

namespace chaindd::harness {

Command run_command() {
  return {
      .name = "run",
      .usage = "SOURCE [options]",
      .summary = "build a source, and print a row per kind and parameter value",
      .words = {"SOURCE"},
      .options = row_command_options(),
      .examples = {"chaindd run queens -n 8 --kind all",
                   "chaindd run worst-3x -k 10..100:10 --kind cbdd,czdd --format csv",
                   "chaindd run words /usr/share/dict/words --encoding one-hot,binary --kind czdd",
                   "chaindd run model.dimacs --order auto --kind cbdd,czdd",
                   "chaindd run c880.bench --kind cbdd --reorder sift --save-order c880.order"},
      .run = [](const Arguments& arguments) {
        return run_and_print(expand_rows(arguments.words, arguments), arguments);
      }};
}

}  // namespace chaindd::harness
