#pragma once

#include <chaindd/diagram.hpp>
#include <vector>

#include "apply/applier.hpp"
#include "store/core.hpp"
#include "symbolic/segments.hpp"

namespace chaindd::detail {

/// Builds the functions of a diagram of any kind, one per root. Levels here that no segment names
/// are free, except below `below`'s top, where that function stands in for the diagram's leaf 1.
std::vector<Ref> import_diagram(Core& core, Applier& applier, const Diagram& diagram,
                                const Segments& segments, Ref below = ref_true);

}  // namespace chaindd::detail
