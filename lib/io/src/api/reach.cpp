#include <fmt/format.h>

#include <algorithm>
#include <chaindd/detail/stopwatch.hpp>
#include <chaindd/io.hpp>
#include <chaindd/io/reach.hpp>

#include "api/limits_in_force.hpp"
#include "api/read.hpp"
#include "order/lists.hpp"
#include "reach/relation.hpp"
#include "reach/tracer.hpp"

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

  Reachability::End run(const Notes& notes) {
    const VariableSet inputs(model_.manager, indices(machine_.inputs));
    const Function allowed = exists(constraint_, inputs);
    for (std::size_t i = 0; i < found_.bad.size(); ++i) {
      bad_states_.push_back(and_exists(bad_output(i), constraint_, inputs));
    }
    Function frontier = model_.manager.cube(reset_values()) & allowed;
    if (frontier.is_zero()) {
      notes("no reset state meets the constraints");
    }
    add_step(frontier, 0);
    std::optional<TransitionRelation> relation;
    for (std::size_t depth = 1; is_any_open_ || !search_.until_bad; ++depth) {
      if (!relation) {
        relation.emplace(machine_, std::span(model_.outputs).first(machine_.latches), constraint_);
      }
      frontier = (relation->image(image_source(frontier)) & allowed) - reached_;
      if (frontier.is_zero()) {
        return Reachability::End::complete;
      }
      add_step(frontier, depth);
    }
    return Reachability::End::all_bad_found;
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
    is_any_open_ = false;
    for (std::size_t i = 0; i < found_.bad.size(); ++i) {
      if (!found_.bad[i].depth && !disjoint(frontier, bad_states_[i])) {
        if (search_.traces) {
          tracer_.trace(found_.bad[i], frontier & bad_output(i) & constraint_);
        }
        found_.bad[i].depth = depth;
      }
      is_any_open_ = is_any_open_ || !found_.bad[i].depth;
    }
    if (search_.traces && is_any_open_) {
      tracer_.add_step(frontier & constraint_);
    } else {
      tracer_.forget_steps();
    }
    if (search_.on_step) {
      found_.statistics = model_.manager.statistics();
      search_.on_step(found_);
    }
  }

  const StateMachine& machine_;
  const Model& model_;
  const Search& search_;
  Reachability& found_;
  Function& reached_;
  const Function& constraint_;
  std::vector<Function> bad_states_;
  Tracer tracer_{machine_, std::span(model_.outputs).first(machine_.latches)};
  bool is_any_open_ = true;  ///< Whether some bad state has not been found.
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
    found.bad.push_back({.name = name, .index = machine.bad_indices[found.bad.size()]});
  }
  if (search.until_bad && found.bad.empty()) {
    throw InputError(netlist.file, 0,
                     "there is no bad state to stop at; name the outputs that are bad");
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
    found.end = Explorer(machine, model, search, found, reached).run(options.notes);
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
    text += fmt::format("{}\nb{}\n{}", verdict, bad.index.value_or(i),
                        bad.depth ? bad.initial_state + '\n' : "");
    for (const std::string& inputs : bad.inputs) {
      text += inputs + '\n';
    }
    text += ".\n";
  }
  return text;
}

}  // namespace chaindd::io
