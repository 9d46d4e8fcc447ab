#include <filesystem>

#include "cli/command.hpp"
#include "report/scripts.hpp"

namespace chaindd::harness {
namespace {

class TableCommand final : public Command {
 public:
  Usage usage() override {
    const auto parse_name = [](const std::string& option, const std::string& text) {
      return parse_choice(option, text, {"md", "tex"});
    };
    return {.name = "table",
            .synopsis = "CSV [options]",
            .summary = "write a CSV file as a LaTeX or Markdown table",
            .words = {"CSV"},
            .options = {script_.option("y", "COLUMN", "what the cells show (default: nodes)"),
                        text_option("output", "FILE",
                                    "a .tex or .md file (default: standard output)", path_),
                        parsed_option("format", "md|tex",
                                      "where the file's name does not tell (default: md)", format_,
                                      parse_name)},
            .examples = {"chaindd table results.csv --output nodes.tex",
                         "chaindd table results.csv --y seconds"}};
  }

  int run(const std::vector<std::string>& words) override {
    const std::string extension = lower_case(std::filesystem::path(path_).extension().string());
    if (format_.empty() && !extension.empty() && extension != ".tex" && extension != ".md") {
      throw InputError("--output: '" + path_ +
                       "' does not end in .tex or .md; rename it or give --format");
    }
    script_.add("format", !format_.empty() ? format_ : extension == ".tex" ? "tex" : "md");
    OutputFile output(path_);
    output.stream() << script_.run_on(words.front());
    output.commit();
    return exit_done;
  }

 private:
  TableScript script_{"table"};
  std::string path_;
  std::string format_;
};

}  // namespace

Command& table_command() { return the<TableCommand>(); }

}  // namespace chaindd::harness
