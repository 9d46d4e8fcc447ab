#pragma once

#include <chaindd/manager.hpp>
#include <chaindd/viz.hpp>
#include <cstddef>
#include <map>
#include <unordered_map>
#include <vector>

namespace chaindd::viz {

/// For each decision node of a panel, numbers that it shares with the nodes that it stands for.
using Keys = std::vector<std::vector<std::size_t>>;

/// Tells which nodes of different kinds correspond: those that have the same function on the same
/// level. A chain node has a function on each of its levels.
class Identities {
 public:
  /// A successor's nodes get no keys.
  Keys keys_of(const Panel& panel);

 private:
  struct Space {
    Manager manager;
    std::unordered_map<Function, std::map<Level, std::size_t>> keys;
  };

  std::map<std::vector<Variable>, Space> spaces_;  // One for each order of the variables.
  std::size_t key_count_ = 0;
};

}  // namespace chaindd::viz
