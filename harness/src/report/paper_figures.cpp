#include "report/paper_figures.hpp"

#include <fmt/format.h>

#include "sources/source_choices.hpp"
#include "support/descriptor.hpp"
#include "support/io.hpp"
#include "support/table.hpp"

namespace chaindd::harness {

bool takes_k(const viz::Figure& figure) { return figure.source.starts_with("worst-"); }

std::string draw_figure(const viz::Figure& figure, std::uint64_t k, viz::Format format,
                        const viz::Options& options) {
  Function f;
  if (!figure.source.empty()) {
    Request request{&find_source(std::string(figure.source))};
    if (takes_k(figure)) {
      request.parameters.values["k"] =
          parse_parameter(*request.source, "k", std::to_string(k)).front();
    }
    f = build(load(request, {}), Kind::czdd).outputs.front();
  }
  return figure.draw(f, format, options);
}

void write_figures(const std::filesystem::path& folder) {
  make_folder(folder);
  Table index{{"name", "caption", "command"}, {}};
  for (const viz::Figure& figure : viz::paper_figures()) {
    const std::string name(figure.name);
    for (const char* extension : {".dot", ".svg", ".pdf"}) {
      write_file(folder / (name + extension),
                 draw_figure(figure, figure_k, *viz::format_of(extension)));
    }
    const std::string k = takes_k(figure) ? fmt::format(" -k {}", figure_k) : "";
    index.rows.push_back({name, std::string(figure.caption),
                          fmt::format("chaindd figure {0}{1} --output {0}.pdf", name, k)});
  }
  const Workload workload = load({&find_source("example")}, {});
  std::vector<viz::Panel> panels;
  panels.reserve(viz::paper_kinds.size());
  for (const Kind kind : viz::paper_kinds) {
    panels.emplace_back(build(workload, kind).outputs);
  }
  write_file(folder / "example.html", viz::draw(panels, viz::Format::html));
  write_file(folder / "figures.csv", to_csv(index));
}

}  // namespace chaindd::harness
