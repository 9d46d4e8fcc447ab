#include <chaindd/errors.hpp>
#include <chaindd/kind.hpp>
#include <string>

namespace chaindd {

std::string_view to_string(Kind kind) {
  constexpr std::array<std::string_view, all_kinds.size()> names{"bdd",  "cbdd",   "zdd",
                                                                 "czdd", "bdd-ce", "cbdd-ce"};
  const auto number = static_cast<std::size_t>(kind);
  if (number >= names.size()) {
    throw UsageError("there is no kind number " + std::to_string(number));
  }
  return names[number];
}

std::optional<Kind> parse_kind(std::string_view name) {
  for (const Kind kind : all_kinds) {
    if (to_string(kind) == name) {
      return kind;
    }
  }
  return std::nullopt;
}

}  // namespace chaindd
