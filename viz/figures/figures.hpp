#pragma once

#include <array>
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

/// Figures 1 to 7 of the paper, as the version on arXiv numbers them.
std::span<const Figure> paper_figures();

/// Its further figures are tables. These are their names in experiments/, from Figure 8 on.
inline constexpr std::array<std::string_view, 7> paper_tables{
    "word-lists", "word-sizes", "word-effort",     "queens",
    "queens-zdd", "circuits",   "complement-edges"};

}  // namespace chaindd::viz
