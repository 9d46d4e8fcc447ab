#pragma once

#include <chaindd/viz.hpp>
#include <span>
#include <string>

#include "scene/scene.hpp"
#include "sketch/sketch.hpp"

namespace chaindd::viz {

std::string render(const Scene& scene, Format format, const Options& options);
std::string render(std::span<const Sketch> sketches, Format format, const Options& options);

std::string render_with_graphviz(const Scene& scene, Format format, const Options& options);
std::string render_tikz(const Scene& scene, const Options& options);

}  // namespace chaindd::viz
