#include "explore/slider.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <regex>

namespace chaindd::harness {
namespace {

constexpr std::uint64_t slider_reach = 20;
constexpr std::size_t most_positions = 1000;

}  // namespace

Slider::Slider(const SourceChoices& choices, const std::vector<std::string>& words)
    : requests(choices.requests(words)) {
  if (requests.size() > most_positions) {
    throw InputError(fmt::format("the lists give {} values; the slider has at most {}",
                                 requests.size(), most_positions));
  }
  const Request given = requests.front();
  const bool names_files =
      !given.argument_path.empty() && given.filled_in(given.argument) != given.argument;
  if (requests.size() > 1 || names_files || !given.order_path.empty()) {
    return;
  }
  SourceChoices widened = choices;
  for (auto& [name, list] : widened.lists) {
    const std::optional<std::int64_t> value = to_integer(list);
    if ((name == "k" || name == "n") && value > 0) {
      const auto declared = std::ranges::find(given.source->parameters, name, &Parameter::name);
      const std::uint64_t most = given.is_own(name) ? UINT32_MAX : declared->most;
      const std::uint64_t first = std::max<std::uint64_t>(*value, slider_reach) - slider_reach + 1;
      list = fmt::format("{}..{}", first,
                         std::max<std::uint64_t>(*value, std::min(*value + slider_reach, most)));
      requests = widened.requests(words);
      start = *value - first;
      return;
    }
  }
}

Slider Slider::of_formula(const Subject& subject, const SourceChoices& given) {
  const std::string text = *subject.formula + " " + subject.variables;
  auto lists = given.lists;
  lists.insert(lists.end(), {{"k", "3"}, {"n", "3"}});
  SourceChoices choices;
  // A formula without ranges has no parameters, so there k may be a variable.
  for (const auto& [name, list] :
       text.find("..") == std::string::npos ? decltype(lists)() : lists) {
    const bool is_taken =
        std::ranges::count(choices.lists, name, [](auto& p) { return p.first; }) > 0;
    if (!is_taken && !find_source("expr").declares(name) &&
        std::regex_search(text, std::regex("\\b" + name + "\\b"))) {
      choices.lists.emplace_back(name, list);
    }
  }
  choices.lists.emplace_back("variables", subject.variables);
  return {choices, {"expr", *subject.formula}};
}

}  // namespace chaindd::harness
