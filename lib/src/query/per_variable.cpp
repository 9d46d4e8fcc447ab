#include <chaindd/per_variable.hpp>
#include <unordered_map>

namespace chaindd {
namespace detail {
namespace {

/// A node's top and bottom, the top of its child, and 1 for the hi edge.
using PassageKey = std::array<Level, 4>;

struct PassageHash {
  std::size_t operator()(const PassageKey& key) const noexcept {
    return ((key[0] * std::size_t{1'000'003} + key[1]) * 1'000'033 + key[2]) * 2 + key[3];
  }
};

}  // namespace

Passages::Passages(const Diagram& diagram) {
  using enum LevelRun::Values;
  const bool suppressed = is_zero_suppressed(diagram.kind());
  const auto add = [&](std::vector<LevelRun> passage) {
    std::erase_if(passage, [](LevelRun run) { return run.length() == 0; });
    runs.push_back(std::move(passage));
  };
  add({{0, diagram.top(diagram.roots().front()), suppressed ? zeros : any}});
  std::unordered_map<PassageKey, std::uint32_t, PassageHash> numbers;
  const auto number_of = [&](const Node& node, bool hi) {
    const Level end = diagram.top(hi ? node.hi : node.lo);
    const auto [entry, is_new] =
        numbers.try_emplace({node.top, node.bottom, end, hi ? 1U : 0U}, runs.size());
    if (is_new) {
      const Level deciding = suppressed ? node.bottom : node.top;
      add({{node.top, deciding, any},
           {deciding, node.bottom + 1, hi ? some_one : zeros},
           {node.bottom + 1, end, suppressed ? zeros : any}});
    }
    return entry->second;
  };
  of_node.reserve(diagram.nodes().size());
  for (const Node& node : diagram.nodes()) {
    of_node.push_back({number_of(node, false), number_of(node, true)});
  }
}

}  // namespace detail

PerVariable<mpz_class> count_per_variable(const Function& f) {
  __extension__ using Word = unsigned __int128;
  const std::size_t variables = f.manager().variable_count();
  if (variables >= 8 * sizeof(Word)) {
    return weighted_count_per_variable(f, std::vector(variables, LiteralWeights<mpz_class>{1, 1}));
  }
  const auto words =
      weighted_count_per_variable(f, std::vector(variables, LiteralWeights<Word>{1, 1}));
  const auto widened = [](Word word) {
    mpz_class number;
    mpz_import(number.get_mpz_t(), 1, 1, sizeof word, 0, 0, &word);
    return number;
  };
  PerVariable<mpz_class> counts{widened(words.total), {}};
  for (const Word word : words.if_one) {
    counts.if_one.push_back(widened(word));
  }
  return counts;
}

}  // namespace chaindd
