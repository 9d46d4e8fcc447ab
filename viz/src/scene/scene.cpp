#include "scene/scene.hpp"

#include <algorithm>

#include "scene/text.hpp"

namespace chaindd::viz {

Shape text_at(Point center, std::string text, double font_size, std::string_view ink) {
  const double width = width_of(text, font_size);
  return {Form::text, center, width, 1.4 * font_size, std::move(text), font_size, ink};
}

Outline outline_of(const Shape& shape) {
  const bool is_round = shape.form == Form::circle || shape.form == Form::capsule;
  return {shape.center, shape.width, shape.height, is_round ? shape.width / 2 : 0};
}

Outline extent_of(const Scene& scene) {
  Point low = scene.shapes.front().center;
  Point high = low;
  const auto cover = [&](Point point) {
    low = {std::min(low.x, point.x), std::min(low.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  };
  for (const Shape& shape : scene.shapes) {
    cover(shape.center - 0.5 * Point{shape.width, shape.height});
    cover(shape.center + 0.5 * Point{shape.width, shape.height});
  }
  for (const Stroke& stroke : scene.strokes) {
    std::ranges::for_each(samples(stroke.curve, 20), cover);
  }
  constexpr double margin = 8;
  return {between(low, high, 0.5), high.x - low.x + 2 * margin, high.y - low.y + 2 * margin};
}

}  // namespace chaindd::viz
