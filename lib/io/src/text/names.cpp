#include "text/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <unordered_set>

#include "text/lines.hpp"
#include "text/tokens.hpp"
#include "text/unicode.hpp"

namespace chaindd::io {

std::vector<std::string> numbered_names(std::string_view prefix, std::size_t count,
                                        std::size_t first) {
  std::vector<std::string> names(count, std::string(prefix));
  for (std::string& name : names) {
    name += std::to_string(first++);
  }
  return names;
}

std::string port_name(std::string_view prefix, std::size_t index, std::size_t count) {
  return fmt::format("{}{:0{}}", prefix, index, std::to_string(count - 1).size());
}

std::string DistinctNames::claim(const std::string& wish) {
  const auto [entry, is_new] = last_suffix_.try_emplace(wish, 1);
  std::size_t& suffix = entry->second;
  std::string name = wish;
  for (bool claimed = is_new; !claimed; claimed = last_suffix_.try_emplace(name, 1).second) {
    name = wish + "_" + std::to_string(++suffix);
  }
  return name;
}

std::vector<std::string> DistinctNames::claim_all(std::vector<std::string> wishes) {
  last_suffix_.reserve(last_suffix_.size() + wishes.size());
  std::vector<std::string*> taken;
  for (std::string& wish : wishes) {
    if (!last_suffix_.try_emplace(wish, 1).second) {
      taken.push_back(&wish);
    }
  }
  for (std::string* wish : taken) {
    *wish = claim(*wish);
  }
  return wishes;
}

std::string DistinctNames::free_prefix(std::string stem) const {
  std::unordered_set<std::string_view> prefixes;
  for (const auto& entry : last_suffix_) {
    const std::string_view name = entry.first;
    prefixes.insert(name.substr(0, name.find_last_not_of("0123456789") + 1));
  }
  while (prefixes.contains(stem)) {
    stem += '_';
  }
  return stem;
}

std::string OriginalNames::comment(std::string_view written, std::string_view original,
                                   std::size_t longest) {
  if (written == original) {
    return "";
  }
  const auto is_altered = [](char32_t symbol) {
    return symbol != ' ' && (symbol < ' ' || symbol == U'\uFEFF' || is_unicode_space(symbol));
  };
  std::string name;
  if (valid_utf8_length(original) == original.size() &&
      std::ranges::none_of(to_code_points(original), is_altered)) {
    name = fmt::format("\"{}\"", original);
  } else {
    for (const unsigned char byte : original) {
      name += fmt::format("{:02x}", byte);
    }
  }
  return written.size() + name.size() < longest ? fmt::format("#.name {} {}\n", written, name) : "";
}

OriginalNames::OriginalNames(std::string_view text) {
  constexpr std::string_view in_dddmp = ".dd chaindd ";
  for (Lines lines("", text); lines.next() && (lines.line()[0] == '#' || lines.line()[0] == '.');) {
    read(lines.line().substr(lines.line().starts_with(in_dddmp) ? in_dddmp.size() : 0));
  }
}

void OriginalNames::read(std::string_view line) {
  if (!is_keyword(take_token(line), "#.name")) {
    return;
  }
  const std::string written(take_token(line));
  line = trimmed(line);
  if (line.size() > 2 && line.starts_with('"') && line.ends_with('"')) {
    originals_[written] = line.substr(1, line.size() - 2);
    return;
  }
  std::string name;
  for (unsigned char byte = 0;
       line.size() >= 2 &&
       std::from_chars(line.data(), line.data() + 2, byte, 16).ptr == line.data() + 2;
       line.remove_prefix(2)) {
    name += static_cast<char>(byte);
  }
  if (line.empty() && !name.empty()) {
    originals_[written] = std::move(name);
  }
}

void OriginalNames::restore(std::string& name) const {
  if (const auto original = originals_.find(name); original != originals_.end()) {
    name = original->second;
  }
}

}  // namespace chaindd::io
