#pragma once

#include <chaindd/kind.hpp>
#include <chaindd/successors.hpp>
#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace chaindd::harness {

/// A kind that the library computes in, or a successor, which is only measured.
struct MeasuredKind {
  /// What is built. A successor is derived from the CZDD, which is never much above either plain
  /// kind.
  Kind engine = Kind::bdd;
  std::optional<Successor> successor;

  [[nodiscard]] std::string name() const;
  /// Of functions that were built in `engine`, with leaves.
  [[nodiscard]] std::size_t nodes_of(std::span<const Function> functions) const;

  friend bool operator==(const MeasuredKind&, const MeasuredKind&) = default;
};

/// The nine kinds, "all" and "successors".
std::vector<std::string> kind_words();

/// A list of kinds, where "all" stands for the six engines and "successors" for the three others.
std::vector<MeasuredKind> parse_measured_kinds(std::string_view option, std::string_view text);

/// The same where only an engine will do.
std::vector<Kind> parse_kinds(std::string_view option, std::string_view text);

/// Throws the InputError which says that `job` cannot be done in a successor.
[[noreturn]] void refuse_successor(const MeasuredKind& kind, std::string_view job);

}  // namespace chaindd::harness
