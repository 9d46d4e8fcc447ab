#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "scene/geometry.hpp"

namespace chaindd::viz {

/// Colours are "#RRGGBB".
inline constexpr std::string_view black = "#000000";
inline constexpr std::string_view white = "#FFFFFF";
inline constexpr std::string_view grey = "#595959";
inline constexpr std::string_view guide_grey = "#DADADA";

enum class Form : std::uint8_t { circle, capsule, box, triangle, text, tag, anchor };

struct Shape {
  Form form = Form::text;
  Point center;
  double width = 0;
  double height = 0;
  std::string label;
  double font_size = 12;
  std::string_view ink = black;
  std::string_view fill = white;
  std::string_view dot_class;
  std::string levels;
  bool is_dashed = false;
  int anchor = 0;  ///< Of text: -1 keeps it at the left edge, and 1 at the right.
};

enum class Pen : std::uint8_t { solid, dashed, guide, arrow, hidden };

struct Stroke {
  std::size_t tail = 0;
  std::size_t head = 0;
  Pen pen = Pen::solid;
  std::string_view dot_class;
  bool complemented = false;
  std::size_t rows = 1;  ///< From the top of its tail to the top of its head.
  Curve curve;
  std::string label;  ///< With positions, a shape shows it.
  std::string ink;    ///< If not that of the pen. It may end in two digits of opacity.
  double width = 0;   ///< Goes with `ink`.
};

inline constexpr double arrow_length = 10;

/// A whole picture, which every format renders alike. Shapes are painted over strokes.
struct Scene {
  bool has_positions = true;
  std::vector<Shape> shapes;
  std::vector<Stroke> strokes;

  std::size_t add(Shape shape) {
    shapes.push_back(std::move(shape));
    return shapes.size() - 1;
  }
};

Shape text_at(Point center, std::string text, double font_size, std::string_view ink = black);
Outline outline_of(const Shape& shape);

/// The smallest rectangle around everything, with a small margin.
Outline extent_of(const Scene& scene);

}  // namespace chaindd::viz
