/// \file
/// Plain, projected and weighted model counting.
#pragma once

#include <gmpxx.h>

#include <chaindd/function.hpp>
#include <chaindd/io/options.hpp>
#include <chaindd/io/question.hpp>
#include <cstddef>
#include <filesystem>
#include <iosfwd>
#include <string>
#include <variant>
#include <vector>

namespace chaindd::io {

/// An exact integer; or if weighted, a number of any magnitude that is right to 25 digits.
using Amount = std::variant<mpz_class, mpf_class>;

/// All digits of an integer, and else 20 significant ones, such as "6.5000000000000000000e-01".
std::string to_string(const Amount& amount);
/// The logarithm of its magnitude, which a double can always hold. Minus infinity for 0.
double log10_of(const Amount& amount);

/// The part of a count in which one variable is true.
struct VariableCount {
  std::string name;  ///< The variable's.
  Amount count;      ///< Equal to the total for a core feature, and 0 for a dead one.
  double share = 0;  ///< Of the total; NaN if that is 0.
};

/// The answer to a Question.
struct Count {
  /// "mc", "pmc", "wmc" or "pwmc": plain, projected, weighted or both.
  std::string type;
  /// The count.
  Amount total;
  /// With Options::per_variable, one for each variable that is not hidden, in the file's order.
  std::vector<VariableCount> variables;
  /// Of the diagram that was counted.
  std::size_t nodes = 0;
};

/// Reads a file, or standard input for "-", and counts what it asks for. It must have one output,
/// or Options::outputs must choose one.
Count count(const std::filesystem::path& path, Kind kind = Kind::cbdd_ce,
            const Options& options = {});
/// The same from a stream.
Count count(std::istream& in, Kind kind, const Options& options);

/// The last step of the above, after read() with Options::counting and build(). It can also put
/// any question to any function, whose hidden variables it quantifies.
Count answer(const Question& question, const Function& f, const Options& options = {});

}  // namespace chaindd::io
