#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <functional>
#include <set>
#include <unordered_set>
#include <utility>

#include "formats/expr_ranges.hpp"
#include "formats/readers.hpp"
#include "text/limits.hpp"
#include "text/names.hpp"

namespace chaindd::io {
namespace {

std::vector<const Syntax*> addresses_of(const auto& items, auto syntax_of) {
  std::vector<const Syntax*> all(items.size());
  std::ranges::transform(
      items, all.begin(), [](const Syntax& node) { return &node; }, syntax_of);
  return all;
}

/// Expands formulas into a graph. Variables are numbered as they appear.
class Expansion {
  using Type = Syntax::Type;

 public:
  Expansion(const Text& text, const Options& options)
      : text_(text), options_(options), ranges_(text) {}

  Workload read() && {
    const std::vector<Definition> definitions = parse_definitions(text_, options_);
    const auto indexed = std::ranges::count_if(definitions, [](const Definition& definition) {
      return definition.spelling.find('[') != std::string_view::npos;
    });
    ranges_.check(addresses_of(definitions, &Definition::formula), limits::variables + indexed,
                  options_.notes);
    add_listed_variables(std::ranges::any_of(definitions, has_range, &Definition::formula));
    for (const Definition& definition : definitions) {
      add_output(definition);
    }
    compile(graph_, workload_, options_);
    return std::move(workload_);
  }

 private:
  static bool has_range(const Syntax& node) {
    return node.type == Type::range || std::ranges::any_of(node.parts, has_range);
  }

  void add_output(const Definition& definition) {
    graph_.outputs.push_back(expand(definition.formula));
    const std::string name = ranges_.name(definition.name);
    if (!name.empty() && !meanings_.emplace(name, graph_.outputs.back()).second) {
      ranges_.fail(definition.name,
                   fmt::format("{} is already a variable or an output", cited(name)));
    }
    if (name == definition.spelling && name.find('[') != std::string::npos) {
      plain_definitions_.insert(definition.spelling);
    }
    const bool keeps_spelling = name == definition.spelling || is_chosen(definition.spelling);
    workload_.output_names.emplace_back(name.empty()     ? "f"
                                        : keeps_spelling ? definition.spelling
                                                         : name);
  }

  /// So that --outputs 'z[k]' finds z[k] in every member of a family.
  [[nodiscard]] bool is_chosen(std::string_view output) const {
    return std::ranges::any_of(options_.outputs, [&](const std::string& list) {
      return std::ranges::count(tokens_of(list, ","), output, trimmed) > 0;
    });
  }

  void add_listed_variables(bool has_ranges) {
    // Without ranges in the formula, x[1..3] may also be one of its names.
    const auto is_range = [&](const std::string& item) {
      return spells_range(item) && text_.content.find(item) == std::string::npos;
    };
    const bool expands = has_ranges || !options_.parameters.empty() ||
                         std::ranges::any_of(options_.variables, is_range);
    const auto remark = [&](const std::string& text) {
      options_.notes(text);
      list_remark_ = "; " + text;
    };
    for (const std::string& name :
         expands ? expanded_variables(options_, remark) : options_.variables) {
      if (meanings_.contains(name)) {
        throw InputError("--variables lists " + cited(name) + " twice");
      }
      add_variable(name);
    }
  }

  Wire expand(const Syntax& node) {
    switch (node.type) {
      case Type::constant:
        return LogicGraph::constant(node.value == 1);
      case Type::name:
        return named(node);
      case Type::negate:
        return !expand(node.parts[0]);
      case Type::ite: {
        const Wire condition = expand(node.parts[0]);
        const Wire then = expand(node.parts[1]);
        return graph_.ite(condition, then, expand(node.parts[2]));
      }
      default:
        return node.type >= Type::exactly ? counted(node) : joined(node);
    }
  }

  Wire joined(const Syntax& node) {
    Wire premises = LogicGraph::constant(true);
    Wire result =
        LogicGraph::constant(node.type != Type::disjoin && node.type != Type::exclusive_or);
    const auto join = [&](const Syntax& part) {
      const Wire next = expand(part);
      if (node.type == Type::implies) {  // a -> (b -> c) is (a & b) -> c.
        premises = graph_.conjoin(premises, std::exchange(result, next));
      } else if (node.type == Type::conjoin) {
        result = graph_.conjoin(result, next);
      } else if (node.type == Type::disjoin) {
        result = graph_.disjoin(result, next);
      } else {
        result = graph_.exclusive_or(result, next).negated_if(node.type == Type::iff);
      }
    };
    for (const Syntax& part : node.parts) {
      part.type == Type::spread ? ranges_.for_each(part, join) : join(part);
    }
    return graph_.disjoin(!premises, result);
  }

  Wire counted(const Syntax& node) {
    const std::int64_t bound = ranges_.number(node.parts[0]);
    std::vector<Wire> items;
    ranges_.for_each(node.parts[1], [&](const Syntax& item) { items.push_back(expand(item)); });
    std::ranges::stable_sort(items, {}, [&](Wire item) { return first_variable(item); });
    return graph_.count_between(items, node.type == Type::at_most ? 0 : bound,
                                node.type == Type::at_least ? std::ssize(items) : bound);
  }

  /// The one with the lowest number that the wire depends on.
  Variable first_variable(Wire wire) {
    while (first_variables_.size() <= wire.signal) {
      const LogicGraph::Node& node = graph_.nodes()[first_variables_.size()];
      Variable first = node.type == LogicGraph::Type::variable ? node.variable : max_variables;
      for (const Wire fanin : node.fanins()) {
        first = std::min(first, first_variables_[fanin.signal]);
      }
      first_variables_.push_back(first);
    }
    return first_variables_[wire.signal];
  }

  Wire named(const Syntax& node) {
    std::string name = ranges_.name(node);
    if (!node.parts.empty()) {
      const std::string_view spelling(node.text.begin(), node.parts.back().text.end());
      if (spelling != name && plain_definitions_.contains(spelling)) {
        ranges_.fail(node,
                     fmt::format("{} means {} here, but its definition has no index with a value",
                                 cited(spelling), cited(name)));
      }
    }
    if (const auto known = meanings_.find(name); known != meanings_.end()) {
      return known->second;
    }
    if (!options_.variables.empty()) {
      ranges_.fail(node,
                   fmt::format("{} is not among the --variables{}", cited(name), list_remark_));
    }
    if (workload_.variable_count == limits::variables) {
      ranges_.fail(node, too_many_variables());
    }
    return add_variable(name);
  }

  Wire add_variable(const std::string& name) {
    const Wire wire = graph_.variable(static_cast<Variable>(workload_.variable_count++));
    workload_.variable_names.push_back(name);
    meanings_.emplace(name, wire);
    return wire;
  }

  const Text& text_;
  const Options& options_;
  Ranges ranges_;
  LogicGraph graph_;
  Workload workload_;
  NameMap<Wire> meanings_;
  std::set<std::string_view> plain_definitions_;  // Those whose brackets are a part of the name.
  std::string list_remark_;                       // May explain why a variable is not listed.
  std::vector<Variable> first_variables_;
};

}  // namespace

bool spells_range(std::string_view item) {
  const std::size_t dots = item.find("..");
  return dots != std::string_view::npos && item.find('[') < dots;
}

std::vector<std::string> expanded_variables(const Options& options, const Notes& notes) {
  const Text list{"the variables", fmt::to_string(fmt::join(options.variables, " "))};
  Ranges ranges(list);
  const std::vector<Syntax> items = parse_variable_list(list, options);
  ranges.check(addresses_of(items, std::identity()), limits::variables, notes);
  std::vector<std::string> names;
  std::unordered_set<std::string> seen;
  for (const Syntax& item : items) {
    ranges.for_each(item, [&](const Syntax& node) {
      const std::string& name = names.emplace_back(ranges.name(node));
      if (names.size() > limits::variables || !seen.insert(name).second) {
        ranges.fail(node, names.size() > limits::variables ? too_many_variables()
                                                           : cited(name) + " is listed twice");
      }
    });
  }
  return names;
}

Workload read_expr(const Text& text, const Options& options) {
  return Expansion(text, options).read();
}

}  // namespace chaindd::io
