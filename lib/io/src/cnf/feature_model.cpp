#include "cnf/feature_model.hpp"

#include <algorithm>
#include <unordered_set>

#include "cnf/conjunction.hpp"
#include "netlist/regroup.hpp"
#include "netlist/schedule.hpp"
#include "order/choose_order.hpp"

namespace chaindd::io {
namespace {

using Clauses = std::vector<std::vector<Lit>>;

/// A constraint with a longer CNF is built as it stands.
constexpr std::size_t most_literals = 20'000;
/// The literals that a constraint may have for each of its variables, and that all together may
/// have beyond those.
constexpr std::size_t most_growth = 64;
constexpr std::size_t spare_literals = 50'000;
constexpr int most_alternations = 64;

std::size_t length_of(const Clauses& clauses) {
  std::size_t length = 0;
  for (const std::vector<Lit>& clause : clauses) {
    length += clause.size();
  }
  return length;
}

/// Multiplies formulas out, or gives nothing where that would be too long.
class Distributor {
  using Type = LogicGraph::Type;

 public:
  explicit Distributor(const LogicGraph& graph) : nodes_(graph.nodes()) {}

  [[nodiscard]] std::optional<Clauses> clauses_of(Wire wire, int depth = 0) const {
    const LogicGraph::Node& node = nodes_[wire.signal];
    if (node.fanins().empty()) {
      return node.type == Type::variable ? Clauses{{lit_of(node.variable, wire.negated)}}
                                         : Clauses(wire.negated ? 0 : 1);
    }
    if (depth == most_alternations || node.type == Type::choice) {
      return std::nullopt;
    }
    if (node.type == Type::conjunction) {
      return wire.negated ? any_of(operands_of(wire), depth) : all_of(operands_of(wire), depth);
    }
    const Wire f = node.wires[0];
    const Wire g = node.wires[1].negated_if(wire.negated);
    std::optional<Clauses> either = any_of({f, g}, depth);
    return either ? joined(std::move(*either), any_of({!f, !g}, depth)) : std::nullopt;
  }

  /// The variables that it depends on.
  [[nodiscard]] Set support_of(Wire wire) const {
    Set support;
    std::unordered_set<Signal> seen;
    for (std::vector<Wire> open{wire}; !open.empty();) {
      const Signal signal = open.back().signal;
      open.pop_back();
      if (const LogicGraph::Node& node = nodes_[signal]; seen.insert(signal).second) {
        open.insert(open.end(), node.fanins().begin(), node.fanins().end());
        support.insert(support.end(), node.type == Type::variable ? 1 : 0, node.variable);
      }
    }
    return support;
  }

 private:
  /// Those of a wide AND, or for a negated wire of a wide OR.
  [[nodiscard]] std::vector<Wire> operands_of(Wire wire) const {
    std::vector<Wire> operands;
    for (std::vector<Wire> open{{wire.signal}}; !open.empty();) {
      const Wire next = open.back();
      open.pop_back();
      if (!next.negated && nodes_[next.signal].type == Type::conjunction) {
        open.insert(open.end(), nodes_[next.signal].wires.rend() - 2,
                    nodes_[next.signal].wires.rend());
      } else {
        operands.push_back(next.negated_if(wire.negated));
      }
    }
    return operands;
  }

  static std::optional<Clauses> joined(Clauses clauses, std::optional<Clauses> more) {
    if (!more || clauses.size() + more->size() > most_literals) {
      return std::nullopt;
    }
    std::ranges::move(*more, std::back_inserter(clauses));
    return clauses;
  }

  [[nodiscard]] std::optional<Clauses> all_of(const std::vector<Wire>& operands, int depth) const {
    std::optional<Clauses> all = Clauses();
    for (auto operand = operands.begin(); all && operand != operands.end(); ++operand) {
      all = joined(std::move(*all), clauses_of(*operand, depth + 1));
    }
    return all;
  }

  [[nodiscard]] std::optional<Clauses> any_of(const std::vector<Wire>& operands, int depth) const {
    Clauses product(1);
    for (const Wire operand : operands) {
      const std::optional<Clauses> factor = clauses_of(operand, depth + 1);
      if (!factor) {
        return std::nullopt;
      }
      Clauses wider;
      std::size_t literals = 0;
      for (std::vector<Lit>& clause : product) {
        for (const std::vector<Lit>& other : *factor) {
          wider.push_back(&other == &factor->back() ? std::exchange(clause, {}) : clause);
          wider.back().insert(wider.back().end(), other.begin(), other.end());
          if ((literals += wider.back().size()) > most_literals) {
            return std::nullopt;
          }
        }
      }
      product = std::move(wider);
    }
    return product;
  }

  const std::vector<LogicGraph::Node>& nodes_;
};

/// False if the group's bounds need more than the formula can say briefly.
bool add_group(const FeatureGroup& group, Constraints& formula) {
  Lists& clauses = formula.clauses;
  const auto size = std::ssize(group.children);
  std::vector<Lit> some{lit_of(group.parent, true)};
  for (const Variable child : group.children) {
    clauses.add(std::array{lit_of(child, true), lit_of(group.parent)});
    some.push_back(lit_of(child));
    if (group.least == size) {
      clauses.add(std::array{lit_of(child), lit_of(group.parent, true)});
    }
  }
  if (group.least == 1) {
    clauses.add(some);
  }
  // Pairs may merge with other exclusions into a larger group.
  const bool has_pairs = group.most == 1 && group.children.size() <= small_group;
  for (std::size_t i = 1; has_pairs && i < some.size(); ++i) {
    for (std::size_t j = i + 1; j < some.size(); ++j) {
      clauses.add(std::array{opposite(some[i]), opposite(some[j])});
    }
  }
  if (group.most == 1 && !has_pairs) {
    formula.at_most_one.add(IndexSpan(some).subspan(1));
  }
  return (group.least <= 1 || group.least == size) && (group.most == 1 || group.most >= size);
}

/// Tells the search for an order that these variables belong together.
void add_scope(const Set& variables, Simplified& formula) {
  std::vector<Lit> lits;
  for (const Variable variable : variables) {
    if (formula.values[variable] < formula.truth()) {
      lits.push_back(lit_of(variable_of(formula.values[variable])));
    }
  }
  std::ranges::sort(lits);
  lits.erase(std::unique(lits.begin(), lits.end()), lits.end());
  if (lits.size() > 1) {
    formula.core.clauses.add(lits);
  }
}

/// Runs `second` after `first`, and conjoins all their outputs.
Program conjoined(Program first, const Program& second) {
  const auto moved = [&, offset = first.register_count](std::span<const Operand> operands) {
    std::vector<Operand> all(operands.begin(), operands.end());
    for (Operand& operand : all) {
      operand.index += operand.type == Operand::Type::reg ? offset : 0;
    }
    return all;
  };
  for (const Instruction& instruction : second.instructions) {
    first.append(instruction.opcode, first.register_count + instruction.target,
                 moved(second.operands_of(instruction)));
  }
  std::vector<Operand> all = moved(second.outputs);
  all.insert(all.begin(), first.outputs.front());
  first.register_count += second.register_count;
  first.outputs = {Operand::reg(first.register_count)};
  first.append(Opcode::conjoin, first.register_count++, all);
  return first;
}

}  // namespace

Constraints take_short_constraints(FeatureModel& model) {
  Constraints formula{model.names.size()};
  formula.clauses.add(std::array{lit_of(0)});
  std::erase_if(model.groups, [&](const FeatureGroup& group) { return add_group(group, formula); });
  const Distributor distributor(model.constraints);
  std::size_t spare = spare_literals;
  std::erase_if(model.constraints.outputs, [&](Wire constraint) {
    const std::optional<Clauses> clauses = distributor.clauses_of(constraint);
    if (!clauses) {
      return false;
    }
    if (const std::size_t length = length_of(*clauses);
        length > most_growth * distributor.support_of(constraint).size()) {
      if (length > spare) {
        return false;
      }
      spare -= length;
    }
    for (const std::vector<Lit>& clause : *clauses) {
      formula.clauses.add(clause);
    }
    return true;
  });
  return formula;
}

Workload workload_of(FeatureModel model, const Options& options) {
  Simplified simplified = simplify(take_short_constraints(model));
  const Constraints whole = whole_of(simplified);
  LogicGraph& graph = model.constraints;
  const Distributor distributor(graph);
  for (const Wire constraint : graph.outputs) {
    add_scope(distributor.support_of(constraint), simplified);
  }
  for (const FeatureGroup& group : model.groups) {
    add_scope(group.children, simplified);
  }
  Workload workload{model.names.size(), std::move(model.names), {}, {}, {"f"}};
  choose_order(workload, {.formula = &simplified}, options);

  const std::vector<Variable> order = order_of(workload);
  const std::vector<Level> levels = positions_in(order);
  for (FeatureGroup& group : model.groups) {
    std::ranges::sort(group.children, {}, [&](Variable child) { return levels[child]; });
    std::vector<Wire> children(group.children.size());
    std::ranges::transform(group.children, children.begin(),
                           [&](Variable child) { return graph.variable(child); });
    graph.outputs.push_back(graph.disjoin(!graph.variable(group.parent),
                                          graph.count_between(children, group.least, group.most)));
  }
  Program program = conjunction_of(whole, order);
  workload.recipe = graph.outputs.empty()
                        ? std::move(program)
                        : conjoined(std::move(program), schedule(regrouped(graph, order)));
  return workload;
}

}  // namespace chaindd::io
