// The reachable states of Dijkstra's dining philosophers, by image iteration.
#include <chaindd/chaindd.hpp>
#include <iostream>

using namespace chaindd;

namespace {

constexpr unsigned philosophers = 24;
constexpr unsigned bits = 2 * philosophers;

// A state bit says whether a philosopher holds a fork. Each has two adjacent variables.
unsigned left_hand(unsigned philosopher) { return 2 * (philosopher % philosophers); }
unsigned right_hand(unsigned philosopher) { return left_hand(philosopher) + 1; }
Variable now(unsigned bit) { return 2 * bit; }
Variable next(unsigned bit) { return 2 * bit + 1; }

// One philosopher takes the left fork, then the right one, then puts both down.
Function moves_of(const Manager& dd, unsigned philosopher) {
  const unsigned left = left_hand(philosopher);
  const unsigned right = right_hand(philosopher);
  const auto go = [&](bool had_left, bool had_right, bool has_left, bool has_right) {
    return dd.cube({{now(left), had_left},
                    {now(right), had_right},
                    {next(left), has_left},
                    {next(right), has_right}});
  };
  const Function left_is_taken = dd.variable(now(right_hand(philosopher + philosophers - 1)));
  const Function right_is_taken = dd.variable(now(left_hand(philosopher + 1)));
  Function moves = (go(false, false, true, false) - left_is_taken) |
                   (go(true, false, true, true) - right_is_taken) | go(true, true, false, false);
  for (unsigned bit = 0; bit < bits; ++bit) {
    if (bit != left && bit != right) {
      moves -= dd.variable(now(bit)) ^ dd.variable(next(bit));
    }
  }
  return moves;
}

}  // namespace

int main() {
  Set present;
  Set future;
  std::map<Variable, Variable> step_back;
  for (unsigned bit = 0; bit < bits; ++bit) {
    present.push_back(now(bit));
    future.push_back(next(bit));
    step_back[next(bit)] = now(bit);
  }

  for (const Kind kind : all_kinds) {
    const Manager dd(kind, 2 * bits);
    Function relation = dd.zero();
    for (unsigned philosopher = 0; philosopher < philosophers; ++philosopher) {
      relation |= moves_of(dd, philosopher);
    }

    Function reached = at_most(dd, present, 0);
    for (Function frontier = reached; !frontier.is_zero(); reached |= frontier) {
      frontier = rename(and_exists(frontier, relation, present), step_back) - reached;
    }

    const Function deadlocks = reached - exists(relation, future);
    std::cout << to_string(kind) << ": " << reached.node_count() << " nodes, "
              << count(reached, present) << " states, " << count(deadlocks, present)
              << " deadlock\n";
  }
}
