#pragma once

#include <cstddef>
#include <cstdint>

// The heuristic numbers of the search for an order. Each trades the time of that search against
// the size of the result, and is a round number that did well on the ISCAS and EPFL circuits and
// on feature models. They are fixed, because `--order auto` must give the same order everywhere.
namespace chaindd::io::tuned {

/// The steps of apply that a race between orders may take: so many for each gate, within bounds.
inline constexpr std::uint64_t race_steps_per_gate = 10'000;
inline constexpr std::uint64_t least_race_steps = 1'000'000;
inline constexpr std::uint64_t most_race_steps = 32'000'000;
/// A build that sifts repairs its first order, so a shorter race will do.
inline constexpr std::uint64_t race_steps_per_gate_if_sifting = 500;
/// Clauses give no measure of their difficulty, so each part of a CNF gets the same.
inline constexpr std::uint64_t cnf_race_steps = 16'000'000;
/// The first lap, beyond what any order needs. Each later lap is twice as long.
inline constexpr std::uint64_t first_lap_steps = 5'000;
/// Up to this part of the race all entrants go on, since the quickest is not always the smallest.
inline constexpr std::uint64_t short_laps_share = 64;
/// One operation may overrun twice its lap by this much before its entrant is out.
inline constexpr std::uint64_t overrun_steps = 1'000'000;
/// Progress comes in leaps, so this many entrants stay however far they are behind.
inline constexpr std::size_t protected_entrants = 3;
/// The others are dropped when they have less than this share of the leader's progress.
inline constexpr double lagging_share = 0.6;
/// Two entrants whose progress differs by less in two laps are taken for the same.
inline constexpr double same_progress = 0.002;

/// The winner is sifted if its nodes times its variables are fewer than this: about 0.01 s.
inline constexpr std::uint64_t cheap_sifting = 700'000;
/// The sifted order is kept unless it takes twice the steps to build, and this many more.
inline constexpr std::uint64_t steps_lost_to_sifting = 300'000;
/// A winner with fewer nodes is not tried against the file's order in builds that sift.
inline constexpr std::size_t small_winner = 4096;
/// The length of that trial.
inline constexpr std::uint64_t sifted_race_steps = 8'000'000;
/// So many steps of sifting take about as long as one of apply.
inline constexpr std::uint64_t sifting_steps_per_step = 6;

}  // namespace chaindd::io::tuned
