#include <chaindd/detail/explorer.hpp>

#include "explorer/json.hpp"
#include "explorer/paper_apply.hpp"
#include "explorer/view_json.hpp"

namespace chaindd::viz {
namespace {

/// A sketch has the three outputs first, and then the nodes.
std::size_t vertex_of(PaperApply::Id id) { return id + 1; }

/// Relabels the view's nodes with the names that the words use.
std::string run_json(View& view, bool is_and) {
  const Diagram& diagram = view.panel.diagram;
  const PaperApply run(diagram, is_and);
  if (run.result != PaperApply::id_of(diagram.roots()[2])) {
    throw Error("the paper's apply and the engine disagree");
  }
  const PaperApply::Id end = diagram.nodes().size() + 2;
  // The nodes of the two operands come first, and are there from the start.
  const PaperApply::Id last_given =
      std::max(PaperApply::id_of(diagram.roots()[0]), PaperApply::id_of(diagram.roots()[1]));
  std::vector<std::size_t> made_at(view.sketch.vertices.size());
  made_at[2] = std::max<std::size_t>(run.events.size(), 1) - 1;
  for (PaperApply::Id id = 2; id < end; ++id) {
    view.sketch.vertices[vertex_of(id)].label = run.name(id);
    made_at[vertex_of(id)] = id > last_given ? run.made_at.at(id) : 0;
  }
  view.sketch.numbers_beside_names = true;
  const std::string events = json_list(run.events, [&](const PaperApply::Event& event) {
    std::vector<std::size_t> marked;
    for (const PaperApply::Id id : event.marked) {
      marked.insert(marked.end(), id >= 2 && id < end ? 1 : 0, vertex_of(id));
    }
    return fmt::format(R"({{"step":{},"combines":{},"levels":[{},{}],"marked":{},"words":{}}})",
                       event.step, event.combines, event.top, event.bottom + 1,
                       json_numbers(marked), json_text(event.words));
  });
  return fmt::format(R"({{"steps":{},"madeAt":{},"events":{}}})", run.steps, json_numbers(made_at),
                     events);
}

}  // namespace

std::string apply_json(std::span<const Panel> panels, bool is_and) {
  std::vector<View> views;
  const std::string runs = json_list(panels, [&](const Panel& panel) {
    views.push_back({panel, sketch_of(panel, {.highlight_chains = true}), {}});
    return run_json(views.back(), is_and);
  });
  std::size_t careful_layouts = views.size();
  return fmt::format(R"({{"names":{},"views":{},"runs":{}}})",
                     json_list(panels.front().variable_names, json_text),
                     views_json(views, careful_layouts, Haste::some), runs);
}

}  // namespace chaindd::viz
