#include "cli/table_output.hpp"

#include "rows/json.hpp"
#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

TableFormat parse_table_format(std::string_view option, std::string_view text) {
  const std::string name = parse_choice(option, text, {"table", "csv", "json"});
  return name == "csv" ? TableFormat::csv : name == "json" ? TableFormat::json : TableFormat::table;
}

}  // namespace

OptionList TableOutput::options() {
  return {parsed_option("format", "table|csv|json",
                        "default: csv or json if --output ends so, else table", chosen_format,
                        parse_table_format),
          text_option("output", "FILE", "instead of standard output; written whole or not at all",
                      path)};
}

TableFormat TableOutput::format() const {
  const std::string extension = lower_case(std::filesystem::path(path).extension().string());
  if (chosen_format || extension == ".csv" || extension == ".json") {
    return chosen_format.value_or(extension == ".csv" ? TableFormat::csv : TableFormat::json);
  }
  const Tokens other_formats =
      tokens_of(".tsv .xls .xlsx .tex .md .html .xml .pdf .svg .png .gz .jsonl .yaml");
  if (std::ranges::count(other_formats, extension) > 0) {
    note(path +
         " gets plain text, whatever its name says; a name that ends in .csv or .json chooses that "
         "format");
  }
  return TableFormat::table;
}

std::string to_text(const Table& table, TableFormat format) {
  if (format == TableFormat::table) {
    return to_aligned_text(table);
  }
  return format == TableFormat::csv ? to_csv(table) : to_json(table);
}

}  // namespace chaindd::harness
