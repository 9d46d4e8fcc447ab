#include "netlist/regroup.hpp"

#include <algorithm>
#include <functional>
#include <limits>
#include <utility>

namespace chaindd::io {
namespace {

constexpr std::size_t narrow_gate = 16;

class Regrouper {
  using Type = LogicGraph::Type;

  /// A wire of the new graph, and the highest level that it may depend on.
  struct Term {
    Wire wire;
    Level top = std::numeric_limits<Level>::max();
  };

 public:
  Regrouper(const LogicGraph& graph, const std::vector<Variable>& order)
      : old_(graph), level_of_(order.size()), terms_(graph.nodes().size()) {
    for (Level level = 0; level < order.size(); ++level) {
      level_of_[order[level]] = level;
    }
  }

  LogicGraph run() && {
    const std::vector<std::uint32_t> uses = old_.use_counts();
    mark_inner_nodes(uses);
    for (Signal signal = 1; signal < uses.size(); ++signal) {
      if (uses[signal] > 0 && !inner_[signal]) {
        terms_[signal] = rebuilt(old_.nodes()[signal]);
      }
    }
    for (const Wire output : old_.outputs) {
      new_.outputs.push_back(term_of(output).wire);
    }
    return std::move(new_);
  }

 private:
  /// An inner node is a part of one wider gate, and nothing else uses it.
  void mark_inner_nodes(const std::vector<std::uint32_t>& uses) {
    inner_.resize(uses.size());
    for (Signal signal = 1; signal < uses.size(); ++signal) {
      const LogicGraph::Node& node = old_.nodes()[signal];
      for (const Wire fanin : node.fanins()) {
        if (uses[signal] > 0 && node.type != Type::choice && !fanin.negated &&
            uses[fanin.signal] == 1 && old_.nodes()[fanin.signal].type == node.type) {
          inner_[fanin.signal] = true;
        }
      }
    }
  }

  [[nodiscard]] Term term_of(Wire wire) const {
    return {terms_[wire.signal].wire.negated_if(wire.negated), terms_[wire.signal].top};
  }

  /// The operands of the wide gate that ends at this node, left to right.
  [[nodiscard]] std::vector<Term> operands_of(const LogicGraph::Node& node) const {
    std::vector<Term> operands;
    std::vector<Wire> pending(node.fanins().rbegin(), node.fanins().rend());
    while (!pending.empty()) {
      const Wire wire = pending.back();
      pending.pop_back();
      if (inner_[wire.signal]) {
        const auto fanins = old_.nodes()[wire.signal].fanins();
        pending.insert(pending.end(), fanins.rbegin(), fanins.rend());
      } else {
        operands.push_back(term_of(wire));
      }
    }
    return operands;
  }

  Term rebuilt(const LogicGraph::Node& node) {
    if (node.type == Type::variable) {
      return {new_.variable(node.variable), level_of_[node.variable]};
    }
    std::vector<Term> operands = operands_of(node);
    if (node.type == Type::choice) {
      return {new_.ite(operands[0].wire, operands[1].wire, operands[2].wire),
              std::min({operands[0].top, operands[1].top, operands[2].top})};
    }
    std::ranges::stable_sort(operands, std::greater(), &Term::top);
    const Level top = operands.back().top;
    if (node.type == Type::parity) {
      // XOR negates all that lies below, so even a fold from the bottom would be quadratic.
      return {balanced(node.type, operands), top};
    }
    return {operands.size() > narrow_gate ? bottom_up(operands) : earliest_first(operands), top};
  }

  /// Signals that come early in a circuit tend to be small, so the large ones are walked last.
  Wire earliest_first(std::span<Term> terms) {
    std::ranges::stable_sort(terms, {}, [&](const Term& term) {
      return new_.nodes()[term.wire.signal].type == Type::variable ? 0 : term.wire.signal;
    });
    Wire result = LogicGraph::constant(true);
    for (const Term& term : terms) {
      result = new_.conjoin(result, term.wire);
    }
    return result;
  }

  Wire balanced(Type type, std::span<const Term> terms) {
    if (terms.size() == 1) {
      return terms.front().wire;
    }
    const std::size_t half = (terms.size() + 1) / 2;
    const Wire left = balanced(type, terms.first(half));
    const Wire right = balanced(type, terms.subspan(half));
    return type == Type::parity ? new_.exclusive_or(left, right) : new_.conjoin(left, right);
  }

  /// Terms of one top level are joined first, so the growing result is walked once a level.
  Wire bottom_up(std::span<const Term> terms) {
    Wire result = LogicGraph::constant(true);
    for (auto first = terms.begin(); first != terms.end();) {
      const auto last =
          std::find_if(first, terms.end(), [&](const Term& t) { return t.top != first->top; });
      result = new_.conjoin(result, balanced(Type::conjunction, {first, last}));
      first = last;
    }
    return result;
  }

  const LogicGraph& old_;
  LogicGraph new_;
  std::vector<Level> level_of_;
  std::vector<Term> terms_;
  std::vector<bool> inner_;
};

}  // namespace

LogicGraph regrouped(const LogicGraph& graph, const std::vector<Variable>& order) {
  return Regrouper(graph, order).run();
}

}  // namespace chaindd::io
