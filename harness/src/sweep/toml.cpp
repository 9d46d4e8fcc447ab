#include "sweep/toml.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include <algorithm>

#include "support/io.hpp"
#include "support/note.hpp"

namespace chaindd::harness {
namespace {

Toml copy_of(const toml::node& node, const std::string& key,
             const std::shared_ptr<const std::string>& file) {
  Toml copy{.key = key, .file = file, .line = std::max<std::size_t>(node.source().begin.line, 1)};
  if (const auto* table = node.as_table()) {
    copy.type = Toml::Type::table;
    for (const auto& [name, value] : *table) {
      copy.items.push_back(copy_of(value, std::string(name.str()), file));
    }
    std::stable_sort(copy.items.begin(), copy.items.end(),
                     [](const Toml& a, const Toml& b) { return a.line < b.line; });
  } else if (const auto* array = node.as_array()) {
    copy.type = Toml::Type::array;
    for (const toml::node& item : *array) {
      copy.items.push_back(copy_of(item, key, file));
    }
  } else if (node.is_string()) {
    copy.text = node.as_string()->get();
  } else if (node.is_integer()) {
    copy.text = std::to_string(node.as_integer()->get());
  } else if (node.is_floating_point()) {
    copy.text = fmt::to_string(node.as_floating_point()->get());
  } else if (node.is_boolean()) {
    copy.text = node.as_boolean()->get() ? "true" : "false";
  } else {
    throw copy.error(key + ": a date or a time of day means nothing here");
  }
  if (copy.text.find('\0') != std::string::npos) {
    throw copy.error(key + ": the text holds a NUL");
  }
  return copy;
}

/// No-break spaces come with pasted text. In a file that parses as it is, they belong to strings.
toml::table parse_pasted(const Text& text) {
  try {
    return toml::parse(text.content);
  } catch (const toml::parse_error&) {
    return toml::parse(with_plain_spaces(text).content);
  }
}

}  // namespace

const Toml* Toml::find(const std::string& name) const {
  const auto found =
      std::find_if(items.begin(), items.end(), [&](const Toml& item) { return item.key == name; });
  return type != Type::table || found == items.end() ? nullptr : &*found;
}

std::vector<Toml> Toml::as_list() const { return type == Type::array ? items : std::vector{*this}; }

std::string Toml::as_option() const {
  std::vector<std::string> texts;
  for (const Toml& item : as_list()) {
    if (item.type != Type::scalar || item.text.empty()) {
      throw item.error(key + " takes a value or a list of values");
    }
    texts.push_back(item.text);
  }
  if (texts.empty()) {
    throw error(key + " is an empty list");
  }
  return fmt::to_string(fmt::join(texts, ","));
}

Toml read_toml(const std::string& path) {
  const Text text = read_text(path, note);
  try {
    return copy_of(parse_pasted(text), "", std::make_shared<const std::string>(text.name));
  } catch (const toml::parse_error& error) {
    throw InputError(text.name, error.source().begin.line, std::string(error.description()));
  }
}

}  // namespace chaindd::harness
