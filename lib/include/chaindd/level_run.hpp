/// \file
/// The runs of levels that fold() hands to its visitor.
#pragma once

#include <chaindd/variable.hpp>
#include <cstdint>

namespace chaindd {

/// Adjacent levels first..end-1, at least one, and the values that their variables may take.
struct LevelRun {
  /// What the run allows.
  enum class Values : std::uint8_t {
    zeros,     ///< All are 0.
    some_one,  ///< At least one is 1.
    any        ///< All are free.
  };

  Level first = 0;              ///< The top level of the run.
  Level end = 0;                ///< The level below its last.
  Values values = Values::any;  ///< What its variables may be.

  /// The number of levels.
  [[nodiscard]] constexpr Level length() const { return end - first; }
};

}  // namespace chaindd
