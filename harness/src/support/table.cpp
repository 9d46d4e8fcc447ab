#include "support/table.hpp"

#include <algorithm>
#include <string_view>

namespace chaindd::harness {
namespace {

/// Such as -3, +2.5e-01 or -inf, at any magnitude.
bool is_signed_number(std::string_view text) {
  const auto skip_digits = [&] {
    const std::size_t count = std::min(text.find_first_not_of("0123456789."), text.size());
    text.remove_prefix(count);
    return count > 0;
  };
  text.remove_prefix(1);
  if (text == "inf" || text.empty()) {
    return true;
  }
  if (!skip_digits()) {
    return false;
  }
  if (text.size() > 1 && (text[0] == 'e' || text[0] == 'E')) {
    text.remove_prefix(text[1] == '-' || text[1] == '+' ? 2 : 1);
    return skip_digits() && text.empty();
  }
  return text.empty();
}

bool looks_like_formula(const std::string& field) {
  const std::size_t first = field.find_first_not_of(" \t\r\n");
  if (first == std::string::npos) {
    return false;
  }
  return field[first] == '=' || field[first] == '@' ||
         ((field[first] == '-' || field[first] == '+') &&
          !is_signed_number(std::string_view(field).substr(first)));
}

std::string csv_field(const std::string& field) {
  std::string text = looks_like_formula(field) ? "'" + field : field;
  if (text.find_first_of(",;\"\r\n\t") == std::string::npos) {
    return text;
  }
  std::string quoted = "\"";
  for (const char letter : text) {
    quoted.append(letter == '"' ? 2 : 1, letter);
  }
  return quoted + '"';
}

std::size_t code_points(const std::string& text) {
  return std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; });
}

}  // namespace

std::vector<std::string> names_of(const Columns& columns) {
  std::vector<std::string> names(columns.size());
  std::ranges::transform(columns, names.begin(), &Column::name);
  return names;
}

std::string csv_record(const std::vector<std::string>& fields) {
  std::string record;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    record += (i == 0 ? "" : ",") + csv_field(fields[i]);
  }
  return record + '\n';
}

std::string to_csv(const Table& table) {
  std::string text = csv_record(names_of(table.columns));
  for (const auto& row : table.rows) {
    text += csv_record(row);
  }
  return text;
}

Table read_csv(const Text& text) {
  const std::string& content = text.content;
  std::vector<std::vector<std::string>> lines{{""}};
  bool is_quoted = false;
  for (std::size_t i = 0; i < content.size(); ++i) {
    if (content[i] == '"' && !(is_quoted && content[i + 1] == '"')) {
      is_quoted = !is_quoted;
    } else if (!is_quoted && content[i] == ',') {
      lines.back().emplace_back();
    } else if (!is_quoted && content[i] == '\n') {
      lines.push_back({""});
    } else {
      lines.back().back() += content[i];
      i += content[i] == '"' ? 1 : 0;
    }
  }
  Table table{{lines.front().begin(), lines.front().end()}};
  for (std::size_t line = 1; line < lines.size(); ++line) {
    if (lines[line].size() == table.columns.size()) {
      table.rows.push_back(std::move(lines[line]));
    } else if (lines[line] != std::vector<std::string>{""}) {
      throw InputError(text.name, line + 1, "it has not as many fields as the header");
    }
  }
  return table;
}

std::vector<Settings> records_of(const Table& table) {
  std::vector<Settings> records(table.rows.size());
  for (std::size_t row = 0; row < records.size(); ++row) {
    for (std::size_t i = 0; i < table.columns.size(); ++i) {
      records[row].set(table.columns[i].name, table.rows[row][i]);
    }
  }
  return records;
}

std::string to_aligned_text(const Table& table) {
  std::vector<std::size_t> widths;
  return to_aligned_text(table, widths);
}

std::string to_aligned_text(const Table& table, std::vector<std::size_t>& widths) {
  const std::size_t count = table.columns.size();
  widths.resize(count);
  std::vector<bool> numeric(count, true);
  for (std::size_t i = 0; i < count; ++i) {
    widths[i] = std::max(widths[i], code_points(table.columns[i].name));
    for (const auto& row : table.rows) {
      widths[i] = std::max(widths[i], code_points(row[i]));
      numeric[i] = numeric[i] && row[i].find_first_not_of("0123456789.,e-") == std::string::npos;
    }
  }
  std::string text;
  const auto append = [&](const std::vector<std::string>& row) {
    std::string line;
    for (std::size_t i = 0; i < count; ++i) {
      const std::string padding(widths[i] - code_points(row[i]), ' ');
      line += (numeric[i] ? padding + row[i] : row[i] + padding) + "  ";
    }
    text += line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
  };
  append(names_of(table.columns));
  std::for_each(table.rows.begin(), table.rows.end(), append);
  return text;
}

}  // namespace chaindd::harness
