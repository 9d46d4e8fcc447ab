#include <algorithm>
#include <chaindd/builder.hpp>
#include <chaindd/construct.hpp>
#include <chaindd/detail/checkpoint.hpp>

#include "query/levels.hpp"

namespace chaindd {
namespace {

/// Builds the trie of lists of levels as a ZDD. Lists must come in descending order of their next
/// level, a list before its extensions, so that each branch is complete when it is left.
class TrieBuilder {
 public:
  explicit TrieBuilder(const Manager& manager) : builder_(Kind::zdd, manager) {}

  void add(const std::vector<Level>& levels) {
    const auto shared = std::ranges::mismatch(open_, levels).in1 - open_.begin();
    close_down_to(static_cast<std::size_t>(shared));
    open_ = levels;
    branches_.resize(open_.size() + 1, builder_.leaf(false));
    branches_.back() = builder_.leaf(true);
  }

  Diagram finish() {
    close_down_to(0);
    return builder_.finish({branches_.front()});
  }

  static bool comes_before(const std::vector<Level>& a, const std::vector<Level>& b) {
    return std::ranges::lexicographical_compare(a, b, std::greater<>());
  }

 private:
  void close_down_to(std::size_t depth) {
    for (; open_.size() > depth; open_.pop_back()) {
      const Edge hi = branches_.back();
      branches_.pop_back();
      branches_.back() = builder_.node(open_.back(), branches_.back(), hi);
    }
  }

  Builder builder_;
  std::vector<Level> open_;
  std::vector<Edge> branches_{Edge()};  // What may follow each prefix of open_, so far.
};

}  // namespace

Function from_sets(const Manager& manager, const std::vector<Set>& sets) {
  const Manager held = manager;  // NOLINT(performance-unnecessary-copy-initialization)
  std::vector<std::vector<Level>> lists;
  lists.reserve(sets.size());
  for (const Set& set : sets) {
    lists.push_back(detail::levels_of(manager, set));
  }
  std::ranges::sort(lists, TrieBuilder::comes_before);
  TrieBuilder trie(manager);
  for (const std::vector<Level>& levels : lists) {
    detail::checkpoint(held);
    trie.add(levels);
  }
  return held.import(trie.finish()).front();
}

}  // namespace chaindd
