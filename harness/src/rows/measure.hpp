#pragma once

#include <string>

#include "rows/loader.hpp"
#include "support/table.hpp"

namespace chaindd::harness {

struct Row;

/// What is done for a row in its worker, and the columns that this fills.
class Measure {
 public:
  virtual ~Measure() = default;

  /// That of its command.
  [[nodiscard]] virtual std::string name() const = 0;
  /// Those between `status` and `memory_mb`.
  [[nodiscard]] virtual Columns columns(const Row& row) const = 0;
  /// As Limits::stops_gently. Such a row is also kept when the user interrupts it.
  [[nodiscard]] virtual bool stops_gently() const { return false; }

  /// Throws an InputError if measure() would refuse the row's input.
  virtual void check(const Row& row, const Loader& loader) const = 0;
  virtual void measure(const Row& row, const Loader& loader) const = 0;
};

/// What the command of this name does for a row, with its default options.
const Measure& measure_of(const std::string& command);

}  // namespace chaindd::harness
