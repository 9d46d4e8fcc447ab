#pragma once

#include "cells.hpp"

namespace chaindd::bench {

/// One row per performance target: the goal, what was measured and on how many cases, a verdict.
harness::Table judge_targets(const Cells& cells);

}  // namespace chaindd::bench
