#include "cnf/variable_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "text/names.hpp"
#include "text/tokens.hpp"

namespace chaindd::io {
namespace {

/// Tools for KConfig put a type, and perhaps a default, after the option's name.
bool ends_in_type(const Tokens& words) {
  constexpr auto types = std::to_array<std::string_view>(
      {"bool", "tristate", "nonbool", "choice_bool", "hidden_bool", "hidden_nonbool"});
  constexpr auto also_words = std::to_array<std::string_view>({"boolean", "int", "hex", "string"});
  const auto is_small = [](char c) { return c >= 'a' && c <= 'z'; };
  return words.size() > 1 && (std::ranges::count(types, words[1]) > 0 ||
                              (std::ranges::count(also_words, words[1]) > 0 &&
                               std::ranges::none_of(words[0], is_small)));
}

/// As in "c 50 variables" or "c 1 solution expected".
bool is_counted_noun(std::string_view name) {
  constexpr auto nouns = std::to_array<std::string_view>(
      {"var", "variable", "clause", "literal", "solution", "model", "constraint"});
  std::string_view word = take_token(name, ",.;:");
  word.remove_suffix(word.ends_with('s') ? 1 : 0);
  return std::ranges::count(nouns, word) > 0;
}

}  // namespace

void CommentedNames::read(std::string_view comment, const Lines& lines) {
  std::string_view mark = take_token(comment);
  const bool has_keyword = is_keyword(mark, "varname");
  mark = has_keyword ? take_token(comment) : mark;
  mark.remove_suffix(mark.ends_with('$') ? 1 : 0);  // So are auxiliary variables marked.
  const std::int64_t number = to_integer(mark).value_or(0);
  if (number <= 0) {
    return;
  }
  const Tokens words = tokens_of(comment);
  const auto is_number = [](std::string_view word) { return to_integer(word).has_value(); };
  if (words.empty() ||
      (std::ranges::all_of(words, is_number) && (words.size() > 1 || words[0] == "0"))) {
    return;  // A clause that was commented out.
  }
  std::string_view name = ends_in_type(words) ? words[0] : trimmed(comment);
  if (name.size() > 2 && name.starts_with('"') && name.find('"', 1) == name.size() - 1) {
    name = trimmed(name.substr(1, name.size() - 2));
  }
  if (!name.empty()) {
    entries_.push_back({number, name, lines.number(), has_keyword || name != trimmed(comment)});
  }
}

/// Files that name their variables name many of them, and not by numbers alone.
bool CommentedNames::are_names(const std::vector<const Entry*>& chosen) {
  std::size_t likely = 0;
  for (const Entry* entry : chosen) {
    if (entry != nullptr && entry->is_marked) {
      return true;
    }
    likely += entry != nullptr && !to_integer(entry->name) && !is_counted_noun(entry->name) ? 1 : 0;
  }
  const bool names_all = std::ranges::count(chosen, nullptr) == 0;
  return (likely > 0 && names_all) || likely > 2 ||
         (likely == 2 && (chosen[0] != nullptr || chosen.size() <= 4));
}

CommentedNames::Found CommentedNames::find(std::size_t variables, const std::string& file,
                                           const Notes& notes) const {
  // Prose such as "c 50 variables" looks like a name, but names come in runs.
  const auto is_in_run = [&](const Entry* entry) {
    return (entry != entries_.data() && entry[-1].number + 1 == entry->number) ||
           (entry != &entries_.back() && entry[1].number - 1 == entry->number);
  };
  std::vector<const Entry*> chosen(variables);
  std::vector<const Entry*> passed_over;
  for (const Entry& entry : entries_) {
    if (std::cmp_greater(entry.number, variables)) {
      passed_over.push_back(&entry);
    } else if (const Entry*& rival = chosen[entry.number - 1]; rival == nullptr) {
      rival = &entry;
    } else if (rival->name != entry.name) {
      const bool is_better = is_in_run(&entry) && !is_in_run(rival);
      passed_over.push_back(is_better ? std::exchange(rival, &entry) : &entry);
    }
  }
  Found found{numbered_names("", variables, 1)};
  const bool has_names = are_names(chosen);
  for (const Entry& entry : entries_) {
    if (std::cmp_less_equal(entry.number, variables) && chosen[entry.number - 1] == &entry) {
      const auto variable = static_cast<Variable>(entry.number - 1);
      if (has_names && found.unsorted_line == 0 && !found.order.empty() &&
          variable < found.order.back()) {
        found.unsorted_line = entry.line;
      }
      found.order.push_back(variable);
    }
  }
  if (!has_names) {
    return found;
  }
  if (!passed_over.empty()) {
    const Entry& first = *passed_over.front();
    notes(fmt::format(
        "{}:{}: {} is not taken as a name: variable {} {}", file, first.line, cited(first.name),
        first.number,
        std::cmp_greater(first.number, variables) ? "is past the header's" : "has another"));
  }
  for (std::size_t variable = 0; variable < variables; ++variable) {
    if (chosen[variable] != nullptr) {
      found.names[variable] = chosen[variable]->name;
    }
  }
  found.names = DistinctNames().claim_all(std::move(found.names));
  return found;
}

}  // namespace chaindd::io
