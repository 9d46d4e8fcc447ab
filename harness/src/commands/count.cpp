#include "cli/row_command.hpp"

namespace chaindd::harness {
namespace {

const TextField output_name{"output"};
const TextField count_type{"type"};
const TextField count_value{"count"};
const TextField variable_name{"variable"};
const RealField count_log10{"log10", Column::Style::real};
const RealField count_share{"share", Column::Style::real};

class CountCommand final : public RowCommand {
 public:
  CountCommand() : RowCommand("cbdd-ce", {.order = Order::automatic, .counting = true}) {}

  [[nodiscard]] std::string name() const override { return "count"; }

  Usage usage() override {
    const OptionList own{
        flag_option("per-variable", "a line per variable: the count with it true, and its share",
                    per_variable_),
        choices_.kind_option("to build in; it changes no count (default: cbdd-ce)")};
    return usage_with("count what a file asks for: plain, projected or weighted",
                      own + choices_.measure_options(),
                      {"chaindd count instance.cnf.gz",
                       "chaindd count model.dimacs --per-variable --format csv"});
  }

  [[nodiscard]] Columns columns(const Row& row) const override {
    return Columns{field::variables, field::nodes, output_name, count_type} +
           (per_variable_ ? Columns{variable_name, count_value, count_share}
                          : Columns{count_value, count_log10}) +
           (row.options.stats ? Columns{field::seconds}
                              : Columns{field::read_seconds, field::seconds, field::count_seconds});
  }

  void measure(const Row& row, const Loader& loader) const override {
    Reading reading = reading_;
    reading.total_only = !per_variable_;
    const Workload workload = loader.read(row.request, reading);
    const Model built = build(workload, row, loader);
    loader.begin("counting");
    const Stopwatch stopwatch;
    std::vector<Count> counts;
    for (const Function& output : built.outputs) {
      counts.push_back(answer(workload.question, output, {.per_variable = per_variable_}));
    }
    loader.channel().cell(field::count_seconds, stopwatch.seconds());
    for (std::size_t output = 0; output < counts.size(); ++output) {
      send_lines(built.output_names[output], counts[output], loader.channel());
    }
  }

 private:
  void send_lines(const std::string& output, const Count& count, Channel& channel) const {
    const auto start_line = [&](const Amount& amount) {
      channel.send(Message::line);
      channel.cell(output_name, output);
      channel.cell(count_type, count.type);
      channel.cell(count_value, io::to_string(amount));
      channel.cell(count_log10, log10_of(amount));
    };
    if (!per_variable_) {
      start_line(count.total);
    }
    for (const VariableCount& variable : count.variables) {
      start_line(variable.count);
      channel.cell(variable_name, variable.name);
      channel.cell(count_share, variable.share);
    }
  }

  /// A count may have thousands of digits, and is what was asked for: it comes last, and whole.
  void arrange(Columns& columns, const std::vector<Row>& rows, const Result& first) const override {
    if (rows.size() == 1 && per_variable_) {
      columns = {output_name, variable_name, count_share};
    }
    std::erase(columns, count_value);
    columns.push_back(count_value);
    if (first.cells[field::outputs] == 1) {
      std::erase(columns, output_name);
    }
  }

  bool per_variable_ = false;
};

}  // namespace

Command& count_command() { return the<CountCommand>(); }

}  // namespace chaindd::harness
