#include "reproduce/experiment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "support/io.hpp"
#include "sweep/spec.hpp"

namespace chaindd::harness {
namespace {

/// The keys of a row or a column that are not options of `run`.
const std::vector<std::string> cell_keys{"label",      "measure", "ratio",   "published",
                                         "expected",   "note",    "slow",    "memory",
                                         "unverified", "command", "formula", "repeated"};

const Toml& required(const Toml& table, const std::string& key) {
  const Toml* entry = table.find(key);
  if (entry == nullptr) {
    throw table.error("'" + key + "' is missing");
  }
  return *entry;
}

class TableReader {
 public:
  TableReader(const Toml& file, const Places& places)
      : file_(file), places_(places), columns_(required(file, "column").as_list()) {
    if (columns_.empty()) {
      throw file.error("a table needs a column");
    }
    for (const Toml& column : columns_) {
      labels_.push_back(required(column, "label").as_option());
    }
  }

  [[nodiscard]] std::vector<Cell> cells() const {
    std::vector<Cell> all;
    for (const Toml& row : required(file_, "row").as_list()) {
      const std::size_t first = all.size();
      for (std::size_t column = 0; column < columns_.size(); ++column) {
        all.push_back(cell_at(row, column, first));
        set_expectation(all.back(), all);
      }
    }
    return all;
  }

 private:
  [[nodiscard]] std::size_t column_named(const Toml& place, const std::string& label) const {
    const auto found = std::find(labels_.begin(), labels_.end(), label);
    if (found == labels_.end()) {
      throw place.error("no column is labelled '" + label + "'" + suggestion(label, labels_));
    }
    return found - labels_.begin();
  }

  /// A key's value is one for all columns, a list with one per column, or a table by label.
  [[nodiscard]] std::string value_at(const Toml& keys, const char* key, std::size_t column) const {
    const Toml* entry = keys.find(key);
    if (entry == nullptr || entry->type == Toml::Type::scalar) {
      return entry == nullptr ? "" : entry->text;
    }
    if (entry->type == Toml::Type::array) {
      if (entry->items.size() != columns_.size()) {
        throw entry->error(fmt::format("{} needs {} values, one a column", key, columns_.size()));
      }
      return entry->items[column].text;
    }
    std::string value;
    for (const Toml& item : entry->items) {
      value = column_named(item, item.key) == column ? item.text : value;
    }
    return value;
  }

  [[nodiscard]] Cell cell_at(const Toml& row, std::size_t column, std::size_t first_of_row) const {
    Toml keys = with_defaults(row, columns_[column]);
    if (const Toml* defaults = file_.find("defaults")) {
      keys = with_defaults(std::move(keys), *defaults);
    }
    Cell cell{
        .row_label = required(row, "label").as_option(),
        .column_label = labels_[column],
        .measure = keys.find("measure") == nullptr ? "nodes" : value_at(keys, "measure", column),
        .published = value_at(keys, "published", column),
        .expected = value_at(keys, "expected", column),
        .note = value_at(keys, "note", column),
        .formula = value_at(keys, "formula", column),
        .is_repeated = value_at(keys, "repeated", column) == "true",
        .is_slow = value_at(keys, "slow", column) == "true",
        .is_unverified = value_at(keys, "unverified", column) == "true"};
    if (const Toml* ratio = keys.find("ratio")) {
      if (ratio->items.size() != 2 || column_named(*ratio, ratio->items[0].text) >= column ||
          column_named(*ratio, ratio->items[1].text) >= column) {
        throw ratio->error("a ratio names two earlier columns");
      }
      cell.measure = "ratio";
      cell.numerator = first_of_row + column_named(*ratio, ratio->items[0].text);
      cell.denominator = first_of_row + column_named(*ratio, ratio->items[1].text);
      return cell;
    }
    const std::string memory = value_at(keys, "memory", column);
    const std::string command = value_at(keys, "command", column);
    std::erase_if(keys.items, [](const Toml& entry) {
      return std::find(cell_keys.begin(), cell_keys.end(), entry.key) != cell_keys.end();
    });
    const std::vector<Row> rows = rows_of_table(keys, places_);
    if (rows.size() != 1) {
      throw row.error("the cell under '" + labels_[column] + "' needs one value for each option");
    }
    cell.row = rows.front();
    if (!command.empty()) {
      cell.row->measure = &measure_of(parse_choice("command", command, {"run", "reach"}));
    }
    cell.row->options.no_count = true;
    cell.row->expected_memory = memory.empty() ? 0 : parse_size("memory", memory);
    return cell;
  }

  static void set_expectation(Cell& cell, const std::vector<Cell>& all) {
    const std::string& measure = cell.row ? cell.measure : all[cell.numerator].measure;
    for (std::string* value : {&cell.published, &cell.expected}) {
      // TOML drops the trailing zeros that the paper prints.
      if (!value->empty() && (!cell.row || value->find('.') != std::string::npos)) {
        *value = fmt::format("{:.2f}", std::stod(*value));
      }
    }
    if (cell.expected.empty() && measure != "operations" && measure != "seconds") {
      cell.expected = cell.published;
    }
  }

  const Toml& file_;
  const Places& places_;
  std::vector<Toml> columns_;
  std::vector<std::string> labels_;
};

Experiment read_experiment(const std::filesystem::path& path, const std::string& data_dir) {
  const Toml file = read_toml(path);
  const std::vector<std::string> keys{"title",    "description", "position", "beyond-paper",
                                      "defaults", "column",      "row"};
  for (const Toml& entry : file.items) {
    if (std::find(keys.begin(), keys.end(), entry.key) == keys.end()) {
      throw entry.error("unknown key '" + entry.key + "'" + suggestion(entry.key, keys));
    }
  }
  const Toml* beyond = file.find("beyond-paper");
  const Places places{path.parent_path(), data_dir};
  return {path.stem(),
          required(file, "title").as_option(),
          required(file, "description").as_option(),
          parse_integer("position", required(file, "position").as_option(), 1, max_rows),
          beyond != nullptr && beyond->text == "true",
          required(file, "column").as_list().size(),
          TableReader(file, places).cells()};
}

}  // namespace

std::vector<Experiment> read_experiments(const std::string& folder, const std::string& data_dir) {
  std::vector<Experiment> experiments;
  std::error_code error;
  for (const auto& entry : std::filesystem::directory_iterator(folder, error)) {
    if (entry.path().extension() == ".toml") {
      experiments.push_back(read_experiment(entry.path(), data_dir));
    }
  }
  if (experiments.empty()) {
    throw InputError("there is no .toml file in '" + folder + "'");
  }
  std::sort(experiments.begin(), experiments.end(), [](const Experiment& a, const Experiment& b) {
    return std::tie(a.position, a.name) < std::tie(b.position, b.name);
  });
  return experiments;
}

}  // namespace chaindd::harness
