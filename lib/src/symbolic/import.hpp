#pragma once

#include <chaindd/diagram.hpp>
#include <vector>

#include "apply/apply.hpp"
#include "apply/segments.hpp"
#include "store/context.hpp"

namespace chaindd::internal {

/// Builds the functions of a diagram of any kind, one per root. Levels here that no segment names
/// are free, except below `below`'s top, where that function stands in for the diagram's leaf 1.
std::vector<Edge> import_diagram(Context& context, Apply& apply, const Diagram& diagram,
                                 const Segments& segments, Edge below = true_edge);

}  // namespace chaindd::internal
