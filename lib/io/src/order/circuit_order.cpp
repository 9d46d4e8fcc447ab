#include "order/circuit_order.hpp"

#include <algorithm>
#include <functional>
#include <list>
#include <utility>

#include "netlist/regroup.hpp"
#include "netlist/schedule.hpp"
#include "order/arrangement.hpp"
#include "order/tuning.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

bool is_variable(const LogicGraph::Node& node) { return node.type == LogicGraph::Type::variable; }

/// The variables in the order of these nodes, then those that are not among them.
template <class Signals>
Ordering variables_along(const Signals& signals, const LogicGraph& graph, std::size_t variables) {
  std::vector<Index> rank(variables, no_index);
  Index next = 0;
  for (const Signal signal : signals) {
    if (is_variable(graph.nodes()[signal])) {
      rank[graph.nodes()[signal].variable] = next++;
    }
  }
  Ordering order = indices(variables);
  std::ranges::stable_sort(order, {}, [&](Variable variable) { return rank[variable]; });
  return order;
}

/// Searches depth first from each output, the tallest first, and puts each new input right after
/// the last one that the search met, new or not: the method of Fujii, Ootomo and Hori.
Ordering interleaved(const LogicGraph& graph, std::size_t variables) {
  const std::vector<LogicGraph::Node>& nodes = graph.nodes();
  std::vector<Index> heights(nodes.size());
  for (Signal signal = 0; signal < nodes.size(); ++signal) {
    for (const Wire fanin : nodes[signal].fanins()) {
      heights[signal] = std::max(heights[signal], heights[fanin.signal] + 1);
    }
  }
  const auto tallest_first = [&](std::span<const Wire> wires) {
    std::vector<Wire> sorted(wires.begin(), wires.end());
    std::ranges::stable_sort(sorted, std::greater(), [&](Wire w) { return heights[w.signal]; });
    return sorted;
  };
  std::list<Signal> line{0};
  // For each node, the last input met in it, and the output whose search last came by.
  std::vector<std::list<Signal>::iterator> ends(nodes.size());
  std::vector<Index> seen_from(nodes.size(), no_index);
  Index search = 0;
  for (const Wire output : tallest_first(graph.outputs)) {
    auto last = line.begin();
    for (std::vector<std::pair<Signal, bool>> stack{{output.signal, false}}; !stack.empty();) {
      const auto [signal, is_leaving] = stack.back();
      stack.pop_back();
      if (is_leaving) {
        ends[signal] = last;
      } else if (const Index before = std::exchange(seen_from[signal], search);
                 before != no_index) {
        last = before == search ? last : ends[signal];
      } else if (is_variable(nodes[signal])) {
        last = ends[signal] = line.insert(std::next(last), signal);
      } else {
        stack.emplace_back(signal, true);
        const std::vector<Wire> fanins = tallest_first(nodes[signal].fanins());
        std::for_each(fanins.rbegin(), fanins.rend(),
                      [&](Wire fanin) { stack.emplace_back(fanin.signal, false); });
      }
    }
    ++search;
  }
  return variables_along(line, graph, variables);
}

/// Gates and inputs in a line that few wires cross.
Ordering by_min_cut(const LogicGraph& graph, std::size_t variables) {
  const std::vector<LogicGraph::Node>& nodes = graph.nodes();
  const std::vector<std::uint32_t> uses = graph.use_counts();
  const Lists nets = Lists::grouped(nodes.size(), [&](auto put) {
    for (Signal signal = 0; signal < nodes.size(); ++signal) {
      put(signal, signal);
      for (const Wire fanin : uses[signal] > 0 ? nodes[signal].fanins() : std::span<const Wire>()) {
        put(fanin.signal, signal);
      }
    }
  });
  Random random;
  return variables_along(arrange(nets, nets.size(), 70, random), graph, variables);
}

/// Single wires first, then the bits of all words side by side, as names such as "a[3]" tell them.
Ordering by_bit_index(const std::vector<std::string>& names) {
  std::vector<std::int64_t> bits;
  for (std::string_view name : names) {
    name = name.substr(0, name.find_last_not_of("])>_") + 1);
    bits.push_back(
        to_integer(name.substr(name.find_last_not_of("0123456789") + 1)).value_or(INT64_MAX));
  }
  Ordering order = indices(names.size());
  std::ranges::stable_sort(order, std::greater(), [&](Variable v) { return bits[v]; });
  return order;
}

/// Minato's method: weight flows from the outputs back to the inputs, the heaviest input comes
/// next, and its weight then goes to its neighbours. So controlling inputs come before their data.
Ordering by_influence(const LogicGraph& graph, std::size_t variables) {
  const std::vector<LogicGraph::Node>& nodes = graph.nodes();
  std::vector<Signal> line;
  std::vector<std::uint8_t> open(nodes.size());  // Fanins that still lead to an unplaced input.
  std::vector<std::uint64_t> weights;
  std::vector<Index> heights(nodes.size());
  for (Signal signal = 0; signal < nodes.size(); ++signal) {
    open[signal] = is_variable(nodes[signal]) ? 1 : 0;
    for (const Wire fanin : nodes[signal].fanins()) {
      heights[signal] = std::max(heights[signal], heights[fanin.signal] + 1);
    }
  }
  std::vector<Wire> outputs = graph.outputs;
  std::ranges::stable_sort(outputs, std::greater(), [&](Wire w) { return heights[w.signal]; });
  const auto is_open = [&](Wire wire) { return open[wire.signal] != 0; };
  for (auto output = outputs.begin();;) {
    for (Signal signal = 0; signal < nodes.size(); ++signal) {
      if (!is_variable(nodes[signal])) {
        open[signal] =
            static_cast<std::uint8_t>(std::ranges::count_if(nodes[signal].fanins(), is_open));
      }
    }
    output = std::find_if(output, outputs.end(), is_open);
    if (output == outputs.end()) {
      return variables_along(line, graph, variables);
    }
    weights.assign(nodes.size(), 0);
    weights[output->signal] = std::uint64_t{1} << 62U;
    Signal heaviest = 0;
    for (Signal signal = output->signal; signal > 0; --signal) {
      if (weights[signal] == 0) {
        continue;
      }
      for (const Wire fanin : nodes[signal].fanins()) {
        weights[fanin.signal] += is_open(fanin) ? 1 + weights[signal] / open[signal] : 0;
      }
      heaviest =
          is_variable(nodes[signal]) && weights[signal] >= weights[heaviest] ? signal : heaviest;
    }
    line.push_back(heaviest);
    open[heaviest] = 0;
  }
}

}  // namespace

Ordering circuit_order(const LogicGraph& graph, std::vector<Ordering> given,
                       const std::vector<std::string>& names, bool will_sift, OrderWatch& watch) {
  const std::size_t variables = given.front().size();
  const std::size_t gates = graph.nodes().size();
  if (variables < 3) {
    return given.back();
  }
  const std::uint64_t steps_per_gate =
      will_sift ? tuned::race_steps_per_gate_if_sifting : tuned::race_steps_per_gate;
  Race race{std::move(given),
            [&](const Ordering& order) { return schedule(regrouped(graph, order)); },
            std::clamp(steps_per_gate * gates, tuned::least_race_steps, tuned::most_race_steps),
            will_sift ? 0 : tuned::cheap_sifting};
  if (will_sift) {
    race.sifted_rival = indices(variables);  // A file's order tends to keep modules together.
  }
  race.orders.push_back(interleaved(graph, variables));
  race.orders.push_back(by_bit_index(names));
  // The slower methods are left out where they would take longer than the race.
  if (gates * variables < 100'000'000) {
    race.orders.push_back(by_influence(graph, variables));
  }
  if (gates < (will_sift ? 4'000 : 20'000)) {
    race.orders.push_back(by_min_cut(graph, variables));
  }
  for (std::size_t i = 0, count = race.orders.size(); i < count; ++i) {
    race.orders.push_back(Ordering(race.orders[i].rbegin(), race.orders[i].rend()));
  }
  return winner_of(race, watch);
}

}  // namespace chaindd::io
