#include "formats/expr_syntax.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/expr_lexer.hpp"
#include "text/limits.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

using Token = ExprToken::Type;
using Shape = Syntax::Type;

template <class... Parts>
Syntax made_of(Shape type, std::string_view text, Parts&&... parts) {
  Syntax node{type, text};
  (node.parts.push_back(std::forward<Parts>(parts)), ...);
  return node;
}

/// Only brackets, ranges and arithmetic recurse, and each counts towards the limit on nesting.
class SyntaxParser {
 public:
  SyntaxParser(const Text& text, const Options& options)
      : lexer_(text), parameters_(options.parameters), words_(options.word_parameters) {
    lexer_.has_indices = !parameters_.empty();
  }

  std::vector<Definition> definitions() {
    std::vector<Definition> all;
    while (std::optional<Definition> next = definition()) {
      all.push_back(std::move(*next));
      lexer_.accept(Token::semicolon);
    }
    if (all.empty()) {
      all.push_back({.formula = expression()});
      lexer_.accept(Token::semicolon);
    }
    expect(Token::end, "an operator");
    return all;
  }

  std::vector<Syntax> variable_list() {
    lexer_.has_indices = lists_variables_ = true;
    std::vector<Syntax> names;
    while (lexer_.peek().type != Token::end) {
      if (lexer_.peek().type != Token::name) {
        lexer_.fail_expecting("a name");
      }
      Syntax item = name(lexer_.take());
      for (; !listed_ranges_.empty(); listed_ranges_.pop_back()) {
        listed_ranges_.back().parts.push_back(std::move(item));
        item = std::move(listed_ranges_.back());
      }
      names.push_back(made_of(Shape::spread, item.text, std::move(item)));
      lexer_.accept(Token::comma);
    }
    return names;
  }

 private:
  /// Takes "name = formula" if that follows. Its indices are read as they are where it is used.
  std::optional<Definition> definition() {
    const std::string_view plain = lexer_.definition_ahead(false);
    const bool has_indices = lexer_.has_indices && !has_word_in_brackets(plain);
    Definition result{has_indices ? lexer_.definition_ahead(true) : plain};
    if (result.spelling.empty()) {
      return std::nullopt;
    }
    if (has_indices && result.spelling.find('[') != std::string_view::npos) {
      result.name = name(lexer_.take());
    } else {
      lexer_.accept_text(result.spelling);
      result.name = {Shape::name, result.spelling};
    }
    lexer_.take();
    result.formula = expression();
    return result;
  }

  /// As "out[carry]" has. Such a name stands for itself.
  [[nodiscard]] bool has_word_in_brackets(std::string_view name) const {
    const Tokens pieces = tokens_of(name.substr(before(name, '[').size()), "[");
    return std::ranges::any_of(pieces, [&](std::string_view piece) {
      const std::string word(before(before(piece, ']'), '%'));
      return !to_integer(word) && !parameters_.contains(word);
    });
  }

  void descend(std::string_view place) {
    if (++depth_ > limits::nesting) {
      lexer_.fail(place,
                  fmt::format("brackets nested deeper than the limit of {}", limits::nesting));
    }
  }

  void expect(Token type, std::string_view what) {
    if (!lexer_.accept(type)) {
      lexer_.fail_expecting(what);
    }
  }

  void expect_text(std::string_view text) {
    if (!lexer_.accept_text(text)) {
      lexer_.fail_expecting("'" + std::string(text) + "'");
    }
  }

  /// Operators of one strength, with tighter ones as their operands.
  Syntax expression(Token type = Token::iff) {
    if (type == Token::negate) {
      bool negated = false;
      while (lexer_.accept(Token::negate)) {
        negated = !negated;
      }
      return negated ? made_of(Shape::negate, lexer_.here(), atom()) : atom();
    }
    const auto tighter = static_cast<Token>(static_cast<unsigned>(type) + 1);
    Syntax result = expression(tighter);
    if (lexer_.peek().type == type) {
      result = made_of(static_cast<Shape>(type), lexer_.peek().text, std::move(result));
    }
    while (lexer_.accept(type)) {
      result.parts.push_back(expression(tighter));
    }
    return result;
  }

  Syntax atom() {
    constexpr auto calls =
        std::to_array<std::pair<std::string_view, Shape>>({{"ite", Shape::ite},
                                                           {"and", Shape::conjoin},
                                                           {"or", Shape::disjoin},
                                                           {"xor", Shape::exclusive_or},
                                                           {"exactly", Shape::exactly},
                                                           {"atmost", Shape::at_most},
                                                           {"atleast", Shape::at_least}});
    const ExprToken token = lexer_.peek();
    if (token.type == Token::open) {
      return bracketed(Shape::constant, token.text);
    }
    const auto* const call = std::ranges::find_if(
        calls, [&](const auto& known) { return is_keyword(token.text, known.first); });
    if (call != calls.end() && lexer_.is_call()) {
      return bracketed(call->second, lexer_.take().text);
    }
    if (token.type != Token::name && token.type != Token::zero && token.type != Token::one) {
      lexer_.fail_expecting("a name, 0, 1 or '('");
    }
    lexer_.take();
    return token.type == Token::name
               ? name(token)
               : Syntax{Shape::constant, token.text, token.type == Token::one ? 1 : 0};
  }

  /// Plain brackets have the type `constant`.
  Syntax bracketed(Shape type, std::string_view place) {
    const std::size_t depth = depth_;
    descend(lexer_.take().text);
    Syntax result{type, place};
    if (type == Shape::constant) {
      result = expression();
    } else if (type == Shape::ite) {
      for (int part = 0; part < 3; ++part) {
        result.parts.push_back(expression());
        part < 2 ? expect(Token::comma, "an operator or ','") : void();
      }
    } else {
      const bool had_indices = std::exchange(lexer_.has_indices, true);
      if (type >= Shape::exactly) {
        result.parts.push_back(number());
        expect_text(",");
      }
      result.parts.push_back(made_of(Shape::spread, place, range()));
      lexer_.has_indices = had_indices;
    }
    expect(Token::close, "an operator or ')'");
    depth_ = depth;
    return result;
  }

  /// "i in A..B", and all that follows it up to the closing bracket.
  Syntax range() {
    const std::string_view index = lexer_.take_word();
    if (index.empty() || is_digit(index[0]) || !lexer_.accept_text("in")) {
      lexer_.fail(index, "expected a range such as 'i in 1..k'");
    }
    if (parameters_.contains(std::string(index)) || std::ranges::count(indices_, index) > 0) {
      lexer_.fail(index, fmt::format("{} is already a parameter or an index", cited(index)));
    }
    descend(index);
    Syntax result = made_of(Shape::range, index, number());
    expect_text("..");
    result.parts.push_back(number());
    result.value = std::ssize(indices_);
    indices_.push_back(index);
    result.parts.push_back(after_range());
    indices_.pop_back();
    return result;
  }

  Syntax after_range() {
    const std::string_view place = lexer_.here();
    const bool has_comma = lexer_.accept_text(",");
    if (lexer_.accept_text("if")) {
      descend(place);
      Syntax result = made_of(Shape::condition, place, number());
      result.parts.push_back(after_range());
      return result;
    }
    if (has_comma) {
      return range();
    }
    expect_text(":");
    return expression();
  }

  Syntax name(const ExprToken& start) {
    Syntax result{Shape::name, start.text};
    while (lexer_.has_indices && lexer_.touches('[')) {
      expect_text("[");
      result.parts.push_back(number());
      if (lists_variables_ && lexer_.accept_text("..")) {
        descend(start.text);
        listed_ranges_.push_back(
            made_of(Shape::range, start.text, std::move(result.parts.back()), number()));
        listed_ranges_.back().value = std::ssize(listed_ranges_) - 1;
        result.parts.back() = {Shape::index, start.text, listed_ranges_.back().value};
      }
      expect_text("]");
      result.parts.push_back({Shape::text, lexer_.take_rest_of_name()});
    }
    if (result.parts.empty() && (parameters_.contains(std::string(start.text)) ||
                                 std::ranges::count(indices_, start.text) > 0)) {
      lexer_.fail(start.text,
                  fmt::format("{0} is a number; a variable with that index is written x[{1}]",
                              cited(start.text), start.text));
    }
    depth_ -= listed_ranges_.size();
    return result;
  }

  /// Conditions are numbers too, as in C. Of two operators that start alike, the longer comes
  /// first.
  Syntax number(std::size_t strength = 0) {
    static const std::array<std::vector<std::string_view>, 5> operators{
        {{"||", "|", "or"},
         {"&&", "&", "and"},
         {"==", "!=", "<=", ">=", "<", ">"},
         {"+", "-"},
         {"*", "/", "%"}}};
    constexpr std::size_t comparing = 2;
    if (strength == operators.size()) {
      return factor();
    }
    const std::size_t depth = depth_;
    Syntax result = number(strength + 1);
    for (bool may_go_on = true; may_go_on;
         may_go_on = strength != comparing) {  // i < j < k would mislead.
      const std::string_view place = lexer_.here();
      const auto found = std::ranges::find_if(operators[strength],
                                              [&](auto sign) { return lexer_.accept_text(sign); });
      if (found == operators[strength].end()) {
        break;
      }
      descend(place);
      result = made_of(Shape::arithmetic, {place.data(), found->size()}, std::move(result));
      result.parts.push_back(number(strength + 1));
    }
    depth_ = depth;
    return result;
  }

  Syntax factor() {
    const std::string_view place = lexer_.here();
    descend(place);
    Syntax result;
    if (lexer_.accept_text("(")) {
      result = number();
      expect_text(")");
    } else if (lexer_.accept_text("-") || lexer_.accept_text("!")) {
      result = made_of(Shape::arithmetic, {place.data(), 1}, factor());
    } else if (lexer_.accept_text("abs")) {
      result = made_of(Shape::arithmetic, {place.data(), 3}, factor());
    } else {
      result = named_number(lexer_.take_word());
    }
    --depth_;
    return result;
  }

  Syntax named_number(std::string_view word) {
    if (const std::optional<std::int64_t> value = to_integer(word); value && *value != INT64_MAX) {
      return {Shape::literal, word, *value};
    }
    if (word.empty() || is_digit(word[0])) {
      lexer_.fail(word, "expected a whole number of up to 18 digits, an index or a parameter");
    }
    if (const auto index = std::ranges::find(indices_, word); index != indices_.end()) {
      return {Shape::index, word, index - indices_.begin()};
    }
    if (const auto given = words_.find(std::string(word)); given != words_.end()) {
      lexer_.fail(
          word,
          fmt::format("the parameter {} is {}, which is not a whole number of up to 18 digits",
                      word, cited(given->second)));
    }
    const auto parameter = parameters_.find(std::string(word));
    if (parameter == parameters_.end()) {
      lexer_.fail(
          word, fmt::format(
                    "{} has no value: it is neither a parameter nor the index of a range around it",
                    cited(word)));
    }
    return {Shape::literal, word, parameter->second};
  }

  ExprLexer lexer_;
  const std::map<std::string, std::int64_t>& parameters_;
  const std::map<std::string, std::string>& words_;
  std::vector<std::string_view> indices_;
  bool lists_variables_ = false;
  std::vector<Syntax> listed_ranges_;
  std::size_t depth_ = 0;
};

}  // namespace

std::vector<Definition> parse_definitions(const Text& text, const Options& options) {
  return SyntaxParser(text, options).definitions();
}

std::vector<Syntax> parse_variable_list(const Text& text, const Options& options) {
  return SyntaxParser(text, options).variable_list();
}

}  // namespace chaindd::io
