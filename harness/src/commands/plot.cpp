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

class PlotCommand final : public Command {
 public:
  Usage usage() override {
    return {
        .name = "plot",
        .synopsis = "CSV --output FILE [options]",
        .summary = "plot a CSV file of run, sweep, reproduce or the benchmark",
        .words = {"CSV"},
        .options = {text_option("output", "FILE", "an .svg, .png or .pdf file", path_),
                    script_.option("x", "COLUMN",
                                   "default: the parameter that varies most, else the workload"),
                    script_.option("y", "COLUMN", "default: nodes"),
                    script_.option("relative-to", "KIND|PACKAGE",
                                   "divide each value by that of this kind or package"),
                    script_.option("fit", "",
                                   "also draw and name the law of each series, as 'fit' finds it"),
                    script_.option("scale", "linear|log",
                                   "of the values (default: whichever spreads them better)"),
                    script_.option("title", "TEXT", "above the picture"),
                    script_.option("x-label", "TEXT", "in place of the column's name"),
                    script_.option("y-label", "TEXT", "likewise"),
                    script_.option(
                        "size", "WxH",
                        "in inches, as 6x4, or with a unit, as 12x8cm; also mm, pt and px")},
        .examples = {
            "chaindd plot results.csv --output nodes.svg",
            "chaindd plot results.csv --x n --y seconds --output time.pdf",
            "chaindd plot results.csv --relative-to czdd --fit --size 12x8cm --output ratios.pdf"}};
  }

  int run(const std::vector<std::string>& words) override {
    script_.add("format", plot_format(path_));
    OutputFile output(path_);
    output.stream() << script_.run_on(words.front());
    output.commit();
    return exit_done;
  }

 private:
  std::string path_;
  TableScript script_{"plot"};
};

}  // namespace

Command& plot_command() { return the<PlotCommand>(); }

}  // namespace chaindd::harness
