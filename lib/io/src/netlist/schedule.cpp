#include "netlist/schedule.hpp"

#include <algorithm>
#include <chaindd/io/program.hpp>
#include <optional>

namespace chaindd::io {
namespace {

class Scheduler {
  using Type = LogicGraph::Type;

 public:
  explicit Scheduler(const LogicGraph& graph)
      : nodes_(graph.nodes()),
        uses_left_(graph.use_counts()),
        users_left_(nodes_.size()),
        heights_(nodes_.size()),
        values_(nodes_.size()) {
    for (Signal signal = 0; signal < nodes_.size(); ++signal) {
      const LogicGraph::Node& node = nodes_[signal];
      if (node.fanins().empty()) {
        values_[signal] = signal == 0 ? Operand::constant(false) : Operand::variable(node.variable);
      }
      for (const Wire fanin : node.fanins()) {
        heights_[signal] = std::max(heights_[signal], heights_[fanin.signal] + 1);
        users_left_[fanin.signal] ^= uses_left_[signal] > 0 ? signal : 0;
      }
    }
  }

  Program run(const std::vector<Wire>& outputs) && {
    std::vector<Operand> results;
    for (const Wire output : outputs) {
      compute(output.signal);
      results.push_back(value_of(output));
    }
    return emitter_.finish(std::move(results));
  }

 private:
  /// Depth first and the tallest fanin first, so that no small result waits for a long computation.
  void compute(Signal goal) {
    for (std::vector<Signal> path{goal}; !values_[goal];) {
      const LogicGraph::Node& node = nodes_[path.back()];
      std::optional<Signal> next;
      for (const Wire fanin : node.fanins()) {
        if (!values_[fanin.signal] && (!next || heights_[fanin.signal] > heights_[*next])) {
          next = fanin.signal;
        }
      }
      if (next) {
        path.push_back(*next);
      } else {
        make(path.back());
        path.pop_back();
      }
    }
  }

  /// Also makes, ahead of need, every node that then takes the place of all its operands.
  void make(Signal first) {
    for (std::vector<Signal> ready{first}; !ready.empty();) {
      const Signal signal = ready.back();
      ready.pop_back();
      if (values_[signal]) {
        continue;
      }
      values_[signal] = emit(nodes_[signal]);
      for (const Wire fanin : nodes_[signal].fanins()) {
        --uses_left_[fanin.signal];
        users_left_[fanin.signal] ^= signal;
      }
      for (const Wire fanin : nodes_[signal].fanins()) {
        offer_last_user(fanin.signal, ready);
      }
      offer_last_user(signal, ready);
    }
  }

  void offer_last_user(Signal signal, std::vector<Signal>& ready) const {
    const auto is_input = [&](Signal fanin) { return nodes_[fanin].fanins().empty(); };
    const auto ends_here = [&](Wire fanin) {
      return is_input(fanin.signal) || (values_[fanin.signal] && uses_left_[fanin.signal] == 1);
    };
    if (!is_input(signal) && uses_left_[signal] == 1 &&
        std::ranges::all_of(nodes_[users_left_[signal]].fanins(), ends_here)) {
      ready.push_back(users_left_[signal]);
    }
  }

  [[nodiscard]] Operand value_of(Wire wire) const {
    return wire.negated ? !*values_[wire.signal] : *values_[wire.signal];
  }

  Operand emit(const LogicGraph::Node& node) {
    const Operand f = value_of(node.wires[0]);
    const Operand g = value_of(node.wires[1]);
    if (node.type == Type::choice) {
      return emitter_.ite(f, g, value_of(node.wires[2]));
    }
    if (node.type == Type::parity) {
      const Operand sum = emitter_.exclusive_or({f.negated ? !f : f, g.negated ? !g : g});
      return f.negated == g.negated ? sum : !sum;
    }
    // Negating a variable costs nothing, and negating a result copies it.
    const auto lean = [](Operand operand) {
      return (operand.negated ? 1 : -1) * (operand.type == Operand::Type::reg ? 2 : 1);
    };
    if (lean(f) + lean(g) > 0) {
      return !emitter_.disjoin({!f, !g});
    }
    return f.negated ? emitter_.conjoin({g, f}) : emitter_.conjoin({f, g});
  }

  const std::vector<LogicGraph::Node>& nodes_;
  std::vector<std::uint32_t> uses_left_;
  /// The XOR of the nodes that will still read each one: with one use left, that node or 0.
  std::vector<Signal> users_left_;
  std::vector<std::uint32_t> heights_;
  std::vector<std::optional<Operand>> values_;
  Emitter emitter_;
};

}  // namespace

Program schedule(const LogicGraph& graph) { return Scheduler(graph).run(graph.outputs); }

}  // namespace chaindd::io
