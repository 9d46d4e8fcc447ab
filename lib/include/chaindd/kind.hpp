#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>

namespace chaindd {

/// How a manager stores its functions. The kind changes size and speed, never meaning.
enum class Kind : std::uint8_t { bdd, cbdd, zdd, czdd, bdd_ce, cbdd_ce };

inline constexpr std::array all_kinds{Kind::bdd,  Kind::cbdd,   Kind::zdd,
                                      Kind::czdd, Kind::bdd_ce, Kind::cbdd_ce};

/// "bdd", "cbdd", "zdd", "czdd", "bdd-ce" or "cbdd-ce".
std::string_view to_string(Kind kind);
std::optional<Kind> parse_kind(std::string_view name);

/// Whether a level that an edge skips must be 0. Otherwise it is a don't-care.
constexpr bool is_zero_suppressed(Kind kind) { return kind == Kind::zdd || kind == Kind::czdd; }

/// Whether a node may span several levels.
constexpr bool is_chained(Kind kind) {
  return kind == Kind::cbdd || kind == Kind::czdd || kind == Kind::cbdd_ce;
}

constexpr bool has_complement_edges(Kind kind) {
  return kind == Kind::bdd_ce || kind == Kind::cbdd_ce;
}

}  // namespace chaindd
