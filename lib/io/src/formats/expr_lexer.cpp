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
std::size_t name_length(std::string_view text) {
  std::string_view rest = text;
  while (!rest.empty()) {
    const bool is_inside = rest.size() < text.size();
    std::string_view after = rest;
    const char32_t symbol = take_code_point(after);
    if (is_inside && symbol == '<') {
      const std::size_t digits = after.find_first_not_of("0123456789");
      if (digits == 0 || digits == std::string_view::npos || after[digits] != '>') {
        break;
      }
      after.remove_prefix(digits + 1);
    } else if (!is_name_symbol(symbol) &&
               !(is_inside && std::u32string_view(U".[]$%@:\"\\").find(symbol) != SIZE_MAX)) {
      break;
    }
    rest = after;
  }
  return text.size() - rest.size();
}

}  // namespace

ExprLexer::ExprLexer(const Text& text) : text_(text), rest_(text.content), next_(scan()) {}

ExprToken ExprLexer::take() { return std::exchange(next_, scan()); }

bool ExprLexer::accept(ExprToken::Type type) {
  const bool matches = next_.type == type;
  if (matches) {
    take();
  }
  return matches;
}

ExprToken ExprLexer::scan() {
  const std::string_view after_last_token = rest_.substr(0, 0);
  while (!rest_.empty() && (is_space(rest_.front()) || rest_.front() == '#')) {
    rest_.remove_prefix(rest_.front() == '#' ? before(rest_, '\n').size() : 1);
  }
  if (rest_.empty()) {
    return {ExprType::end, after_last_token};
  }
  ExprToken token{ExprType::name, rest_.substr(0, name_length(rest_))};
  const auto* const keyword = std::ranges::find_if(
      expr_keywords, [&](const ExprToken& known) { return is_keyword(token.text, known.text); });
  if (keyword != expr_keywords.end()) {
    token.type = keyword->type;
  } else if (token.text.empty()) {
    const auto* const symbol = std::ranges::find_if(
        expr_symbols, [&](const ExprToken& known) { return rest_.starts_with(known.text); });
    if (symbol == expr_symbols.end()) {
      const char32_t unknown = take_code_point(rest_);
      fail(token, fmt::format("unknown symbol {}; the operators are ! & ^ | -> <->",
                              cited(to_utf8({&unknown, 1}))));
    }
    token = {symbol->type, rest_.substr(0, symbol->text.size())};
  } else if (std::ranges::all_of(token.text, is_digit)) {
    fail(token, fmt::format("{} is neither a name nor 0 or 1", cited(token.text)));
  }
  rest_.remove_prefix(token.text.size());
  return token;
}

void ExprLexer::fail(const ExprToken& token, const std::string& cause) const {
  constexpr std::size_t reach = 36;
  const std::string_view content = text_.content;
  const std::string_view head = content.substr(0, token.text.data() - content.data());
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

void ExprLexer::fail_expecting(std::string_view what) const {
  fail(next_, fmt::format("expected {}, not {}", what,
                          next_.type == ExprType::end ? "the end" : cited(next_.text)));
}

}  // namespace chaindd::io
