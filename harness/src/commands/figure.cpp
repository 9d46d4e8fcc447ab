#include "cli/command.hpp"
#include "cli/picture_choices.hpp"
#include "report/paper_figures.hpp"
#include "rows/supervise.hpp"

namespace chaindd::harness {
namespace {

const viz::Figure& find_figure(const std::string& name) {
  std::vector<std::string> names;
  for (const viz::Figure& figure : viz::paper_figures()) {
    if (figure.name == name || std::to_string(names.size() + 1) == name) {
      return figure;
    }
    names.emplace_back(figure.name);
  }
  for (std::size_t table = 0; table < viz::paper_tables.size(); ++table) {
    if (std::to_string(names.size() + table + 1) == name) {
      throw InputError("Figure " + name + " is a table; 'chaindd reproduce --only " +
                       std::string(viz::paper_tables.at(table)) + "' rebuilds it");
    }
  }
  throw InputError("no figure is named '" + name + "'" + suggestion_or_list(name, names));
}

class FigureCommand final : public Command {
 public:
  Usage usage() override {
    std::string names;
    for (const viz::Figure& figure : viz::paper_figures()) {
      names += (names.empty() ? "" : "|") + std::string(figure.name);
    }
    const Option k =
        number_option("k", "K", "the member of a worst-case family (default: 3)", k_, 1);
    return {.name = "figure",
            .synopsis = "NAME [options]",
            .summary = "draw a figure of the paper, by its name or its number from 1 to 7",
            .words = {names},
            .options = OptionList{k} + picture_.options(),
            .examples = {"chaindd figure worst-3x -k 5 --output worst-3x.pdf",
                         "chaindd figure 3 --output patterns.tex"}};
  }

  int run(const std::vector<std::string>& words) override {
    const viz::Figure& figure = find_figure(words.front());
    if (k_ && !takes_k(figure)) {
      throw InputError("-k applies only to worst-3x and worst-2x");
    }
    OutputFile output(picture_.path);
    supervise({}, output, [&](const Loader& loader, std::ostream& out) {
      loader.begin("drawing");
      out << picture_.drawn_by([&](viz::Format format) {
        return draw_figure(figure, k_.value_or(figure_k), format, picture_.style);
      });
    });
    return exit_done;
  }

 private:
  std::optional<std::uint64_t> k_;
  PictureChoices picture_;
};

}  // namespace

Command& figure_command() { return the<FigureCommand>(); }

}  // namespace chaindd::harness
