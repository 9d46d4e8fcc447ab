#pragma once

#include <cstddef>

// What a file may ask for. docs/formats.md states these.
namespace chaindd::io::limits {

inline constexpr std::size_t file_bytes = std::size_t{2} << 30U;

#ifdef FUZZING_BUILD_MODE_UNSAFE_FOR_PRODUCTION  // A fuzzer would spend its time on huge headers.
inline constexpr std::size_t variables = 300;
inline constexpr std::size_t expansion = 10'000;
#else
inline constexpr std::size_t variables = std::size_t{1} << 22U;
/// The names and operators that the ranges of a formula stand for.
inline constexpr std::size_t expansion = std::size_t{1} << 25U;
#endif
inline constexpr std::size_t outputs = variables;
/// Signals of a circuit, clauses of a formula, cubes of a PLA.
inline constexpr std::size_t gates = std::size_t{1} << 25U;
/// Inputs of all gates together.
inline constexpr std::size_t wires = std::size_t{1} << 28U;
/// Of a saved diagram.
inline constexpr std::size_t nodes = std::size_t{1} << 29U;
/// Reading JSON takes ten times its size.
inline constexpr std::size_t json_bytes = std::size_t{256} << 20U;
inline constexpr std::size_t lut_inputs = 16;
inline constexpr std::size_t word_length = std::size_t{1} << 20U;

/// Brackets in an expression, and BLIF models inside each other.
inline constexpr std::size_t nesting = 1000;
/// Pins and table entries that copies of BLIF models add to those in the file.
inline constexpr std::size_t subckt_growth = std::size_t{1} << 24U;
inline constexpr std::size_t source_depth = 64;
inline constexpr std::size_t sourced_files = 10000;
/// Scripts that are sourced again count towards this each time.
inline constexpr std::size_t repeated_source_bytes = std::size_t{8} << 20U;

}  // namespace chaindd::io::limits
