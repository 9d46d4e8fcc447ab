#pragma once

#include <cstdint>
#include <optional>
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

/// Splits the text of an expression. Numbers and ranges have other tokens than formulas, so their
/// parser asks for pieces of text instead.
class ExprLexer {
 public:
  explicit ExprLexer(const Text& text);

  const ExprToken& peek();
  ExprToken take();
  /// Takes the next token if it has this type.
  bool accept(ExprToken::Type type);

  /// Whether a bracket follows the next token.
  [[nodiscard]] bool is_call() const;
  /// The name, if "name =" follows. With indices, its square brackets may hold anything.
  [[nodiscard]] std::string_view definition_ahead(bool with_indices) const;

  /// The empty text where the next token starts.
  std::string_view here();
  /// Takes this text if it follows, and is not the start of a longer word.
  bool accept_text(std::string_view text);
  /// Letters, digits and underscores. It is empty if there are none.
  std::string_view take_word();
  /// These two allow no space before what they look for.
  [[nodiscard]] bool touches(char sign) const { return rest_.starts_with(sign); }
  std::string_view take_rest_of_name();

  /// Names the line and column of a piece of the text, and shows it in its line.
  [[noreturn]] void fail(std::string_view place, const std::string& cause) const;
  /// "expected `what`, not" the next token.
  [[noreturn]] void fail_expecting(std::string_view what);

  /// Whether names end at a square bracket, which then starts an index.
  bool has_indices = false;

 private:
  [[nodiscard]] ExprToken scan() const;
  std::string_view advance_to(std::string_view piece);

  const Text& text_;
  std::string_view rest_;
  std::optional<ExprToken> next_;
};

}  // namespace chaindd::io
