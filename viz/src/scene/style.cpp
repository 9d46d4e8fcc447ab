#include "scene/style.hpp"

#include <algorithm>

#include "scene/text.hpp"

namespace chaindd::viz {

// The tints differ in lightness (about 55, 72 and 88 percent), so they survive greyscale print.
std::string_view tint_of(Chain chain) {
  switch (chain) {
    case Chain::or_chain:
      return "#DD7340";
    case Chain::zero:
      return "#B0B8C4";
    case Chain::dont_care:
      return "#FBE48C";
    default:
      return white;
  }
}

Shape shape_of(const Vertex& vertex) {
  Shape shape{.width = node_size, .height = node_size, .label = vertex.label};
  switch (vertex.role) {
    case Role::output:
      shape = text_at({}, vertex.label, 13);
      shape.dot_class = "output";
      break;
    case Role::decision:
      shape.form = vertex.top == vertex.bottom ? Form::circle : Form::capsule;
      shape.font_size = std::min(12.0, (node_size - 6) / std::max(width_of(vertex.label, 1), 1.0));
      shape.fill = vertex.is_marked ? marked_tint : tint_of(vertex.chain);
      shape.is_dashed = vertex.is_cut;
      shape.dot_class = "decision";
      shape.levels = std::to_string(vertex.top) + ":" + std::to_string(vertex.bottom);
      break;
    case Role::leaf:
      shape.form = Form::box;
      shape.width = shape.height = node_size - 4;
      shape.dot_class = "leaf";
      break;
    case Role::subgraph:
      shape.form = Form::triangle;
      shape.width = shape.height = 44;
      break;
    case Role::ellipsis:
      shape.font_size = 16;
      break;
  }
  return shape;
}

Stroke stroke_of(const Arc& arc, const Sketch& sketch, const Rows& rows, std::size_t first_shape) {
  const bool is_lo = arc.branch == Branch::lo;
  return {.tail = first_shape + arc.tail,
          .head = first_shape + arc.head,
          .pen = is_lo ? Pen::dashed : Pen::solid,
          .dot_class = is_lo ? "lo" : (arc.branch == Branch::hi ? "hi" : "root"),
          .complemented = arc.complemented,
          .rows = rows.top(sketch.vertices[arc.head]) - rows.top(sketch.vertices[arc.tail]),
          .label = arc.label};
}

std::string heading_of(std::span<const Sketch> sketches, std::size_t index) {
  if (sketches.size() == 1) {
    return sketches[0].title;
  }
  const std::string letter = sketches.size() <= 26 ? std::string(1, static_cast<char>('A' + index))
                                                   : std::to_string(index + 1);
  return "(" + letter + ") " + sketches[index].title;
}

}  // namespace chaindd::viz
