#pragma once

#include <cstddef>
#include <span>

#include "scene/scene.hpp"
#include "sketch/sketch.hpp"

namespace chaindd::viz {

/// Panels side by side with their headings, margins and legend. Throws TooLargeError.
Scene lay_out(std::span<const Sketch> sketches, const Options& options);

/// The same without positions: hidden strokes make dot keep the rows.
Scene leave_to_dot(std::span<const Sketch> sketches, const Options& options);

[[noreturn]] void refuse_as_too_large(const std::string& size, std::size_t max_size);

}  // namespace chaindd::viz
