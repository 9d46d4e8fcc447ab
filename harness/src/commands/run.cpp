#include <unistd.h>

#include <algorithm>

#include "cli/row_command.hpp"
#include "packages/replay.hpp"
#include "rows/smallest_kind.hpp"

namespace chaindd::harness {
namespace {

class RunCommand final : public RowCommand {
 public:
  RunCommand() : RowCommand("bdd,cbdd,zdd,czdd", {}) {}

  [[nodiscard]] std::string name() const override { return "run"; }

  Usage usage() override {
    return usage_with(
        "build a source, and print a row per kind and parameter value", choices_.run_options(),
        {"chaindd run queens -n 8 --kind all",
         "chaindd run worst-3x -k 10..100:10 --kind cbdd,czdd --format csv",
         "chaindd run words /usr/share/dict/words --encoding one-hot,binary --kind czdd",
         "chaindd run multiplier -n 8..10 --kind bdd --package all --repeat 5",
         "chaindd run model.dimacs --order auto --kind cbdd,czdd",
         "chaindd run c880.bench --kind cbdd --reorder sift --save-order c880.order"});
  }

  [[nodiscard]] Columns columns(const Row& /*row*/) const override {
    return {field::variables, field::outputs,    field::nodes,  field::peak_nodes,
            field::solutions, field::operations, field::seconds};
  }

  void measure(const Row& row, const Loader& loader) const override {
    try {
      build_and_count(row, loader);
    } catch (const LacksOperation& lack) {
      if (row.options.package.value_or(PackageChoice()).is_named) {
        throw;
      }
      loader.channel().cell(field::left_out, lack.what());
    }
  }

 private:
  void build_and_count(const Row& row, const Loader& loader) const {
    const Workload workload = read(row, loader);
    const Model built = row.options.peer() == nullptr ? build(workload, row, loader)
                                                      : loader.replay(workload, row.kind.engine);
    if (built.peak_nodes) {
      loader.channel().cell(field::peak_nodes, *built.peak_nodes);
    }
    if (!row.options.no_count) {
      count_solutions(built.outputs, loader);
    }
  }

  static void count_solutions(const std::vector<Function>& outputs, const Loader& loader) {
    loader.begin("counting solutions, which --no-count leaves out");
    const Stopwatch stopwatch;
    std::string counts;
    for (const Function& output : outputs) {
      counts += (counts.empty() ? "" : " ") + output.count().get_str();
    }
    loader.channel().cell(field::solutions, counts);
    loader.channel().cell(field::count_seconds, stopwatch.seconds());
  }

  void prepare(const std::vector<Row>& /*rows*/) override {}

  void arrange(Columns& columns, const std::vector<Row>& rows,
               const Result& /*first*/) const override {
    if (std::ranges::none_of(rows,
                             [](const Row& row) { return row.request.parameters.flag("peak"); })) {
      std::erase(columns, field::peak_nodes);
    }
    std::erase(columns, field::solutions);
    if (!rows.front().options.no_count) {
      columns.push_back(field::solutions);
    }
  }

  void conclude(const std::vector<Row>& rows, const Results& results) override {
    if (::isatty(STDERR_FILENO) == 1) {
      note_smallest_kind(rows, results);
    }
  }
};

}  // namespace

Command& run_command() { return the<RunCommand>(); }

}  // namespace chaindd::harness
