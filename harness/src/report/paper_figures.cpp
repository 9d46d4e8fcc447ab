#include "report/paper_figures.hpp"

#include <fmt/format.h>

#include "sources/source_choices.hpp"
#include "support/descriptor.hpp"
#include "support/installation.hpp"
#include "support/io.hpp"
#include "support/table.hpp"

namespace chaindd::harness {

namespace {

/// Two workloads on which chains help, and one on which they do not.
void write_profiles(const std::filesystem::path& folder) {
  struct Example {
    std::vector<std::string> source;
    std::string n;
    std::string why;
  };
  const std::array<Example, 3> examples{
      {{{"words", resource_folder("experiments") / "number-words.txt"},
        "",
        "A letter sets one variable of its position, and all the others must be 0. A BDD spends a "
        "node on each of those, and a CBDD one on the whole run."},
       {{"queens"},
        "8",
        "A queen forbids the rest of her row and the squares that she attacks, which again gives "
        "long runs of variables that must be 0."},
       {{"multiplier"},
        "7",
        "Nearly every bit of a factor changes the product in a way of its own. The nodes of "
        "adjacent levels then have different children, and few can merge. Where they do, other "
        "edges still need the lower node."}}};
  Table index{{"name", "caption", "command"}, {}};
  for (const auto& [source, n, why] : examples) {
    SourceChoices choices;
    choices.lists.resize(n.empty() ? 0 : 1, {"n", n});
    const Workload workload = load(choices.request(source), {});
    std::vector<viz::ProfilePanel> panels;
    panels.reserve(viz::paper_kinds.size());
    for (const Kind kind : viz::paper_kinds) {
      panels.emplace_back(build(workload, kind).outputs);
    }
    const std::string name = "profile-" + source[0];
    const std::string typed =
        source[0] + (n.empty() ? " experiments/number-words.txt" : " -n " + n);
    write_file(folder / (name + ".svg"),
               viz::draw_profile(panels, viz::Format::svg, {.title = typed}));
    index.rows.push_back(
        {name, why, fmt::format("chaindd profile {} --output {}.pdf", typed, name)});
  }
  write_file(folder / "profiles.csv", to_csv(index));
}

}  // namespace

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
  Table index{{"name", "number", "caption", "command"}, {}};
  for (const viz::Figure& figure : viz::paper_figures()) {
    const std::string name(figure.name);
    for (const char* extension : {".dot", ".svg", ".pdf"}) {
      write_file(folder / (name + extension),
                 draw_figure(figure, figure_k, *viz::format_of(extension)));
    }
    const std::string k = takes_k(figure) ? fmt::format(" -k {}", figure_k) : "";
    index.rows.push_back({name, std::to_string(index.rows.size() + 1), std::string(figure.caption),
                          fmt::format("chaindd figure {0}{1} --output {0}.pdf", name, k)});
  }
  for (const std::string_view table : viz::paper_tables) {
    index.rows.push_back({std::string(table), std::to_string(index.rows.size() + 1), "", ""});
  }
  const Workload workload = load({&find_source("example")}, {});
  std::vector<viz::Panel> panels;
  panels.reserve(viz::paper_kinds.size());
  for (const Kind kind : viz::paper_kinds) {
    panels.emplace_back(build(workload, kind).outputs);
  }
  write_file(folder / "example.html", viz::draw(panels, viz::Format::html, {.title = "The set S"}));
  write_profiles(folder);
  write_file(folder / "figures.csv", to_csv(index));
}

}  // namespace chaindd::harness
