#pragma once

#include <vector>

#include "layout/grid.hpp"
#include "scene/scene.hpp"

namespace chaindd::viz {

/// The distance between rows, which move apart where arcs would otherwise run almost flat.
double pitch_for(const std::vector<Grid>& grids);

Shape complement_mark(Point center);

/// Adds a shape for each vertex and a stroke for each arc, in order, and then the marks on arcs.
void add_graph(Scene& scene, const Sketch& sketch, const Grid& grid, const Rows& rows,
               double pitch);

}  // namespace chaindd::viz
