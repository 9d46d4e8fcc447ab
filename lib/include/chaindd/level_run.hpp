#pragma once

#include <chaindd/variable.hpp>
#include <cstdint>

namespace chaindd {

/// Adjacent levels first..end-1, at least one, and the values that their variables may take.
struct LevelRun {
  enum class Values : std::uint8_t {
    zeros,     ///< All are 0.
    some_one,  ///< At least one is 1.
    any        ///< All are free.
  };

  Level first = 0;
  Level end = 0;
  Values values = Values::any;

  [[nodiscard]] constexpr Level length() const { return end - first; }
};

}  // namespace chaindd
