#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>

#include "cnf/feature_model.hpp"
#include "formats/readers.hpp"
#include "formats/uvl_lexer.hpp"
#include "text/limits.hpp"
#include "text/names.hpp"
#include "text/tokens.hpp"

// The Boolean level of the Universal Variability Language.
namespace chaindd::io {
namespace {

using UvlTokens = std::span<const UvlToken>;
using UvlLines = std::span<const UvlLine>;

class UvlReader {
 public:
  explicit UvlReader(const Text& text) : file_(text.name), lines_(uvl_lines(text)) {}

  FeatureModel read() && {
    each_block(lines_, [&](const UvlLine& head, UvlLines body) { read_section(head, body); });
    if (model_.names.empty()) {
      throw InputError(file_, 1, "there is no section 'features' with a root");
    }
    for (const UvlTokens constraint : constraints_) {
      start(constraint);
      model_.constraints.outputs.push_back(formula());
      expect_end();
    }
    return std::move(model_);
  }

 private:
  void start(UvlTokens tokens) {
    rest_ = tokens;
    line_ = tokens.empty() ? line_ : tokens.front().line;
  }

  const UvlToken& take() {
    const UvlToken& token = rest_.front();
    start(rest_.subspan(1));
    return token;
  }

  bool accept(std::string_view keyword) {
    return !rest_.empty() && rest_.front().is(keyword) && take().is(keyword);
  }

  [[noreturn]] void fail(const std::string& cause) const { throw InputError(file_, line_, cause); }

  [[noreturn]] void fail_expecting(std::string_view what) const {
    fail(fmt::format("expected {}, not {}", what,
                     rest_.empty() ? "the end of the line" : cited(rest_.front().text)));
  }

  void expect_end() const {
    if (!rest_.empty()) {
      fail_expecting("the end of the line");
    }
  }

  /// Calls `visit` with each of the least indented lines, and the lines that belong under it.
  template <class Visit>
  void each_block(UvlLines lines, Visit visit) {
    for (const std::size_t indent = lines.empty() ? 0 : lines.front().indent; !lines.empty();) {
      start(lines.front().tokens);
      if (lines.front().indent != indent) {
        fail("the indentation matches that of no line above");
      }
      const auto end = std::find_if(lines.begin() + 1, lines.end(),
                                    [&](const UvlLine& line) { return line.indent <= indent; });
      visit(lines.front(), UvlLines(lines.begin() + 1, end));
      lines = {end, lines.end()};
    }
  }

  void read_section(const UvlLine& head, UvlLines body) {
    const std::string section = lower_case(take().text);
    if (section == "features") {
      expect_end();
      each_block(body, [&](const UvlLine& /*root*/, UvlLines groups) {
        model_.names.empty() ? void(read_feature(groups, 0)) : fail("a model has only one root");
      });
    } else if (section == "constraints") {
      expect_end();
      std::ranges::for_each(body,
                            [&](const UvlLine& line) { constraints_.emplace_back(line.tokens); });
    } else if (section == "imports" && !body.empty()) {
      start(body.front().tokens);
      fail("imports are not read; put the imported features into this file");
    } else if (section != "namespace" && section != "include" && section != "imports") {
      start(head.tokens);
      fail_expecting("'namespace', 'include', 'features' or 'constraints'");
    }
  }

  std::string reference() {
    std::string name;
    do {
      if (rest_.empty() || !rest_.front().is_name) {
        fail_expecting("a feature's name");
      }
      name.append(name.empty() ? "" : ".").append(take().text);
    } while (accept("."));
    return name;
  }

  Variable read_feature(UvlLines groups, std::size_t depth) {
    const auto is_one_of = [&](std::initializer_list<std::string_view> keywords) {
      return std::ranges::any_of(
          keywords, [&](std::string_view keyword) { return rest_.front().is(keyword); });
    };
    const bool has_type = rest_.size() > 1 && rest_[1].is_name && !rest_[1].is("cardinality");
    if (has_type && is_one_of({"Integer", "Real", "String"})) {
      fail(fmt::format("features of the type {} belong to UVL's arithmetic, which is not read",
                       rest_.front().text));
    }
    if (is_one_of({"mandatory", "optional", "alternative", "or"}) || depth > limits::nesting) {
      fail_expecting(depth > limits::nesting
                         ? fmt::format("a tree no deeper than {}", limits::nesting)
                         : "a feature's name");
    }
    static_cast<void>(has_type && accept("Boolean"));
    const std::string name = reference();
    const auto feature = static_cast<Variable>(model_.names.size());
    if (!features_.emplace(name, feature).second || feature == limits::variables) {
      fail(feature < limits::variables ? "there is already a feature " + cited(name)
                                       : "more features than the limit");
    }
    model_.names.push_back(name);
    if (accept("cardinality")) {
      fail("a feature cardinality asks for copies of " + cited(name) + ", and is not read");
    }
    read_attributes();
    each_block(groups, [&](const UvlLine& /*group*/, UvlLines children) {
      read_group(feature, children, depth);
    });
    return feature;
  }

  /// The tokens up to the next comma or closing bracket that is in no inner bracket.
  UvlTokens take_item() {
    const UvlTokens all = rest_;
    for (std::size_t open = 0; !rest_.empty();) {
      const char sign =
          rest_.front().is_name || rest_.front().is_quoted ? ' ' : rest_.front().text[0];
      const bool closes = sign == ')' || sign == ']' || sign == '}';
      if (open == 0 && (closes || sign == ',')) {
        break;
      }
      open += sign == '(' || sign == '[' || sign == '{' ? 1 : 0;
      open -= closes ? 1 : 0;
      take();
    }
    return all.first(all.size() - rest_.size());
  }

  /// Only those that are constraints say anything about the configurations.
  void read_attributes() {
    for (bool has_more = accept("{"); has_more; has_more = accept(",")) {
      if (accept("constraint")) {
        constraints_.push_back(take_item());
      } else if (accept("constraints") && accept("[")) {
        for (; !accept("]"); accept(",")) {
          constraints_.push_back(take_item());
        }
      }
      take_item();
    }
    accept("}");
    expect_end();
  }

  std::int64_t bound() {
    const std::int64_t number = rest_.empty() ? -1 : to_integer(rest_.front().text).value_or(-1);
    number < 0 ? fail_expecting("a number of features") : void(take());
    return number;
  }

  void read_group(Variable parent, UvlLines children, std::size_t depth) {
    const std::string type = lower_case(rest_.front().text);
    FeatureGroup group{parent, type == "or" || type == "alternative" ? 1 : 0,
                       type == "alternative" ? 1 : INT64_MAX};
    if (accept("[")) {
      group.least = group.most = bound();
      if (accept(".") && accept(".")) {
        group.most = accept("*") ? INT64_MAX : bound();
      }
      accept("]") ? void() : fail_expecting("']'");
    } else if (type == "or" || type == "alternative" || type == "optional" || type == "mandatory") {
      take();
    } else {
      fail_expecting(
          "a group: mandatory, optional, alternative, or, or a cardinality such as [1..3]");
    }
    expect_end();
    if (children.empty()) {
      fail("the group has no features");
    }
    const std::size_t line = line_;
    each_block(children, [&](const UvlLine& /*child*/, UvlLines groups) {
      group.children.push_back(read_feature(groups, depth + 1));
    });
    const auto size = std::ssize(group.children);
    group.least = type == "mandatory" ? size : group.least;
    for (const std::int64_t limit : {group.least, group.most}) {
      if (std::cmp_greater(
              std::clamp<std::int64_t>(std::min(limit, size - std::min(limit, size)), 0, size) *
                  size,
              limits::expansion)) {
        throw InputError(file_, line,
                         fmt::format("the group's size times its bound is past the limit of {}",
                                     limits::expansion));
      }
    }
    model_.groups.push_back(std::move(group));
  }

  /// As in UVL's grammar, every operator groups to the left.
  Wire formula(std::size_t strength = 0) {
    constexpr auto operators = std::to_array<std::string_view>({"<=>", "=>", "|", "&"});
    if (strength == operators.size()) {
      return literal();
    }
    LogicGraph& graph = model_.constraints;
    Wire f = formula(strength + 1);
    while (accept(operators.at(strength))) {
      const Wire g = formula(strength + 1);
      f = strength == 0   ? !graph.exclusive_or(f, g)
          : strength == 3 ? graph.conjoin(f, g)
                          : graph.disjoin(f.negated_if(strength == 1), g);
    }
    return f;
  }

  Wire literal() {
    bool negated = false;
    while (accept("!")) {
      negated = !negated;
    }
    if (accept("(")) {
      if (++depth_ > limits::nesting) {
        fail(fmt::format("brackets nested deeper than the limit of {}", limits::nesting));
      }
      const Wire inner = formula();
      accept(")") ? void(--depth_) : fail_expecting("an operator or ')'");
      return inner.negated_if(negated);
    }
    const bool is_value = !rest_.empty() && !rest_.front().is_name &&
                          (rest_.front().is_quoted || rest_.front().is("-"));
    const std::string name = is_value ? "" : reference();
    const std::string_view next = rest_.empty() || rest_.front().is_name ? "" : rest_.front().text;
    if (is_value ||
        (next.size() == 1 && std::string_view("=<>!+-*/(").find(next) != std::string_view::npos)) {
      fail("the constraint uses arithmetic, which is not read; the operators are ! & | => <=>");
    }
    const auto feature = features_.find(name);
    if (feature == features_.end()) {
      fail("there is no feature " + cited(name) + suggestion(name, model_.names));
    }
    return model_.constraints.variable(feature->second).negated_if(negated);
  }

  const std::string& file_;
  std::vector<UvlLine> lines_;
  UvlTokens rest_;
  std::size_t line_ = 1;
  std::size_t depth_ = 0;
  FeatureModel model_;
  NameMap<Variable> features_;
  std::vector<UvlTokens> constraints_;  // They wait until all features are known.
};

}  // namespace

Workload read_uvl(const Text& text, const Options& options) {
  return workload_of(UvlReader(text).read(), options);
}

}  // namespace chaindd::io
