#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "text/text.hpp"

namespace chaindd::io {

struct ExprToken {
  /// The binary operators come first, from loosest to tightest.
  enum class Type : std::uint8_t {
    iff,
    implies,
    disjoin,
    exclusive_or,
    conjoin,
    negate,
    open,
    close,
    comma,
    equals,
    semicolon,
    zero,
    one,
    name,
    end
  };

  Type type = Type::end;
  std::string_view text;
};

/// Splits the text of an expression, one token ahead of the parser.
class ExprLexer {
 public:
  explicit ExprLexer(const Text& text);

  [[nodiscard]] const ExprToken& peek() const { return next_; }
  ExprToken take();
  /// Takes the next token if it has this type.
  bool accept(ExprToken::Type type);

  /// Names the token's line and column, and shows it in its line.
  [[noreturn]] void fail(const ExprToken& token, const std::string& cause) const;
  /// "expected `what`, not" the next token.
  [[noreturn]] void fail_expecting(std::string_view what) const;

 private:
  ExprToken scan();

  const Text& text_;
  std::string_view rest_;
  ExprToken next_;
};

}  // namespace chaindd::io
