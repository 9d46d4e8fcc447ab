#include <fmt/format.h>

#include <algorithm>
#include <chaindd/detail/stopwatch.hpp>
#include <chaindd/io.hpp>
#include <chaindd/io/reach.hpp>

#include "api/limits_in_force.hpp"
#include "api/read.hpp"
#include "order/lists.hpp"
#include "reach/relation.hpp"

namespace chaindd::io {
namespace {

/// The breadth-first search. Whenever it throws, `found` and `reached` agree.
class Explorer {
 public:
  Explorer(const StateMachine& machine, const Model& model, const Search& search,
           Reachability& found, Function& reached)
      : machine_(machine),
        model_(model),
        search_(search),
        found_(found),
        reached_(reached),
        constraint_(model.outputs[machine.latches]) {}

  void run(const Notes& notes) {
    const Set inputs = indices(machine_.inputs);
    const Function allowed = exists(constraint_, inputs);
    for (std::size_t i = 0; i < found_.bad.size(); ++i) {
      bad_states_.push_back(and_exists(bad_output(i), constraint_, inputs));
    }
    Function frontier = model_.manager.cube(reset_values()) & allowed;
    if (frontier.is_zero()) {
      notes("no reset state meets the constraints");
    }
    add_step(frontier, 0);
    const TransitionRelation relation(machine_, std::span(model_.outputs).first(machine_.latches),
                                      constraint_);
    for (std::size_t depth = 1;; ++depth) {
      frontier = (relation.image(image_source(frontier)) & allowed) - reached_;
      if (frontier.is_zero()) {
        return;
      }
      add_step(frontier, depth);
    }
  }

 private:
  [[nodiscard]] const Function& bad_output(std::size_t index) const {
    return model_.outputs[machine_.latches + 1 + index];
  }

  [[nodiscard]] Cube reset_values() const {
    Cube literals;
    for (std::size_t latch = 0; latch < machine_.latches; ++latch) {
      if (const char reset = model_.latch_resets[latch]; reset == '0' || reset == '1') {
        literals.push_back({machine_.present(latch), reset == '1'});
      }
    }
    return literals;
  }

  /// All states so far lead to the same new ones as the latest do, and may be a smaller diagram.
  [[nodiscard]] const Function& image_source(const Function& frontier) const {
    const std::size_t size = frontier.node_count();
    return size > 4 * model_.manager.variable_count() && reached_.node_count() < size ? reached_
                                                                                      : frontier;
  }

  void add_step(const Function& frontier, std::size_t depth) {
    const mpz_class added = frontier.count() >> (machine_.inputs + machine_.latches);
    reached_ |= frontier;
    found_.count += added;
    found_.depth = depth;
    bool is_any_open = false;
    for (std::size_t i = 0; i < found_.bad.size(); ++i) {
      if (!found_.bad[i].depth && !disjoint(frontier, bad_states_[i])) {
        if (search_.traces) {
          trace_back(found_.bad[i], frontier & bad_output(i) & constraint_);
        }
        found_.bad[i].depth = depth;
      }
      is_any_open = is_any_open || !found_.bad[i].depth;
    }
    if (search_.traces && is_any_open) {
      frontiers_.push_back(frontier);
    } else {
      frontiers_.clear();
    }
    if (search_.on_step) {
      found_.statistics = model_.manager.statistics();
      search_.on_step(found_);
    }
  }

  /// Picks one of the `ends`, and then for each earlier step a state and inputs that lead to it.
  void trace_back(BadState& bad, Function ends) const {
    std::vector<std::string> inputs(frontiers_.size() + 1);
    for (std::size_t step = frontiers_.size();; --step) {
      std::string values(model_.manager.variable_count(), '0');
      Sequence<Set> choices = solutions(ends);
      for (const Set ones = *choices.begin(); const Variable variable : ones) {
        values[variable] = '1';
      }
      inputs[step] = values.substr(0, machine_.inputs);
      if (step == 0) {
        bad.initial_state = values.substr(machine_.inputs, machine_.latches);
        bad.inputs = std::move(inputs);
        return;
      }
      ends = frontiers_[step - 1] & constraint_;
      for (std::size_t latch = 0; latch < machine_.latches; ++latch) {
        const Function& next = model_.outputs[latch];
        ends = values[machine_.present(latch)] == '1' ? ends & next : ends - next;
      }
    }
  }

  const StateMachine& machine_;
  const Model& model_;
  const Search& search_;
  Reachability& found_;
  Function& reached_;
  const Function& constraint_;
  std::vector<Function> bad_states_;
  std::vector<Function> frontiers_;  ///< Of the steps before this one, while a trace may need them.
};

/// The same states in a manager with no other variables, which would add nodes to a ZDD.
Function over_latches(const Function& states, const StateMachine& machine, const Options& options) {
  const Manager from = states.manager();
  Manager plain(Kind::bdd, from.variable_count());
  plain.set_order(from.order());
  plain.set_memory_limit(options.memory_limit);
  const Diagram diagram(plain.import(states));

  std::vector<Variable> order;
  std::vector<Level> new_level;
  for (const Variable variable : from.order()) {
    new_level.push_back(static_cast<Level>(order.size()));
    if (variable >= machine.inputs && variable < machine.next(0)) {
      order.push_back(variable - machine.inputs);
    }
  }
  Builder builder(Kind::bdd, order);
  for (const Node& node : diagram.nodes()) {
    builder.node(new_level[node.top], node.lo, node.hi);
  }
  const auto names = machine.workload.variable_names.begin();
  const Workload workload{.variable_count = machine.latches,
                          .variable_names = {names + machine.present(0), names + machine.next(0)},
                          .order = order,
                          .recipe = builder.finish(diagram.roots())};
  return build(workload, from.kind(), {.memory_limit = options.memory_limit}).outputs.front();
}

Reachability search_circuit(Netlist netlist, Kind kind, Options options, const Search& search) {
  const detail::Stopwatch since_start;
  StateMachine machine = outline_machine(netlist, options);
  Reachability found{.input_count = machine.inputs, .latch_count = machine.latches};
  for (const std::string& name :
       std::span(machine.workload.output_names).subspan(machine.latches + 1)) {
    found.bad.push_back({name});
  }
  Function reached;
  double ordering_seconds = 0;
  try {
    compile(netlist, machine, options);
    ordering_seconds = since_start.seconds();
    if (options.time_limit) {
      *options.time_limit -= std::chrono::duration<double>(ordering_seconds);
    }
    Model model = build(machine.workload, kind, options);
    const Progress progress{"searching"};
    const LimitsInForce limits(model.manager, options, progress, model.seconds);
    model.manager.set_auto_reorder(options.reorder == Reorder::automatic);
    reached = model.manager.zero();
    Explorer(machine, model, search, found, reached).run(options.notes);
    found.end = Reachability::End::complete;
  } catch (const MemoryLimitError&) {
    found.end = Reachability::End::out_of_memory;
  } catch (const TimeLimitError&) {
    found.end = Reachability::End::timeout;
  }
  found.seconds = since_start.seconds() - ordering_seconds;
  if (!reached.has_value()) {
    found.states = Manager(kind, machine.latches).zero();
    return found;
  }
  found.statistics = reached.manager().statistics();
  for (const Variable variable : reached.manager().order()) {
    if (variable < machine.next(0)) {
      found.order.push_back(machine.workload.variable_names[variable]);
    }
  }
  try {
    found.states = over_latches(reached, machine, options);
  } catch (const MemoryLimitError&) {  // The count and the depths are worth having without it.
  }
  return found;
}

}  // namespace

Reachability reach(const std::filesystem::path& path, Kind kind, const Options& options,
                   const Search& search) {
  return search_circuit(read_circuit(path, options), kind, options, search);
}

Reachability reach(std::istream& in, Kind kind, const Options& options, const Search& search) {
  return search_circuit(read_circuit(in, options), kind, options, search);
}

std::string witness_text(const Reachability& found) {
  std::string text;
  for (std::size_t i = 0; i < found.bad.size(); ++i) {
    const BadState& bad = found.bad[i];
    if (bad.depth && bad.inputs.empty()) {
      throw UsageError("a witness needs a search with traces");
    }
    const int verdict = bad.depth ? 1 : found.end == Reachability::End::complete ? 0 : 2;
    text += fmt::format("{}\nb{}\n{}", verdict, i, bad.depth ? bad.initial_state + '\n' : "");
    for (const std::string& inputs : bad.inputs) {
      text += inputs + '\n';
    }
    text += ".\n";
  }
  return text;
}

}  // namespace chaindd::io
