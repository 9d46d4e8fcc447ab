#pragma once

#include <chaindd/kind.hpp>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace chaindd::harness {

inline constexpr std::size_t most_variables_to_exhaust = 4;

struct SurveyOptions {
  std::size_t variables = 1;
  std::vector<Kind> kinds;
  std::uint64_t samples = 0;
  std::uint64_t seed = 0;
  /// A witness has at least this many nodes in the kind that it is compared against.
  std::size_t min_nodes = 1;
};

/// The largest ratio found of one kind's size to another's.
struct WorstCase {
  Kind kind = Kind::bdd;
  Kind against = Kind::bdd;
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

/// Tries every function of a few variables; of more, samples and then climbs towards bad cases.
Survey survey_sizes(const SurveyOptions& options);

}  // namespace chaindd::harness
