#include <fmt/format.h>

#include <chaindd/builder.hpp>
#include <unordered_map>

#include "formats/readers.hpp"
#include "text/limits.hpp"
#include "text/lines.hpp"
#include "text/names.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

/// One or more results of bdd_save(), each a root.
class BuddyReader {
  struct Saved {
    Edge edge;
    Level level = max_variables;
  };

 public:
  explicit BuddyReader(const Text& text) : lines_(text) {}

  Workload read() && {
    std::vector<Edge> roots;
    do {
      roots.push_back(read_root());
    } while (has_more());
    return {.variable_count = order_.size(),
            .order = order_,
            .output_names = default_output_names(roots.size()),
            .recipe = builder_.finish(roots)};
  }

 private:
  bool has_more() {
    if (trimmed(rest_).empty() && lines_.next()) {
      rest_ = lines_.line();
    }
    return !trimmed(rest_).empty();
  }

  std::size_t number(std::string_view what, std::size_t limit) {
    has_more();
    return lines_.natural(take_token(rest_), what, limit);
  }

  Edge read_root() {
    const std::size_t nodes = number("the number of nodes", limits::nodes);
    const std::size_t variables = number("the number of variables", limits::variables);
    if (nodes == 0 && variables == 0) {
      return Edge::leaf(number("the constant", 1) == 1);
    }
    if (nodes == 0 || variables == 0) {
      lines_.fail("only a constant, '0 0 0' or '0 0 1', has no nodes or no variables");
    }
    const std::vector<Level> level_of = read_levels(variables);
    saved_ = {{0, {Edge::leaf(false)}}, {1, {Edge::leaf(true)}}};
    Edge root;
    for (std::size_t i = 0; i < nodes; ++i) {
      const std::size_t id = number("a node's number", INT32_MAX);
      const Level level = level_of[number("a node's variable", variables - 1)];
      const Edge lo = read_child(level);
      root = builder_.node(level, lo, read_child(level));
      if (!saved_.try_emplace(id, Saved{root, level}).second) {
        lines_.fail(fmt::format("node {} is defined twice", id));
      }
    }
    return root;
  }

  std::vector<Level> read_levels(std::size_t count) {
    std::vector<Level> level_of;
    std::vector<Variable> order(count, max_variables);
    for (Variable variable = 0; variable < count; ++variable) {
      level_of.push_back(number("a variable's level", count - 1));
      if (std::exchange(order[level_of.back()], variable) != max_variables) {
        lines_.fail(fmt::format("two variables have level {}", level_of.back()));
      }
    }
    if (order_.empty()) {
      order_ = order;
      builder_ = Builder(Kind::bdd, order);
    } else if (order != order_) {
      lines_.fail("this diagram has other variables or another order than the one before");
    }
    return level_of;
  }

  Edge read_child(Level parent) {
    const std::size_t id = number("a node's child", INT32_MAX);
    const auto child = saved_.find(id);
    if (child == saved_.end() || child->second.level <= parent) {
      lines_.fail(fmt::format("the child {} is not an earlier node on a lower level", id));
    }
    return child->second.edge;
  }

  Lines lines_;
  std::string_view rest_;
  std::vector<Variable> order_;
  Builder builder_{Kind::bdd, order_};
  std::unordered_map<std::size_t, Saved> saved_;
};

}  // namespace

Workload read_buddy(const Text& text, const Options& options) {
  Workload workload = BuddyReader(text).read();
  if (workload.variable_count == 0) {
    options.notes(text.name + ": BuDDy saves a constant without its variables, so there are none");
  }
  choose_order(workload, options);
  return workload;
}

}  // namespace chaindd::io
