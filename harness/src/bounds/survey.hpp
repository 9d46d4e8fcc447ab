#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "support/kinds.hpp"

namespace chaindd::harness {

inline constexpr std::size_t most_variables_to_exhaust = 4;

struct SurveyOptions {
  std::size_t variables = 1;
  std::vector<MeasuredKind> kinds;
  std::uint64_t samples = 0;
  std::uint64_t seed = 0;
  /// A witness has at least this many nodes in the kind that it is compared against.
  std::size_t min_nodes = 1;

  /// How many will be tried.
  [[nodiscard]] std::uint64_t functions() const {
    return variables <= most_variables_to_exhaust ? std::uint64_t{1} << (1U << variables)
                                                  : 2 * samples;
  }
};

/// The largest ratio found of one kind's size to another's.
struct WorstCase {
  MeasuredKind kind;
  MeasuredKind against;
  std::optional<unsigned> bound;  ///< Where the paper proves one.
  bool bound_holds = true;        ///< On every function tried, whatever its size.
  std::size_t nodes = 0;          ///< 0 while there is no witness.
  std::size_t against_nodes = 1;
  std::string witness;
};

struct Survey {
  std::uint64_t functions = 0;
  std::vector<WorstCase> cases;  ///< One for each ordered pair of kinds.
};

/// Gets the number of functions tried so far.
using SurveyProgress = std::function<void(std::uint64_t)>;

/// Tries every function of a few variables; of more, samples and then climbs towards bad cases.
Survey survey_sizes(const SurveyOptions& options, const SurveyProgress& progress);

}  // namespace chaindd::harness
