/// \file
/// What a file asks to have counted.
#pragma once

#include <gmpxx.h>

#include <chaindd/count.hpp>
#include <vector>

namespace chaindd::io {

/// What to count, in the terms of the Model Counting Competition. By default, all solutions.
struct Question {
  /// Whether solutions that differ only in hidden variables count as one.
  bool projected = false;
  /// Whether a solution counts as the product of its literals' weights.
  bool weighted = false;
  /// For each variable whether it is hidden; empty if none is.
  std::vector<bool> hidden;
  /// For each variable; empty if all are 1.
  std::vector<LiteralWeights<mpq_class>> weights;
  /// A factor of every count, as preprocessors leave it. It is whole unless `weighted`.
  mpq_class multiplier = 1;
};

}  // namespace chaindd::io
