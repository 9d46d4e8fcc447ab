#include "cli/command.hpp"
#include "cli/table_output.hpp"
#include "report/scripts.hpp"

namespace chaindd::harness {
namespace {

class FitCommand final : public Command {
 public:
  Usage usage() override {
    const OptionList own{script_.option("x", "COLUMN", "default: the parameter that varies most"),
                         script_.option("y", "COLUMN", "default: nodes"),
                         script_.option("at", "X", "also predict the value there")};
    return {
        .name = "fit",
        .synopsis = "CSV [options]",
        .summary = "find the law by which each series of a CSV file grows",
        .words = {"CSV"},
        .options = own + output_.options(),
        .examples = {"chaindd fit results.csv", "chaindd fit results.csv --y solutions --at 100"}};
  }

  int run(const std::vector<std::string>& words) override {
    OutputFile output(output_.path);
    Table laws = read_csv({"the laws", script_.run_on(words.front())});
    std::ranges::find(laws.columns, Column("from"))->style = Column::Style::whole;
    output.stream() << to_text(laws, output_.format());
    output.commit();
    return exit_done;
  }

 private:
  TableScript script_{"fit"};
  TableOutput output_;
};

}  // namespace

Command& fit_command() { return the<FitCommand>(); }

}  // namespace chaindd::harness
