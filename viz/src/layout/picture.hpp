#pragma once

#include <chaindd/detail/explorer.hpp>
#include <cstddef>
#include <span>

#include "scene/scene.hpp"
#include "sketch/sketch.hpp"

namespace chaindd::viz {

/// Panels side by side with their headings, margins and legend. Throws TooLargeError.
Scene lay_out(std::span<const Sketch> sketches, const Options& options);

/// The same without positions: hidden strokes make dot keep the rows.
Scene leave_to_dot(std::span<const Sketch> sketches, const Options& options);

/// Throws a TooLargeError that gives the reason, and the limit that would do.
[[noreturn]] void refuse_as_too_large(const std::string& reason, std::size_t needed,
                                      const Options& options);

}  // namespace chaindd::viz
