#include <map>
#include <utility>

#include "support/io.hpp"
#include "words/trie.hpp"

namespace chaindd::harness {
namespace {

/// Emits "this position holds this symbol" on first use.
class Selectors {
 public:
  Selectors(Emitter& emit, const WordCode& code)
      : emit_(emit), code_(code), known_(code.length()) {}

  Operand operator()(std::size_t position, std::size_t symbol) {
    const auto [entry, is_new] = known_[position].try_emplace(symbol);
    if (is_new) {
      entry->second = emit_.conjoin(literals(position, symbol));
    }
    return entry->second;
  }

 private:
  std::vector<Operand> literals(std::size_t position, std::size_t symbol) {
    constexpr std::size_t most_literals = 20'000'000;
    literal_count_ += code_.width();
    if (literal_count_ > most_literals) {
      throw InputError("the selectors of this list need more than " +
                       std::to_string(most_literals) +
                       " literals; use --method direct or --encoding binary");
    }
    std::vector<Operand> all;
    for (std::size_t i = 0; i < code_.width(); ++i) {
      const Operand variable = Operand::variable(code_.variable(position, i));
      all.push_back(code_.bit(symbol, i) ? variable : !variable);
    }
    return all;
  }

  Emitter& emit_;
  const WordCode& code_;
  std::vector<std::map<std::size_t, Operand>> known_;
  std::size_t literal_count_ = 0;
};

}  // namespace

Program trie_program(const Words& words, const WordCode& code) {
  Emitter emit;
  Selectors selector(emit, code);
  // All words of one length end in the same run of nulls.
  std::vector<Operand> padding(code.length() + 1, Operand::constant(true));
  for (std::size_t position = code.length(); position-- > 0;) {
    padding[position] = emit.conjoin({selector(position, code.null()), padding[position + 1]});
  }
  std::vector<Operand> open(code.length() + 1, Operand::constant(false));
  walk_trie(
      words, code, [&](std::size_t depth) { open[depth] = padding[depth]; },
      [&](std::size_t depth, std::size_t symbol) {
        const Operand child = std::exchange(open[depth + 1], Operand::constant(false));
        open[depth] = emit.disjoin({open[depth], emit.conjoin({selector(depth, symbol), child})});
      });
  return emit.finish({open.front()});
}

}  // namespace chaindd::harness
