#pragma once

#include <chaindd/detail/explorer.hpp>
#include <vector>

#include "explorer/words.hpp"

namespace chaindd::viz {

/// A few nodes of each diagram, on the same few levels. Its cost grows with the variables alone.
struct Excerpt {
  Excerpt(const Exhibit& exhibit, Focus its_focus, const Options& options);

  Focus focus;  ///< Within bounds, and solved if that was asked for.
  Window window;
  std::vector<bool> values;  ///< Of each output, at the focus's assignment.
  std::vector<View> views;
};

}  // namespace chaindd::viz
