#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "packages/peers.hpp"
#include "support/io.hpp"
#include "support/kinds.hpp"
#include "support/option.hpp"
#include "support/settings.hpp"

namespace chaindd::harness {

inline constexpr unsigned max_threads = 1024;
inline constexpr unsigned max_repeats = 1000;

/// A limit, and how the user wrote it, which is how its column shows it.
template <class Value>
struct AsTyped {
  Value value;
  std::string text;
};

/// How to build and measure one diagram. What is empty was not given.
struct RowOptions {
  std::optional<unsigned> threads;
  std::optional<AsTyped<std::size_t>> max_memory;
  std::optional<AsTyped<double>> time_limit;
  std::optional<Reorder> reorder;
  std::optional<Kind> reorder_as;
  std::string save_order;
  std::optional<unsigned> repeat;
  bool no_count = false;
  bool stats = false;
  std::optional<PackageChoice> package;
  std::optional<AsTyped<PeerSettings>> peer_settings;

  /// Null for a row of our own.
  [[nodiscard]] const Peer* peer() const { return package ? package->peer : nullptr; }
  [[nodiscard]] bool reorders() const { return reorder.value_or(Reorder::none) != Reorder::none; }
  [[nodiscard]] std::optional<double> seconds() const {
    return time_limit ? std::optional(time_limit->value) : std::nullopt;
  }
  /// Those that were given, by name, for columns and a sweep's records.
  [[nodiscard]] Settings given() const;
};

/// The lists that the user gives for those options, and for the kind.
class RowChoices {
 public:
  explicit RowChoices(const std::string& default_kinds = "bdd,cbdd,zdd,czdd")
      : default_kinds_(parse_measured_kinds("kind", default_kinds)) {}

  /// --threads, --max-memory, --time-limit, --reorder, --reorder-as and --save-order.
  OptionList build_options();
  /// --repeat and --stats, and those.
  OptionList measure_options();
  Option kind_option(const std::string& help);
  /// All the options of `run` that are neither about the source nor about the printing.
  OptionList run_options();

  /// Every combination. An option that was taken earlier varies more slowly.
  [[nodiscard]] const std::vector<RowOptions>& combinations() const;
  /// For a command that takes no lists.
  [[nodiscard]] const RowOptions& single() const;

  /// Those in which to measure one combination: none if its package cannot do what it asks.
  [[nodiscard]] std::vector<MeasuredKind> kinds_for(const RowOptions& options) const;

 private:
  template <class Member, class Parse>
  Option listed(const std::string& name, const char* value, const char* help,
                Member RowOptions::*member, Parse parse);

  std::vector<RowOptions> combinations_{1};
  std::vector<MeasuredKind> default_kinds_;
  std::vector<MeasuredKind> given_kinds_;
};

}  // namespace chaindd::harness
