#include "render/render.hpp"

#include "layout/picture.hpp"

namespace chaindd::viz {

std::string render(const Scene& scene, Format format, const Options& options) {
  if (format == Format::html) {
    throw UsageError("a figure has no explorer; draw its source instead");
  }
  return format == Format::tikz ? render_tikz(scene, options)
                                : render_with_graphviz(scene, format, options);
}

std::string render(std::span<const Sketch> sketches, Format format, const Options& options) {
  return render(
      format == Format::plain_dot ? leave_to_dot(sketches, options) : lay_out(sketches, options),
      format, options);
}

}  // namespace chaindd::viz
