#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <type_traits>

#include "support/settings.hpp"
#include "support/table.hpp"

namespace chaindd::harness {

/// A column whose cells hold a whole number, a real number or a text.
template <class Value>
struct Field : Column {
  explicit Field(const char* field_name, Style field_style = usual_style)
      : Column(field_name, field_style) {}

  static constexpr Style usual_style = std::is_same_v<Value, std::string> ? Style::text
                                       : std::is_same_v<Value, double>    ? Style::seconds
                                                                          : Style::whole;
};

using WholeField = Field<std::uint64_t>;
using RealField = Field<double>;
using TextField = Field<std::string>;

/// A value as CSV, JSON and a sweep's folder have it.
std::string cell_text(const RealField& field, double value);
inline std::string cell_text(const WholeField& /*field*/, std::uint64_t value) {
  return std::to_string(value);
}
inline std::string cell_text(const TextField& /*field*/, std::string value) { return value; }

/// What was measured of a row. It keeps the cells of other releases too, so it stores them by name.
struct Cells {
  Settings stored;

  [[nodiscard]] bool has(const Column& column) const { return stored.has(column.name); }
  [[nodiscard]] std::string text(const Column& column) const { return stored.text(column.name); }

  /// 0 for a cell that was not measured.
  [[nodiscard]] std::uint64_t operator[](const WholeField& field) const {
    return std::strtoull(text(field).c_str(), nullptr, 10);
  }
  [[nodiscard]] double operator[](const RealField& field) const {
    return std::strtod(text(field).c_str(), nullptr);
  }

  template <class Value>
  void set(const Field<Value>& field, const std::type_identity_t<Value>& value) {
    stored.set(field.name, cell_text(field, value));
  }
};

/// The fields that several commands have. Each command declares its further ones itself.
namespace field {

inline const WholeField threads{"threads"};
inline const WholeField variables{"variables"};
inline const WholeField outputs{"outputs"};
inline const WholeField nodes{"nodes"};
inline const WholeField peak_nodes{"peak_nodes"};
inline const WholeField operations{"operations"};
inline const TextField solutions{"solutions", Column::Style::counts};
inline const RealField seconds{"seconds"};
inline const RealField seconds_min{"seconds_min"};
inline const RealField seconds_max{"seconds_max"};
inline const RealField processor_seconds{"processor_seconds"};
inline const RealField read_seconds{"read_seconds"};
inline const RealField count_seconds{"count_seconds"};
inline const RealField memory_mb{"memory_mb", Column::Style::megabytes};
inline const TextField settings{"settings"};
/// Why a row that only `--package all` brought in has no line. It is no column.
inline const TextField left_out{"left_out"};
inline const TextField final_order{"final_order"};
inline const TextField build{"build"};
inline const TextField commit{"commit"};

}  // namespace field

}  // namespace chaindd::harness
