#pragma once

#include "rows/measure.hpp"

namespace chaindd::harness {

/// ABC's `reach` or `collapse` in place of our `reach` or `run`.
const Measure& abc_in_place_of(const Measure& ours);

/// The steps of a search, on which both programs must agree.
inline const WholeField depth_of_search{"depth"};

}  // namespace chaindd::harness
