#pragma once

#include <chaindd/viz.hpp>
#include <span>
#include <string>
#include <string_view>

namespace chaindd::viz {

/// A figure of the paper.
struct Figure {
  std::string_view name;
  std::string_view caption;
  /// The source of the function that it shows; empty for a schematic figure.
  std::string_view source;
  /// Takes that function, in any kind, or else an empty handle.
  std::string (*draw)(const Function& f, Format format, const Options& options);
};

/// In the paper's order.
std::span<const Figure> paper_figures();

}  // namespace chaindd::viz
