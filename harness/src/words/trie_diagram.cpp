#include <array>
#include <bit>
#include <chaindd/builder.hpp>
#include <chaindd/detail/mix.hpp>
#include <span>

#include "words/trie.hpp"

namespace chaindd::harness {
namespace {

struct Branch {
  std::size_t symbol = 0;
  Edge child;
};

struct Written {
  Node node;
  Edge edge;
};

class PositionWriter {
 public:
  PositionWriter(const WordCode& code, std::size_t word_count)
      : code_(code), zdd_(Kind::zdd, code.variable_count()), recent_(std::bit_ceil(word_count)) {}

  /// The nodes over one position that lead to each branch's child. It empties `branches`, which has
  /// null first and the other symbols in ascending order.
  Edge close(std::size_t position, std::vector<Branch>& branches) {
    const Edge top =
        code_.is_binary() ? binary(position, 0, branches) : one_hot(position, branches);
    branches.clear();
    return top;
  }

  Diagram finish(Edge root) { return zdd_.finish({root}); }

 private:
  /// Importing merges equal nodes anyway. Sharing the common endings here saves expanding their
  /// skipped levels again and again, in a kind that needs that.
  Edge node(Level level, Edge lo, Edge hi) {
    if (hi == Edge::leaf(false)) {
      return lo;
    }
    const Node wanted{level, level, lo, hi};
    const std::uint64_t hash =
        detail::mix(detail::mix(0, std::bit_cast<std::uint64_t>(std::array{lo, hi})), level);
    Written& slot = recent_[hash & (recent_.size() - 1)];
    if (slot.node != wanted) {
      slot = {wanted, zdd_.node(level, lo, hi)};
    }
    return slot.edge;
  }

  Edge one_hot(std::size_t position, std::span<const Branch> branches) {
    const bool has_null = branches.front().symbol == code_.null();
    Edge rest = has_null ? branches.front().child : Edge::leaf(false);
    for (std::size_t i = branches.size(); i-- > (has_null ? 1U : 0U);) {
      rest = node(code_.variable(position, branches[i].symbol), rest, branches[i].child);
    }
    return rest;
  }

  Edge binary(std::size_t position, std::size_t bit, std::span<Branch> branches) {
    if (branches.empty() || bit == code_.width()) {
      return branches.empty() ? Edge::leaf(false) : branches.front().child;
    }
    const auto ones = std::partition(branches.begin(), branches.end(), [&](const Branch& branch) {
      return !code_.bit(branch.symbol, bit);
    });
    const Edge lo = binary(position, bit + 1, {branches.begin(), ones});
    const Edge hi = binary(position, bit + 1, {ones, branches.end()});
    return node(code_.variable(position, bit), lo, hi);
  }

  const WordCode& code_;
  Builder zdd_;
  std::vector<Written> recent_;
};

}  // namespace

Diagram trie_diagram(const Words& words, const WordCode& code) {
  const std::size_t length = code.length();
  PositionWriter writer(code, words.size());
  std::vector<Edge> padding(length + 1, Edge::leaf(true));
  for (std::size_t position = length; position-- > 0;) {
    std::vector<Branch> only_null{{code.null(), padding[position + 1]}};
    padding[position] = writer.close(position, only_null);
  }
  std::vector<std::vector<Branch>> open(length);
  walk_trie(
      words, code,
      [&](std::size_t depth) {
        if (depth < length) {
          open[depth].push_back({code.null(), padding[depth + 1]});
        }
      },
      [&](std::size_t depth, std::size_t symbol) {
        const bool is_last = depth + 1 == length;
        open[depth].push_back(
            {symbol, is_last ? Edge::leaf(true) : writer.close(depth + 1, open[depth + 1])});
      });
  return writer.finish(writer.close(0, open.front()));
}

}  // namespace chaindd::harness
