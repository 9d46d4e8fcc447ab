#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <chaindd/io/text.hpp>
#include <numeric>

namespace chaindd::io {
namespace {

/// Edits from one text to the other. Swapping neighbours is one edit; letter case is none.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [](unsigned char x, unsigned char y) {
    return std::tolower(x) == std::tolower(y);
  };
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replace = old[j - 1] + (same(a[i - 1], b[j - 1]) ? 0 : 1);
      row[j] = std::min({replace, old[j] + 1, row[j - 1] + 1});
      if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1])) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

std::string suggestion(std::string_view typed, const std::vector<std::string>& candidates) {
  constexpr std::size_t longest_name = 200;
  if (typed.size() > longest_name) {
    return {};
  }
  const std::string_view stem = typed.substr(std::min(typed.find_first_not_of('-'), typed.size()));
  const std::string* best = nullptr;
  std::size_t best_distance = (stem.size() + 1) / 3 + 1;
  for (const std::string& candidate : candidates) {
    const bool is_part = stem.size() >= 3 && candidate.find(stem) != std::string::npos;
    const std::size_t distance = is_part ? 1 : edit_distance(typed, candidate);
    if (distance < best_distance) {
      best = &candidate;
      best_distance = distance;
    }
  }
  return best == nullptr ? "" : "; did you mean '" + *best + "'?";
}

std::string suggestion_or_list(std::string_view typed, const std::vector<std::string>& candidates) {
  const std::string near = suggestion(typed, candidates);
  return near.empty() ? fmt::format("; choose from {}", fmt::join(candidates, ", ")) : near;
}

}  // namespace chaindd::io
