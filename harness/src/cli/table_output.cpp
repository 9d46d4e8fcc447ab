#include "cli/table_output.hpp"

#include "rows/json.hpp"
#include "support/io.hpp"

namespace chaindd::harness {
namespace {

TableFormat parse_table_format(std::string_view option, std::string_view text) {
  const std::string name = parse_choice(option, text, {"table", "csv", "json"});
  return name == "csv" ? TableFormat::csv : name == "json" ? TableFormat::json : TableFormat::table;
}

}  // namespace

OptionList TableOutput::options() {
  return {parsed_option("format", "table|csv|json", "default: table", chosen_format,
                        parse_table_format),
          text_option("output", "FILE", "instead of standard output; written whole or not at all",
                      path)};
}

TableFormat TableOutput::format() const { return chosen_format.value_or(TableFormat::table); }

std::string to_text(const Table& table, TableFormat format) {
  if (format == TableFormat::table) {
    return to_aligned_text(table);
  }
  return format == TableFormat::csv ? to_csv(table) : to_json(table);
}

}  // namespace chaindd::harness
