#include "netlist/schedule.hpp"

#include <algorithm>
#include <optional>

#include "workload/emitter.hpp"

namespace chaindd::harness {
namespace {

class Scheduler {
  using Type = LogicGraph::Type;

 public:
  explicit Scheduler(const LogicGraph& graph)
      : nodes_(graph.nodes()), heights_(nodes_.size()), values_(nodes_.size()) {
    for (Signal signal = 0; signal < nodes_.size(); ++signal) {
      for (const Wire fanin : nodes_[signal].fanins()) {
        heights_[signal] = std::max(heights_[signal], heights_[fanin.signal] + 1);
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
        values_[path.back()] = emit(node);
        path.pop_back();
      }
    }
  }

  [[nodiscard]] Operand value_of(Wire wire) const {
    return wire.negated ? !*values_[wire.signal] : *values_[wire.signal];
  }

  Operand emit(const LogicGraph::Node& node) {
    if (node.fanins().empty()) {
      return node.type == Type::zero ? Operand::constant(false) : Operand::variable(node.variable);
    }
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
  std::vector<std::uint32_t> heights_;
  std::vector<std::optional<Operand>> values_;
  Emitter emitter_;
};

}  // namespace

Program schedule(const LogicGraph& graph) { return Scheduler(graph).run(graph.outputs); }

}  // namespace chaindd::harness
