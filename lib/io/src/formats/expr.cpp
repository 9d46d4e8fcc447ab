#include <fmt/format.h>

#include <utility>

#include "formats/expr_lexer.hpp"
#include "formats/readers.hpp"
#include "text/limits.hpp"
#include "text/names.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

/// Only brackets recurse, so the length of an expression does not matter to the stack.
class ExprParser {
  using Type = ExprToken::Type;

 public:
  ExprParser(const Text& text, const Options& options) : lexer_(text), options_(options) {
    for (const std::string& name : options.variables) {
      add_variable(name);
    }
  }

  Workload read() && {
    if (at_definition()) {
      do {
        read_definition();
      } while (at_definition());
    } else {
      graph_.outputs.push_back(expression());
      workload_.output_names.emplace_back("f");
      lexer_.accept(Type::semicolon);
    }
    if (lexer_.peek().type != Type::end) {
      lexer_.fail_expecting("an operator");
    }
    compile(graph_, workload_, options_);
    return std::move(workload_);
  }

 private:
  [[nodiscard]] bool at_definition() const {
    ExprLexer ahead = lexer_;
    return ahead.accept(Type::name) && ahead.peek().type == Type::equals;
  }

  void read_definition() {
    const ExprToken name = lexer_.take();
    lexer_.take();
    const Wire value = expression();
    if (!meanings_.emplace(name.text, value).second) {
      lexer_.fail(name, fmt::format("{} is already a variable or an output", cited(name.text)));
    }
    graph_.outputs.push_back(value);
    workload_.output_names.emplace_back(name.text);
    lexer_.accept(Type::semicolon);
  }

  /// Operators of one strength, with tighter ones as their operands.
  Wire expression(Type type = Type::iff) {
    if (type == Type::negate) {
      return negation();
    }
    const auto tighter = static_cast<Type>(static_cast<unsigned>(type) + 1);
    Wire premises = LogicGraph::constant(true);
    Wire result = expression(tighter);
    while (lexer_.accept(type)) {
      const Wire next = expression(tighter);
      if (type == Type::implies) {  // a -> (b -> c) is (a & b) -> c.
        premises = graph_.conjoin(premises, std::exchange(result, next));
      } else if (type == Type::conjoin) {
        result = graph_.conjoin(result, next);
      } else if (type == Type::disjoin) {
        result = graph_.disjoin(result, next);
      } else {
        result = graph_.exclusive_or(result, next).negated_if(type == Type::iff);
      }
    }
    return graph_.disjoin(!premises, result);
  }

  Wire negation() {
    bool negated = false;
    while (lexer_.accept(Type::negate)) {
      negated = !negated;
    }
    return atom().negated_if(negated);
  }

  Wire atom() {
    const Type type = lexer_.peek().type;
    if (type == Type::open) {
      return bracketed(false);
    }
    if (type != Type::name && type != Type::zero && type != Type::one) {
      lexer_.fail_expecting("a name, 0, 1 or '('");
    }
    const ExprToken token = lexer_.take();
    if (type != Type::name) {
      return LogicGraph::constant(type == Type::one);
    }
    return is_keyword(token.text, "ite") && lexer_.peek().type == Type::open ? bracketed(true)
                                                                             : named(token);
  }

  Wire bracketed(bool is_ite) {
    if (const ExprToken open = lexer_.take(); ++depth_ > limits::nesting) {
      lexer_.fail(open,
                  fmt::format("brackets nested deeper than the limit of {}", limits::nesting));
    }
    Wire result = expression();
    if (is_ite) {
      expect(Type::comma, "an operator or ','");
      const Wire then = expression();
      expect(Type::comma, "an operator or ','");
      result = graph_.ite(result, then, expression());
    }
    expect(Type::close, "an operator or ')'");
    --depth_;
    return result;
  }

  void expect(Type type, std::string_view what) {
    if (!lexer_.accept(type)) {
      lexer_.fail_expecting(what);
    }
  }

  Wire named(const ExprToken& name) {
    if (const auto known = meanings_.find(name.text); known != meanings_.end()) {
      return known->second;
    }
    if (!options_.variables.empty()) {
      lexer_.fail(name, fmt::format("{} is not among the --variables", cited(name.text)));
    }
    if (workload_.variable_count == limits::variables) {
      lexer_.fail(name, fmt::format("more variables than the limit of {}", limits::variables));
    }
    return add_variable(name.text);
  }

  Wire add_variable(std::string_view name) {
    const Wire wire = graph_.variable(static_cast<Variable>(workload_.variable_count++));
    workload_.variable_names.emplace_back(name);
    meanings_.emplace(name, wire);
    return wire;
  }

  ExprLexer lexer_;
  const Options& options_;
  LogicGraph graph_;
  Workload workload_;
  NameMap<Wire> meanings_;
  std::size_t depth_ = 0;
};

}  // namespace

Workload read_expr(const Text& text, const Options& options) {
  return ExprParser(text, options).read();
}

}  // namespace chaindd::io
