/// \file
/// The reachable states of a sequential circuit.
#pragma once

#include <gmpxx.h>

#include <chaindd/function.hpp>
#include <chaindd/io/options.hpp>
#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string>
#include <vector>

namespace chaindd::io {

/// An output that should never be 1: an AIGER bad state, or one that Options::outputs names.
struct BadState {
  /// The output's.
  std::string name;
  /// The fewest steps after which it can be 1, if that has been found.
  std::optional<std::size_t> depth;
  /// With Search::traces, how to get there: a '0' or '1' for each latch at the start, ...
  std::string initial_state;
  /// ... and for each input at every step from 0 to `depth`.
  std::vector<std::string> inputs;
  /// Its place among the file's bad states, or else among its outputs, by which a witness names it.
  std::optional<std::size_t> index = std::nullopt;
};

/// What a breadth-first search from the reset states has found.
struct Reachability {
  /// Why the search ended.
  enum class End : std::uint8_t {
    running,        ///< It has not.
    complete,       ///< No further state can be reached.
    out_of_memory,  ///< At the memory limit. What was found until then holds.
    timeout,        ///< At the time limit, likewise.
    all_bad_found   ///< As Search::until_bad asks, likewise.
  };

  End end = End::running;       ///< Only if `complete` is everything final.
  std::size_t input_count = 0;  ///< Of the circuit.
  std::size_t latch_count = 0;  ///< Of the circuit.
  mpz_class count;              ///< The states, over the latches.
  std::size_t depth = 0;        ///< The most steps that any of them needs.
  std::vector<BadState> bad;    ///< In the file's order.

  /// The states, in a manager of their own whose variable i is latch i. It is empty until the
  /// search ends, and stays so if the memory limit leaves no room for it.
  Function states;
  /// At the end, the names of the inputs and latches from top to bottom, as Options::order takes.
  std::vector<std::string> order;
  /// At the end, the time of building and searching, without that of reading and ordering.
  double seconds = 0;
  /// Of the manager that searches.
  Statistics statistics;
};

/// What reach() does besides counting.
struct Search {
  /// Whether to find a shortest trace to each bad state, which keeps every step's new states.
  bool traces = false;
  /// If given, it is called for the reset states and after each step that finds new ones. It may
  /// throw to stop the search.
  std::function<void(const Reachability&)> on_step;
  /// Whether to stop once every bad state has been found. There must be at least one.
  bool until_bad = false;
};

/// Searches a .bench, BLIF or AIGER file with latches or bad states, or standard input for "-". A
/// latch starts at its reset value, or at both if that is unknown. AIGER's constraints hold at
/// every step of a path, its last included. A limit in the options does not throw, but ends the
/// search.
Reachability reach(const std::filesystem::path& path, Kind kind = Kind::bdd_ce,
                   const Options& options = {}, const Search& search = {});
/// The same from a stream.
Reachability reach(std::istream& in, Kind kind, const Options& options, const Search& search = {});

/// The verdict on each bad state, with its trace, in AIGER's witness format. It needs
/// Search::traces.
std::string witness_text(const Reachability& found);

}  // namespace chaindd::io
