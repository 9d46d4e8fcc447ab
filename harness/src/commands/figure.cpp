#include "cli/picture_arguments.hpp"
#include "report/paper_figures.hpp"
#include "support/io.hpp"

namespace chaindd::harness {
namespace {

const viz::Figure& find_figure(const std::string& name) {
  std::vector<std::string> names;
  for (const viz::Figure& figure : viz::paper_figures()) {
    if (figure.name == name) {
      return figure;
    }
    names.emplace_back(figure.name);
  }
  throw InputError("no figure is named '" + name + "'" + suggestion_or_list(name, names));
}

int run_figure(const Arguments& arguments) {
  const viz::Figure& figure = find_figure(arguments.words.front());
  if (arguments.has("k") && !takes_k(figure)) {
    throw InputError("-k applies only to worst-3x and worst-2x");
  }
  const std::uint64_t k = arguments.integer("k", figure_k, 1);
  const PictureRequest picture = read_picture_request(arguments);
  OutputFile output(arguments.text("output"));
  output.stream() << draw_as_requested(
      picture, [&](viz::Format format) { return draw_figure(figure, k, format, picture.options); });
  output.commit();
  return exit_done;
}

}  // namespace

Command figure_command() {
  std::string names;
  for (const viz::Figure& figure : viz::paper_figures()) {
    names += (names.empty() ? "" : "|") + std::string(figure.name);
  }
  return {"figure",
          "NAME [options]",
          "draw a figure of the paper",
          {names},
          with_picture_options({{"k", "K", "the member of a worst-case family (default: 3)"}}),
          {"chaindd figure worst-3x -k 5 --output worst-3x.pdf",
           "chaindd figure chain-patterns --output patterns.tex"},
          run_figure};
}

}  // namespace chaindd::harness
