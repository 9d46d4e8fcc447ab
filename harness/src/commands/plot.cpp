#include <filesystem>

#include "cli/command.hpp"
#include "report/scripts.hpp"
#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

std::string plot_format(const std::string& output) {
  const std::string extension = lower_case(std::filesystem::path(output).extension().string());
  if (extension != ".svg" && extension != ".png" && extension != ".pdf") {
    throw InputError("plot needs --output with a name that ends in .svg, .png or .pdf");
  }
  return extension.substr(1);
}

int run_plot(const Arguments& arguments) {
  std::vector<std::string> words{"plot", "--format=" + plot_format(arguments.text("output"))};
  for (const std::string axis : {"x", "y"}) {
    if (arguments.has(axis)) {
      words.push_back(std::string("--").append(axis).append("=").append(arguments.text(axis)));
    }
  }
  const Text csv = read_text(arguments.words.front(), note);
  words.push_back("--name=" + csv.name);
  OutputFile output(arguments.text("output"));
  const std::optional<std::string> picture = run_plot_script(words, csv.content);
  if (!picture) {
    throw InputError("cannot plot; " + std::string(how_to_get_matplotlib));
  }
  output.stream() << *picture;
  output.commit();
  return exit_done;
}

}  // namespace

Command plot_command() {
  return {"plot",
          "CSV --output FILE [options]",
          "plot a CSV file of run, sweep, reproduce or the benchmark",
          {"CSV"},
          {{"output", "FILE", "an .svg, .png or .pdf file"},
           {"x", "COLUMN", "default: the parameter that varies most, else the workload"},
           {"y", "COLUMN", "default: nodes"}},
          {"chaindd plot results.csv --output nodes.svg",
           "chaindd plot results.csv --x n --y seconds --output time.pdf"},
          run_plot};
}

}  // namespace chaindd::harness
