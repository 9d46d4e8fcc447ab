#include "layout/picture.hpp"
#include "scene/style.hpp"

namespace chaindd::viz {
namespace {

void add_plain_margin(const Sketch& sketch, const Rows& rows, Scene& scene) {
  std::size_t above = scene.add({.form = Form::anchor});
  for (Row row = 0; row < rows.count(); ++row) {
    const std::size_t label =
        scene.add(text_at({}, rows.label(row, sketch).value_or(""), 12, grey));
    scene.strokes.push_back({above, label, Pen::hidden});
    above = label;
  }
}

}  // namespace

// No subgraph holds a rank together, since cgraph writes those in quadratic time. dot starts every
// connected part on the top rank, and there is one ranking in which each stroke has its own length.
Scene leave_to_dot(std::span<const Sketch> sketches, const Options& options) {
  const Rows rows(sketches);
  Scene scene{.has_positions = false};
  for (std::size_t index = 0; index < sketches.size(); ++index) {
    const Sketch& sketch = sketches[index];
    if (starts_margin(sketches, index)) {
      add_plain_margin(sketch, rows, scene);
    }
    const std::size_t heading = scene.add(text_at(
        {}, options.captions ? heading_of(sketches, index) + "\n" + sketch.caption : "", 14));
    const std::size_t first = scene.shapes.size();
    for (const Vertex& vertex : sketch.vertices) {
      Shape& shape = scene.shapes.emplace_back(shape_of(vertex));
      shape.height *= shape.form == Form::capsule ? 2 : 1;
      if (rows.top(vertex) == 0) {
        scene.strokes.push_back({heading, scene.shapes.size() - 1, Pen::hidden});
      }
    }
    for (const Arc& arc : sketch.arcs) {
      scene.strokes.push_back(stroke_of(arc, sketch, rows, first));
    }
  }
  return scene;
}

}  // namespace chaindd::viz
