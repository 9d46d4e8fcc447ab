#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "scene/scene.hpp"
#include "sketch/rows.hpp"
#include "sketch/sketch.hpp"

// How the parts of a sketch look, wherever they end up.
namespace chaindd::viz {

inline constexpr double node_size = 28;
inline constexpr std::string_view marked_tint = "#F6B8DB";

std::string_view tint_of(Chain chain);

/// One row high and at the origin.
Shape shape_of(const Vertex& vertex);

/// Without a curve. The sketch's vertices are the scene's shapes from `first_shape` on.
Stroke stroke_of(const Arc& arc, const Sketch& sketch, const Rows& rows, std::size_t first_shape);

/// The title, with a letter if there are several panels.
std::string heading_of(std::span<const Sketch> sketches, std::size_t index);

}  // namespace chaindd::viz
