#pragma once

#include <chaindd/viz.hpp>
#include <cstddef>
#include <span>
#include <string>

namespace chaindd::viz {

/// Throws TooLargeError if the explorer cannot show so much at once.
void check_explorable(std::size_t nodes, std::size_t variables, const Options& options);

/// Panels with the same remark stand side by side, and a slider moves between the remarks.
std::string explorer_page(std::span<const Panel> panels, const Options& options);

}  // namespace chaindd::viz
