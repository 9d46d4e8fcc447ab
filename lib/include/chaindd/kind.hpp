/// \file
/// The six kinds of diagram.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace chaindd {

/// How a manager stores its functions. The kind changes size and speed, never meaning.
enum class Kind : std::uint8_t {
  bdd,     ///< A skipped level is free.
  cbdd,    ///< A BDD in which one node stands for a chain of ORs.
  zdd,     ///< A skipped level is 0.
  czdd,    ///< A ZDD in which one node stands for a chain of don't-cares.
  bdd_ce,  ///< A BDD with complement edges.
  cbdd_ce  ///< A CBDD with complement edges.
};

/// Every kind, in the order of the enumeration.
inline constexpr std::array all_kinds{Kind::bdd,  Kind::cbdd,   Kind::zdd,
                                      Kind::czdd, Kind::bdd_ce, Kind::cbdd_ce};

/// "bdd", "cbdd", "zdd", "czdd", "bdd-ce" or "cbdd-ce".
std::string_view to_string(Kind kind);
/// The inverse of to_string(), or nothing for another name.
std::optional<Kind> parse_kind(std::string_view name);

/// Whether a level that an edge skips must be 0. Otherwise it is a don't-care.
constexpr bool is_zero_suppressed(Kind kind) { return kind == Kind::zdd || kind == Kind::czdd; }

/// Whether a node may span several levels.
constexpr bool is_chained(Kind kind) {
  return kind == Kind::cbdd || kind == Kind::czdd || kind == Kind::cbdd_ce;
}

/// Whether an edge may negate what it points at.
constexpr bool has_complement_edges(Kind kind) {
  return kind == Kind::bdd_ce || kind == Kind::cbdd_ce;
}

}  // namespace chaindd
