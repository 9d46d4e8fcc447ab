#pragma once

#include <algorithm>
#include <array>
#include <chaindd/variable.hpp>
#include <cstdint>
#include <vector>

namespace chaindd::bench {

/// The function that a bit of a Boolean network takes on when its turn comes.
struct Update {
  std::array<unsigned, 3> inputs;
  std::uint8_t truth_table;
};

/// Each bit reads three of those within four places. The same on every machine.
std::vector<Update> random_network(unsigned bits);

/// The graph in which a step changes one bit. Bit i is variable 2i, and 2i + 1 after a step.
template <class Package>
class AsynchronousGraph {
 public:
  using Handle = typename Package::Handle;

  AsynchronousGraph(const Package& package, const std::vector<Update>& network)
      : package_(package) {
    for (const Update& update : network) {
      const auto now = static_cast<Variable>(2 * steps_.size());
      const Handle next = package.variable(now + 1);
      steps_.push_back({(package.variable(now) ^ next) - (next ^ function_of(update)),
                        package.set_of({now}), package.set_of({now + 1}),
                        package.renaming_of({{now + 1, now}}),
                        package.renaming_of({{now, now + 1}})});
    }
  }

  struct Found {
    unsigned components = 0;
    Handle pivots;  ///< The first state of each.
    Handle states;  ///< Of them all.
  };

  /// Splits off the component of a pivot by a forward and a backward search, and goes on with the
  /// two sets that no other component straddles.
  [[nodiscard]] Found components(unsigned most) const {
    Found found{0, package_.constant(false), package_.constant(false)};
    for (std::vector<Handle> open{package_.constant(true)};
         !open.empty() && found.components < most; ++found.components) {
      const Handle within = std::move(open.back());
      open.pop_back();
      const Handle pivot = first_state(within);
      const Handle forward = closure(pivot, within, &AsynchronousGraph::successors);
      const Handle component = closure(pivot, forward, &AsynchronousGraph::predecessors);
      found.pivots = found.pivots | pivot;
      found.states = found.states | component;
      for (const Handle& rest : {forward - component, within - forward}) {
        if (!rest.is_zero()) {
          open.push_back(rest);
        }
      }
    }
    return found;
  }

 private:
  struct Step {
    Handle relation;
    typename Package::VariableSet now, next;
    typename Package::Renaming next_to_now, now_to_next;
  };

  [[nodiscard]] Handle with_bit(const Handle& f, unsigned bit, bool value) const {
    return value ? f & package_.variable(2 * bit) : f - package_.variable(2 * bit);
  }

  [[nodiscard]] Handle function_of(const Update& update) const {
    Handle sum = package_.constant(false);
    for (unsigned row = 0; row < 8; ++row) {
      Handle product = package_.constant((update.truth_table >> row & 1) != 0);
      for (unsigned input = 0; input < 3; ++input) {
        product = with_bit(product, update.inputs.at(input), (row >> input & 1) != 0);
      }
      sum = sum | product;
    }
    return sum;
  }

  [[nodiscard]] Handle first_state(const Handle& states) const {
    const Set ones = package_.first_solution(states);
    Handle state = package_.constant(true);
    for (auto bit = static_cast<unsigned>(steps_.size()); bit-- > 0;) {
      state = with_bit(state, bit, std::ranges::binary_search(ones, 2 * bit));
    }
    return state;
  }

  [[nodiscard]] Handle successors(const Handle& states, const Step& step) const {
    return package_.rename(package_.and_exists(states, step.relation, step.now), step.next_to_now);
  }

  [[nodiscard]] Handle predecessors(const Handle& states, const Step& step) const {
    return package_.and_exists(package_.rename(states, step.now_to_next), step.relation, step.next);
  }

  /// Applies every step to all that is reached, until a round adds nothing.
  template <class Neighbours>
  [[nodiscard]] Handle closure(Handle reached, const Handle& within, Neighbours neighbours) const {
    for (Handle before = package_.constant(false); !(reached == before);) {
      before = reached;
      for (const Step& step : steps_) {
        reached = reached | ((this->*neighbours)(reached, step) & within);
      }
    }
    return reached;
  }

  const Package& package_;
  std::vector<Step> steps_;
};

}  // namespace chaindd::bench
