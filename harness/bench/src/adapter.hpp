// A workload is written once, against an adapter for each package. It has:
//   Handle, with the operators of a Function; VariableSet and Renaming, made by set_of and
//   renaming_of; constant, variable, and_exists, rename; first_solution, as in solutions();
//   sift, if it takes part in that group; and add_sizes, which completes a measurement.
#pragma once

#include "measure.hpp"
#include "networks.hpp"
#include "reachability.hpp"
#include "replay.hpp"

namespace chaindd::bench {

template <class Adapter>
Measurement run_with(const Case& of, Kind kind, unsigned threads) {
  using Handles = std::vector<typename Adapter::Handle>;
  double answer = 0;
  const auto timed = [&](std::size_t variables, auto work) {
    const Timer timer;
    const Adapter adapter(of, kind, threads, static_cast<Variable>(variables));
    const Handles outputs = work(adapter);
    Measurement measurement = timer.reading();
    measurement.answer = answer;
    adapter.add_sizes(measurement, outputs);
    return measurement;
  };
  const auto reach = [&](std::size_t bits, const auto& model) {
    return timed(2 * bits,
                 [&](const Adapter& adapter) { return Handles{reachable_states(adapter, model)}; });
  };

  if (const auto* scheduler = std::get_if<Scheduler>(&of.work)) {
    const Model model = model_of(*scheduler);
    return reach(model.start.size(), model);
  }
  if (const auto* solitaire = std::get_if<Solitaire>(&of.work)) {
    const Model model = model_of(*solitaire);
    return reach(model.start.size(), model);
  }
  if (const auto* wanted = std::get_if<Components>(&of.work)) {
    const std::vector<Update> network = random_network(wanted->variables);
    return timed(2 * network.size(), [&](const Adapter& adapter) {
      const auto found = AsynchronousGraph(adapter, network).components(wanted->most);
      answer = found.components;
      return Handles{found.pivots, found.states};
    });
  }
  const harness::Workload workload = workload_of(of);
  if (std::holds_alternative<Circuit>(of.work)) {
    return reach(workload.variable_count, workload);
  }
  return timed(workload.variable_count, [&](const Adapter& adapter) {
    Handles outputs = Replay(adapter, workload, levels_of(workload)).run();
    if constexpr (requires { adapter.sift(); }) {
      if (of.reorder != harness::Reorder::none) {
        adapter.sift();
      }
    }
    return outputs;
  });
}

}  // namespace chaindd::bench
