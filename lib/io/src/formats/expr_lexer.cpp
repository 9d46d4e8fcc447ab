#include "formats/expr_lexer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <chaindd/io/errors.hpp>
#include <utility>

#include "text/tokens.hpp"
#include "text/unicode.hpp"

namespace chaindd::io {
namespace {

using ExprType = ExprToken::Type;

// A symbol stands before the shorter ones that it starts with.
constexpr auto expr_symbols = std::to_array<ExprToken>(
    {{ExprType::iff, "<->"},        {ExprType::iff, "<=>"},    {ExprType::iff, "↔"},
     {ExprType::iff, "⇔"},          {ExprType::implies, "->"}, {ExprType::implies, "=>"},
     {ExprType::implies, "→"},      {ExprType::implies, "⇒"},  {ExprType::disjoin, "||"},
     {ExprType::disjoin, "|"},      {ExprType::disjoin, "∨"},  {ExprType::exclusive_or, "^"},
     {ExprType::exclusive_or, "⊕"}, {ExprType::conjoin, "&&"}, {ExprType::conjoin, "&"},
     {ExprType::conjoin, "∧"},      {ExprType::negate, "!"},   {ExprType::negate, "~"},
     {ExprType::negate, "¬"},       {ExprType::open, "("},     {ExprType::close, ")"},
     {ExprType::comma, ","},        {ExprType::equals, "="},   {ExprType::semicolon, ";"},
     {ExprType::zero, "⊥"},         {ExprType::one, "⊤"}});

constexpr auto expr_keywords = std::to_array<ExprToken>({{ExprType::disjoin, "or"},
                                                         {ExprType::exclusive_or, "xor"},
                                                         {ExprType::conjoin, "and"},
                                                         {ExprType::negate, "not"},
                                                         {ExprType::zero, "false"},
                                                         {ExprType::zero, "0"},
                                                         {ExprType::one, "true"},
                                                         {ExprType::one, "1"}});

/// Signs that might be meant as operators are not, so that `a+b` and `a·b` are errors, not names.
bool is_name_symbol(char32_t symbol) {
  const auto within = [&](char32_t first, char32_t last) {
    return symbol >= first && symbol <= last;
  };
  if (symbol < 0x80) {
    return within('a', 'z') || within('A', 'Z') || within('0', '9') || symbol == '_';
  }
  return symbol == U'µ' ||
         (symbol >= U'À' && symbol != U'×' && symbol != U'÷' && !within(0x304, 0x305) &&
          !within(0x2000, 0x206F) && !within(0x2190, 0x2BFF) && !within(0xFF00, 0xFF20));
}

/// After its first symbol a name may hold some signs, and indices such as `<3>`.
std::size_t name_length(std::string_view text, bool has_indices, bool has_begun = false) {
  const std::u32string_view signs = has_indices ? U".$%@:\"\\" : U".[]$%@:\"\\";
  std::string_view rest = text;
  while (!rest.empty()) {
    const bool is_inside = has_begun || rest.size() < text.size();
    std::string_view after = rest;
    const char32_t symbol = take_code_point(after);
    if (is_inside && symbol == '<') {
      const std::size_t digits = after.find_first_not_of("0123456789");
      if (digits == 0 || digits == std::string_view::npos || after[digits] != '>') {
        break;
      }
      after.remove_prefix(digits + 1);
    } else if (!is_name_symbol(symbol) && !(is_inside && signs.find(symbol) != SIZE_MAX)) {
      break;
    }
    rest = after;
  }
  return text.size() - rest.size();
}

std::string_view without_space(std::string_view text) {
  while (!text.empty() && (is_space(text.front()) || text.front() == '#')) {
    text.remove_prefix(text.front() == '#' ? before(text, '\n').size() : 1);
  }
  return text;
}

std::string_view first_word(std::string_view text) {
  const auto ends_word = [](unsigned char c) { return c < 0x80 && !is_name_symbol(c); };
  return text.substr(0, std::ranges::find_if(text, ends_word) - text.begin());
}

}  // namespace

ExprLexer::ExprLexer(const Text& text) : text_(text), rest_(text.content) {}

const ExprToken& ExprLexer::peek() { return next_ ? *next_ : next_.emplace(scan()); }

ExprToken ExprLexer::take() {
  const ExprToken token = peek();
  advance_to(token.text);
  return token;
}

/// To the end of the piece.
std::string_view ExprLexer::advance_to(std::string_view piece) {
  rest_.remove_prefix(piece.data() + piece.size() - rest_.data());
  next_.reset();
  return piece;
}

bool ExprLexer::is_call() const {
  ExprLexer ahead = *this;
  ahead.take();
  return ahead.accept_text("(");
}

std::string_view ExprLexer::definition_ahead(bool with_indices) const {
  ExprLexer ahead = *this;
  ahead.has_indices = with_indices;
  ahead.next_.reset();
  const ExprToken start = ahead.take();
  while (with_indices && ahead.touches('[')) {
    ahead.advance_to(before(ahead.rest_, ']'));
    ahead.accept_text("]");
    ahead.take_rest_of_name();
  }
  const std::string_view name(start.text.data(), ahead.rest_.data());
  const bool is_defined =
      start.type == ExprType::name && ahead.accept_text("=") && !ahead.touches('>');
  return is_defined ? name : std::string_view();
}

std::string_view ExprLexer::here() { return without_space(rest_).substr(0, 0); }

bool ExprLexer::accept_text(std::string_view text) {
  const std::string_view ahead = without_space(rest_);
  const bool matches = ahead.starts_with(text) && first_word(ahead).size() <= text.size();
  if (matches) {
    advance_to(ahead.substr(0, text.size()));
  }
  return matches;
}

std::string_view ExprLexer::take_word() { return advance_to(first_word(without_space(rest_))); }

std::string_view ExprLexer::take_rest_of_name() {
  return advance_to(rest_.substr(0, name_length(rest_, true, true)));
}

bool ExprLexer::accept(ExprToken::Type type) {
  const bool matches = peek().type == type;
  if (matches) {
    take();
  }
  return matches;
}

ExprToken ExprLexer::scan() const {
  std::string_view ahead = without_space(rest_);
  if (ahead.empty()) {
    return {ExprType::end, rest_.substr(0, 0)};
  }
  ExprToken token{ExprType::name, ahead.substr(0, name_length(ahead, has_indices))};
  const auto* const keyword = std::ranges::find_if(
      expr_keywords, [&](const ExprToken& known) { return is_keyword(token.text, known.text); });
  if (keyword != expr_keywords.end()) {
    token.type = keyword->type;
  } else if (token.text.empty()) {
    const auto* const symbol = std::ranges::find_if(
        expr_symbols, [&](const ExprToken& known) { return ahead.starts_with(known.text); });
    if (symbol == expr_symbols.end()) {
      const char32_t unknown = take_code_point(ahead);
      fail(token.text, fmt::format("unknown symbol {}; the operators are ! & ^ | -> <->",
                                   cited(to_utf8({&unknown, 1}))));
    }
    token = {symbol->type, ahead.substr(0, symbol->text.size())};
  } else if (std::ranges::all_of(token.text, is_digit)) {
    fail(token.text, fmt::format("{} is neither a name nor 0 or 1", cited(token.text)));
  }
  return token;
}

void ExprLexer::fail(std::string_view place, const std::string& cause) const {
  constexpr std::size_t reach = 36;
  const std::string_view content = text_.content;
  const std::string_view head = content.substr(0, place.data() - content.data());
  const std::u32string left = to_code_points(head.substr(head.rfind('\n') + 1));
  const std::size_t shown = std::min(left.size(), reach);
  std::u32string excerpt =
      left.substr(left.size() - shown) +
      to_code_points(before(content.substr(head.size()), '\n')).substr(0, reach);
  std::ranges::replace_if(
      excerpt, [](char32_t symbol) { return symbol < ' '; }, ' ');
  throw InputError(text_.name, 1 + std::ranges::count(head, '\n'),
                   fmt::format("column {}: {}\n  {}\n  {:>{}}", left.size() + 1, cause,
                               to_utf8(excerpt), '^', shown + 1));
}

void ExprLexer::fail_expecting(std::string_view what) {
  const std::string_view ahead = without_space(rest_);
  if (ahead.empty()) {
    fail(rest_.substr(0, 0), fmt::format("expected {}, not the end", what));
  }
  // Inside a number or range, the next piece need not be a token.
  const std::string_view piece = next_ ? next_->text : before(before(ahead, '\n'), ' ');
  fail(piece, fmt::format("expected {}, not {}", what, cited(piece)));
}

}  // namespace chaindd::io
