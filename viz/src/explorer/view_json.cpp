#include "explorer/view_json.hpp"

#include <array>

#include "explorer/json.hpp"
#include "layout/graph.hpp"

namespace chaindd::viz {
namespace {

/// For each Haste. Above the first size dot takes seconds.
constexpr std::array<std::size_t, 3> largest_careful_size{900, 300, 100};

/// A screen is lower than a page, so the rows are closer than in print.
constexpr double widest_pitch = 56;

std::string shape_fields(const Shape& shape) {
  return fmt::format(R"("x":{:.1f},"y":{:.1f},"w":{:.0f},"h":{:.0f},"font":{:.3g},"label":{})",
                     shape.center.x, shape.center.y, shape.width, shape.height, shape.font_size,
                     json_text(shape.label));
}

std::string vertices_json(const View& view, const Scene& scene) {
  constexpr std::array roles{"output", "decision", "leaf"};
  constexpr std::array tints{"", " or", " zero", " free"};
  const Panel& panel = view.panel;
  const bool last_decides = is_zero_suppressed(panel.diagram.kind());
  std::size_t index = 0;
  return json_list(view.sketch.vertices, [&](const Vertex& vertex) {
    const Shape& shape = scene.shapes[index];
    const std::size_t node = index++ - panel.diagram.roots().size();
    const Level first = last_decides ? vertex.bottom : vertex.top;
    return fmt::format(
        R"({{{},"role":"{}{}{}{}","level":{},"tests":[{},{}],"keys":{},"words":{}}})",
        shape_fields(shape), roles.at(static_cast<std::size_t>(vertex.role)),
        tints.at(static_cast<std::size_t>(vertex.chain)), vertex.is_cut ? " cut" : "",
        vertex.top < vertex.bottom ? " chain" : "",
        std::max(vertex.is_cut ? vertex.bottom : vertex.top, Level{1}) - 1,
        vertex.role == Role::decision ? first - 1 : 0,
        vertex.role == Role::decision ? vertex.bottom : 0,
        node < view.keys.size() ? json_numbers(view.keys[node]) : "[]",
        json_text(about_node(vertex, view.sketch)));
  });
}

std::string arcs_json(const Sketch& sketch, const Scene& scene) {
  auto stroke = scene.strokes.begin();
  return json_list(sketch.arcs, [&](const Arc& arc) {
    const Curve& curve = stroke++->curve;
    std::string path = fmt::format("M{:.1f} {:.1f}", curve[0][0].x, curve[0][0].y);
    for (const auto& [from, a, b, to] : curve) {
      path +=
          fmt::format("C{:.0f} {:.0f} {:.0f} {:.0f} {:.1f} {:.1f}", a.x, a.y, b.x, b.y, to.x, to.y);
    }
    const Level end = sketch.vertices[arc.head].top - 1;
    return fmt::format(
        R"({{"tail":{},"head":{},"lo":{},"negates":{},"demands":[{},{}],"value":{},"path":"{}"}})",
        arc.tail, arc.head, arc.branch == Branch::lo, arc.complemented, end - arc.demanded, end,
        arc.demanded_value, path);
  });
}

std::string rows_json(const Sketch& sketch, const Rows& rows) {
  std::vector<std::string> labels;
  for (Row row = 0; row < rows.count(); ++row) {
    const std::string number = rows.label(row, sketch, true).value_or("");
    std::string name = rows.label(row, sketch).value_or("");
    if (!name.empty() && name != "⋮" && sketch.level_names.empty()) {
      name.insert(0, "x");
    }
    if (sketch.numbers_beside_names && number != name) {
      name.insert(0, number + " ");
    }
    labels.push_back(name);
  }
  return json_list(labels, json_text);
}

std::string view_json(const View& view, const Grid& grid, const Rows& rows, double pitch) {
  Scene scene;
  add_graph(scene, view.sketch, grid, rows, pitch);
  const auto [left, right] = grid.extent();
  const auto marks = std::span(scene.shapes).subspan(view.sketch.vertices.size());
  return fmt::format(
      R"({{"title":{},"caption":{},"about":{},"order":{},"left":{:.0f},"width":{:.0f},"pitch":{},)"
      R"("rows":{},"rowLevels":{},"vertices":{},"arcs":{},"marks":{}}})",
      json_text(kind_title(view.panel)), json_text(view.sketch.caption),
      json_text(about_kind(view.panel)), json_numbers(order_of(view.panel.diagram)), left,
      right - left, pitch, rows_json(view.sketch, rows), json_numbers(rows.first_levels()),
      vertices_json(view, scene), arcs_json(view.sketch, scene),
      json_list(marks, [](const Shape& mark) { return "{" + shape_fields(mark) + "}"; }));
}

}  // namespace

std::string views_json(const std::vector<View>& views, std::size_t& careful_layouts, Haste haste) {
  std::vector<Sketch> sketches;
  sketches.reserve(views.size());
  for (const View& view : views) {
    sketches.push_back(view.sketch);
  }
  const Rows rows(sketches);
  std::vector<Grid> grids;
  for (const Sketch& sketch : sketches) {
    const bool rough =
        careful_layouts == 0 ||
        rows.size_of(sketch) > largest_careful_size.at(static_cast<std::size_t>(haste));
    Grid& grid = grids.emplace_back(sketch, rows, rough);
    if (rough) {
      order_roughly(sketch, grid);
    } else {
      order_items(sketch, grid, haste == Haste::much);
      --careful_layouts;
    }
    space_items(sketch, grid);
  }
  const double pitch = std::min(pitch_for(grids) - 6, widest_pitch);
  auto grid = grids.begin();
  return json_list(views, [&](const View& view) { return view_json(view, *grid++, rows, pitch); });
}

}  // namespace chaindd::viz
