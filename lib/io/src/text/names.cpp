#include "text/names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "text/lines.hpp"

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

std::string OriginalNames::comment(std::string_view written, std::string_view original) {
  constexpr std::size_t longest_line = 480;  // CUDD cannot skip a much longer one.
  const bool fits =
      written.size() + original.size() < longest_line &&
      valid_utf8_length(original) == original.size() &&
      std::ranges::none_of(original, [](unsigned char c) { return c < ' ' && c != '\t'; });
  return written != original && fits ? fmt::format("#.name {} \"{}\"\n", written, original) : "";
}

OriginalNames::OriginalNames(std::string_view text) {
  constexpr std::string_view in_dddmp = ".dd chaindd ";
  for (Lines lines("", text); lines.next() && (lines.line()[0] == '#' || lines.line()[0] == '.');) {
    std::string_view rest = lines.line();
    rest.remove_prefix(rest.starts_with(in_dddmp) ? in_dddmp.size() : 0);
    const bool is_name = take_token(rest) == "#.name";
    const std::string_view written = take_token(rest);
    rest = trimmed(rest);
    if (is_name && rest.size() > 2 && rest.starts_with('"') && rest.ends_with('"')) {
      originals_.emplace(written, rest.substr(1, rest.size() - 2));
    }
  }
}

void OriginalNames::restore(std::string& name) const {
  if (const auto original = originals_.find(name); original != originals_.end()) {
    name = original->second;
  }
}

}  // namespace chaindd::io
