#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "support/io.hpp"
#include "support/settings.hpp"

namespace chaindd::harness {

inline constexpr unsigned max_threads = 1024;

/// How to build and measure one diagram. Each option is parsed here and nowhere else.
struct RowOptions {
  RowOptions() = default;
  /// Takes the options that it knows, which must have one value each and go together.
  explicit RowOptions(const Settings& settings);

  /// False if it is no such option.
  bool set(const std::string& name, const std::string& text);

  /// The library's options for building, with the command line's defaults.
  [[nodiscard]] Options for_library(Options options = {}) const;

  /// As they were typed, for columns, labels and a sweep's records.
  Settings given;

  std::optional<unsigned> threads;
  std::optional<std::size_t> max_memory;
  std::optional<double> time_limit;
  Reorder reorder = Reorder::none;
  std::optional<Kind> reorder_as;
  std::string save_order;
  std::string witness;
  std::optional<unsigned> repeat;
  bool no_count = false;
  bool stats = false;
  bool per_variable = false;
};

}  // namespace chaindd::harness
