#include "support/kinds.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "support/io.hpp"
#include "support/values.hpp"

namespace chaindd::harness {
namespace {

std::vector<MeasuredKind> measured_kinds() {
  std::vector<MeasuredKind> kinds;
  kinds.reserve(all_kinds.size() + all_successors.size());
  for (const Kind kind : all_kinds) {
    kinds.push_back({kind});
  }
  for (const Successor successor : all_successors) {
    kinds.push_back({Kind::czdd, successor});
  }
  return kinds;
}

}  // namespace

std::string MeasuredKind::name() const {
  return std::string(successor ? chaindd::to_string(*successor) : chaindd::to_string(engine));
}

std::size_t MeasuredKind::nodes_of(std::span<const Function> functions) const {
  if (functions.empty()) {
    return 0;
  }
  return successor ? successor_size(functions, *successor).nodes() : node_count(functions);
}

std::vector<std::string> kind_words() {
  std::vector<std::string> words;
  for (const MeasuredKind& kind : measured_kinds()) {
    words.push_back(kind.name());
  }
  words.insert(words.end(), {"all", "successors"});
  return words;
}

std::vector<MeasuredKind> parse_measured_kinds(std::string_view option, std::string_view text) {
  std::vector<MeasuredKind> kinds;
  for (const std::string& item : parse_list(option, text)) {
    const std::string word = parse_choice(option, item, kind_words());
    for (const MeasuredKind& kind : measured_kinds()) {
      if ((word == kind.name() || word == (kind.successor ? "successors" : "all")) &&
          std::ranges::find(kinds, kind) == kinds.end()) {
        kinds.push_back(kind);
      }
    }
  }
  return kinds;
}

std::vector<Kind> parse_kinds(std::string_view option, std::string_view text) {
  std::vector<Kind> kinds;
  for (const MeasuredKind& kind : parse_measured_kinds(option, text)) {
    if (kind.successor) {
      refuse_successor(kind, option == "kind" ? "this command" : dashed(option));
    }
    kinds.push_back(kind.engine);
  }
  return kinds;
}

void refuse_successor(const MeasuredKind& kind, std::string_view job) {
  throw InputError(fmt::format(
      "{} is only a size, and {} needs an engine: bdd, cbdd, zdd, czdd, bdd-ce or cbdd-ce",
      kind.name(), job));
}

}  // namespace chaindd::harness
