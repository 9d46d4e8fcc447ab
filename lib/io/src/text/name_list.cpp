#include "text/name_list.hpp"

#include <algorithm>

namespace chaindd::io {

NameIndex::NameIndex(const std::vector<std::string>& names) {
  constexpr std::size_t longest_lookahead = 16;
  positions_.reserve(names.size());
  for (std::uint32_t position = 0; position < names.size(); ++position) {
    positions_.try_emplace(names[position], position);
    most_tokens_ = std::max(most_tokens_, tokens_of(names[position], ",").size());
  }
  most_tokens_ = std::min(most_tokens_, longest_lookahead);
}

std::optional<std::uint32_t> NameIndex::find(std::string_view name) const {
  const auto entry = positions_.find(name);
  return entry == positions_.end() ? std::nullopt : std::optional(entry->second);
}

Tokens NameIndex::split(std::string_view list) const {
  if (find(list)) {
    return {list};
  }
  const Tokens tokens = tokens_of(list, ",");
  Tokens names;
  for (std::size_t first = 0; first < tokens.size();) {
    const auto joined = [&](std::size_t count) {
      return std::string_view(tokens[first].begin(), tokens[first + count - 1].end());
    };
    std::size_t count = std::min(most_tokens_, tokens.size() - first);
    while (count > 1 && !find(joined(count))) {
      --count;
    }
    names.push_back(joined(count));
    first += count;
  }
  return names;
}

}  // namespace chaindd::io
