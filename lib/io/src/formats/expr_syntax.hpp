#pragma once

#include <chaindd/io/options.hpp>
#include <cstdint>
#include <string_view>
#include <vector>

#include "text/text.hpp"

namespace chaindd::io {

/// A formula as it is written, before its ranges are expanded.
struct Syntax {
  enum class Type : std::uint8_t {
    // Formulas. The first five join all their parts, as ExprToken's operators of the same value do.
    iff,
    implies,
    disjoin,
    exclusive_or,
    conjoin,
    negate,
    ite,
    constant,
    name,     ///< Its parts are the indices after its text, and further pieces of text.
    spread,   ///< One part: a range or a condition around a formula. It stands for all its copies.
    exactly,  ///< These three have a number and a spread as parts.
    at_most,
    at_least,
    range,      ///< The index `value` takes the values from part 0 to part 1, in part 2.
    condition,  ///< Part 1 is kept where part 0 is not 0.
    // Numbers.
    literal,
    index,  ///< `value` counts the ranges around it, from the outermost.
    arithmetic,
    text
  };

  Type type = Type::constant;
  std::string_view text;  ///< Where it stands. For arithmetic, the operator.
  std::int64_t value = 0;
  std::vector<Syntax> parts;
};

struct Definition {
  std::string_view spelling;  ///< Of its name. Empty for a file that is one formula.
  Syntax name;
  Syntax formula;
};

/// The text must outlive the result.
std::vector<Definition> parse_definitions(const Text& text, const Options& options);

/// Names between commas or spaces, whose indices may be ranges, as in "x[1..k], y[0..1][1..k]".
std::vector<Syntax> parse_variable_list(const Text& text, const Options& options);

}  // namespace chaindd::io
