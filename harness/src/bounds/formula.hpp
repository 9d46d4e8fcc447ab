#pragma once

#include <chaindd/manager.hpp>
#include <cstdint>
#include <random>
#include <string>
#include <vector>

namespace chaindd::harness {

/// A few cubes joined by OR or by XOR: a function that is cheap to build, vary and print.
class Formula {
 public:
  /// Literals come in runs, so that the diagrams are rich in chains.
  static Formula random(std::size_t variables, std::mt19937_64& source);

  /// With one small random change.
  [[nodiscard]] Formula varied(std::mt19937_64& source) const;

  [[nodiscard]] Function build(const Manager& manager) const;

  /// As a source for a command line.
  [[nodiscard]] std::string arguments() const;

 private:
  /// '0', '1' or '-' for each variable.
  std::vector<std::string> cubes_;
  bool exclusive_ = false;
  bool negated_ = false;
};

/// The source for a function of up to four variables. Bit m of `table` is its value where the
/// binary digits of m give the variables, the first one most significant.
std::string truth_table_arguments(std::uint32_t table, std::size_t variables);

}  // namespace chaindd::harness
