#pragma once

#include <chaindd/viz.hpp>
#include <cstddef>
#include <string>
#include <vector>

#include "explorer/identity.hpp"
#include "sketch/sketch.hpp"

// What the explorer says about kinds, chains and reductions.
namespace chaindd::viz {

/// How to read the panel's kind, in a sentence.
std::string about_kind(const Panel& panel);

/// The name of the variable on a level, which counts from 1.
std::string level_name(const Sketch& sketch, Level level);

/// What a decision node means, if there is more to say than which variable it tests.
std::string about_node(const Vertex& vertex, const Sketch& sketch);

/// A panel with all that the explorer knows of it.
struct View {
  Panel panel;
  Sketch sketch;
  Keys keys;
};

struct Step {
  std::size_t view = 0;
  std::string rule;
  std::string words;
  std::vector<std::size_t> marked;  ///< Vertices of the view's sketch.
};

/// From the levelized view through the reduced one to the chained one.
std::vector<Step> reduction_steps(const std::vector<View>& views, std::size_t levelized,
                                  std::size_t reduced, std::size_t chained);

}  // namespace chaindd::viz
