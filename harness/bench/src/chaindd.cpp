#include <chaindd/chaindd.hpp>

#include "adapter.hpp"
#include "packages.hpp"
#include "support/machine.hpp"

namespace chaindd::bench {
namespace {

/// The plain calls, with sets and maps that are passed anew each time.
struct Chaindd {
  using Handle = Function;
  using VariableSet = Set;
  using Renaming = std::map<Variable, Variable>;

  Chaindd(const Case& /*of*/, Kind kind, unsigned threads, Variable variables)
      : manager(kind, variables) {
    manager.set_threads(threads);
  }

  [[nodiscard]] Function constant(bool value) const {
    return value ? manager.one() : manager.zero();
  }
  [[nodiscard]] Function variable(Variable index) const { return manager.variable(index); }
  static Set set_of(Set variables) { return variables; }
  static Renaming renaming_of(Renaming pairs) { return pairs; }
  static Function and_exists(const Function& f, const Function& g, const Set& variables) {
    return chaindd::and_exists(f, g, variables);
  }
  static Function rename(const Function& f, const Renaming& pairs) {
    return chaindd::rename(f, pairs);
  }
  static Set first_solution(const Function& f) { return *solutions(f).begin(); }

  static void add_sizes(Measurement& measurement, const std::vector<Function>& outputs) {
    measurement.nodes = node_count(outputs);
    measurement.operations = outputs.front().manager().statistics().operations;
  }

  Manager manager;
};

/// The mean over managers that are made, used once and destroyed.
Measurement time_new_managers(Kind kind) {
  constexpr int managers = 200;
  const Timer timer;
  for (int made = 0; made < managers; ++made) {
    const Manager manager(kind, 64);
    const Function both = manager.variable(0) & manager.variable(1);
  }
  Measurement measurement = timer.reading();
  measurement.seconds /= managers;
  measurement.processor_seconds /= managers;
  return measurement;
}

Measurement sized(Measurement measurement, const std::vector<Function>& outputs) {
  Chaindd::add_sizes(measurement, outputs);
  return measurement;
}

}  // namespace

Measurement run_chaindd(const Case& of, Kind kind, unsigned threads) {
  harness::Options options{
      .threads = threads, .memory_limit = harness::usable_memory(), .reorder = of.reorder};
  if (std::holds_alternative<NewManager>(of.work)) {
    return time_new_managers(kind);
  }
  // Against ABC, reading and ordering are timed too.
  if (std::holds_alternative<Collapse>(of.work)) {
    options.reorder = harness::Reorder::automatic;
    const Timer timer;
    const harness::Model built = io::load(input_of(of), kind, options);
    return sized(timer.reading(), built.outputs);
  }
  if (std::holds_alternative<Reach>(of.work)) {
    const Timer timer;
    const harness::Reachability found = io::reach(input_of(of), kind, options);
    Measurement measurement = sized(timer.reading(), {found.states});
    measurement.operations = found.statistics.operations;
    measurement.answer = static_cast<double>(found.depth);
    return measurement;
  }
  if (of.group == Group::loops) {
    return run_with<Chaindd>(of, kind, threads);
  }
  const harness::Workload workload = workload_of(of);
  const Timer timer;
  const harness::Model built = io::build(workload, kind, options);
  return sized(timer.reading(), built.outputs);
}

}  // namespace chaindd::bench
