/// \file
/// Where a diagram is large.
#pragma once

#include <chaindd/diagram.hpp>
#include <chaindd/function.hpp>
#include <cstddef>
#include <map>
#include <span>
#include <vector>

namespace chaindd {

/// For each level, the inner nodes whose top is there: Knuth's *profile*, without the leaves.
/// It takes one pass over the manager's nodes, and copies none of them.
std::vector<std::size_t> profile(const Function& f);

/// A profile that also tells of the chain nodes, which span several levels.
struct ChainProfile {
  std::vector<std::size_t> nodes;        ///< For each level, the inner nodes whose top is there.
  std::vector<std::size_t> chains;       ///< For each level, the chain nodes among those.
  std::map<Level, std::size_t> lengths;  ///< The chain nodes that span each number of levels.
};

/// Takes at least one function, all of one manager. A node that they share counts once.
ChainProfile chain_profile(std::span<const Function> functions);
/// The same for a diagram that has been copied already.
ChainProfile chain_profile(const Diagram& diagram);

}  // namespace chaindd
