#include <chaindd/viz.hpp>

#include "cli/picture_choices.hpp"
#include "cli/row_command.hpp"
#include "rows/supervise.hpp"

namespace chaindd::harness {
namespace {

const WholeField profile_level{"level"};
const TextField profile_variable{"variable"};
const WholeField profile_chains{"chains"};

class ProfileCommand final : public RowCommand {
 public:
  ProfileCommand() : RowCommand("bdd,cbdd,zdd,czdd", {}) {}

  [[nodiscard]] std::string name() const override { return "profile"; }

  Usage usage() override {
    OptionList own = choices_.run_options();
    std::erase_if(own, [](const Option& option) {
      return option.name == "kind" || option.name == "package" || option.name == "peer-settings";
    });
    return usage_with(
        "the nodes on each level, as rows, or with --output F.svg, .pdf or .png as a picture",
        OptionList{choices_.kind_option("of the six kinds, or all (default: bdd,cbdd,zdd,czdd)")} +
            own,
        {"chaindd profile queens -n 10 --output queens.svg",
         "chaindd profile c432.bench --kind bdd,cbdd --output c432.csv"});
  }

  int run(const std::vector<std::string>& words) override {
    const std::optional<viz::Format> format = viz::format_of(output_.path);
    if (!format) {
      return RowCommand::run(words);
    }
    if (output_.chosen_format ||
        (format != viz::Format::svg && format != viz::Format::pdf && format != viz::Format::png)) {
      throw InputError("a profile's picture is a .svg, .pdf or .png file, and takes no --format");
    }
    const Request request = source_.request(words);
    const std::vector<Row> rows = expand_rows({request}, choices_, *this);
    prepare(rows);
    OutputFile output(output_.path);
    const auto work = [&](const Loader& loader, std::ostream& out) {
      const Workload workload = loader.read(request);
      std::vector<viz::ProfilePanel> panels;
      for (const Row& row : rows) {
        const Model built =
            loader.build(workload, row.kind.engine, "building the " + row.kind.name());
        panels.emplace_back(outputs_of(built));
        loader.channel().send(Message::part);
      }
      out << viz::draw_profile(panels, *format, {.title = common_title({request})});
    };
    supervise(choices_.single(), output, work, rows.size());
    return exit_done;
  }

  [[nodiscard]] Columns columns(const Row& /*row*/) const override {
    return {profile_level, profile_variable, field::nodes, profile_chains};
  }

  void measure(const Row& row, const Loader& loader) const override {
    const Model built = build(read(row, loader), row, loader);
    const ChainProfile counts = chain_profile(outputs_of(built));
    Channel& channel = loader.channel();
    channel.cell(field::nodes, 0);  // For a function of no variables, which has no line.
    for (Level level = 0; level < counts.nodes.size(); ++level) {
      channel.send(Message::line);
      channel.cell(profile_level, level + 1);
      channel.cell(profile_variable, built.manager.name(built.manager.variable_at(level)));
      channel.cell(field::nodes, counts.nodes[level]);
      channel.cell(profile_chains, counts.chains[level]);
    }
  }

 private:
  static const std::vector<Function>& outputs_of(const Model& built) {
    if (built.outputs.empty()) {
      throw InputError("the source has no output, and so no profile");
    }
    return built.outputs;
  }

  void arrange(Columns& columns, const std::vector<Row>& /*rows*/,
               const Result& /*first*/) const override {
    std::erase(columns, field::memory_mb);
  }
};

}  // namespace

Command& profile_command() { return the<ProfileCommand>(); }

}  // namespace chaindd::harness
