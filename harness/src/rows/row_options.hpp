#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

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
      : kinds(parse_measured_kinds("kind", default_kinds)) {}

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

  std::vector<MeasuredKind> kinds;

 private:
  template <class Member, class Parse>
  Option listed(const std::string& name, const char* value, const char* help,
                Member RowOptions::*member, Parse parse);

  std::vector<RowOptions> combinations_{1};
};

}  // namespace chaindd::harness
