#pragma once

#include <map>
#include <string>
#include <vector>

#include "reproduce/verdict.hpp"

namespace chaindd::harness {

/// What the measured sizes say about chains, for the end of a run.
class Findings {
 public:
  void add(const Experiment& experiment, const std::vector<Outcome>& outcomes);

  /// Up to two lines: what chains saved, and how near the bounds came.
  [[nodiscard]] std::string text() const;

 private:
  /// One function under one order, in each kind that was measured.
  struct Sizes {
    std::map<Kind, double> nodes;
    /// A family of k is made to be extreme, so it tests the bounds and says nothing of gains.
    bool is_contrived = false;
  };

  /// Those of kind `over` divided by those of `under`, wherever both were measured.
  [[nodiscard]] std::vector<double> ratios(Kind over, Kind under, bool with_contrived) const;

  std::map<std::string, Sizes> sizes_;
};

}  // namespace chaindd::harness
