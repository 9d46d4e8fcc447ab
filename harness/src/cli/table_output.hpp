#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "support/option.hpp"
#include "support/table.hpp"

namespace chaindd::harness {

enum class TableFormat : std::uint8_t { table, csv, json };

/// Where a command's rows go, and in which format: --format and --output.
struct TableOutput {
  OptionList options();

  /// --format, or else what the file's name promises. Says so if that is a format that it lacks.
  [[nodiscard]] TableFormat format() const;

  std::string path;
  std::optional<TableFormat> chosen_format;
};

std::string to_text(const Table& table, TableFormat format);

}  // namespace chaindd::harness
