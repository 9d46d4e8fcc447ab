#include <algorithm>
#include <chaindd/io/choices.hpp>
#include <utility>

namespace chaindd::io {

std::string_view to_string(Reorder reorder) {
  constexpr std::array names{"none", "sift", "auto"};
  return names.at(static_cast<std::size_t>(reorder));
}

std::optional<Reorder> parse_reorder(std::string_view name) {
  const auto* const found =
      std::ranges::find(all_reorders, name, [](Reorder reorder) { return to_string(reorder); });
  return found == all_reorders.end() ? std::nullopt : std::optional(*found);
}

std::optional<Order> parse_order(std::string_view name) {
  for (const auto& [word, rule] :
       {std::pair("auto", Order::automatic), std::pair("file", Order::file),
        std::pair("fanin", Order::fanin), std::pair("comments", Order::comments)}) {
    if (name == word) {
      return rule;
    }
  }
  return std::nullopt;
}

}  // namespace chaindd::io
