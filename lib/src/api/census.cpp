#include <algorithm>
#include <chaindd/detail/census.hpp>

#include "api/access.hpp"
#include "base/memo.hpp"
#include "rules/dispatch.hpp"
#include "view/fingerprints.hpp"

namespace chaindd::internal {
namespace {

constexpr std::uint32_t garbage = UINT32_MAX;

/// Whether the imitated kind needs a node of its own for this one.
bool is_imitated(const Node& node, Kind kind, Kind imitated) {
  if (is_zero_suppressed(imitated)) {
    return has_complement_edges(kind) ? !node.hi.is_leaf() : node.hi != false_edge;
  }
  return node.lo != node.hi;
}

/// How many of those may stand for one: a function and its negation, or in a CZDD one decision
/// under chains of two lengths.
std::size_t most_copies(Kind kind, Kind imitated) {
  const std::size_t signs = has_complement_edges(imitated) && !has_complement_edges(kind) ? 2 : 1;
  return kind == Kind::czdd && !is_zero_suppressed(imitated) ? 2 * signs : signs;
}

// If g is a node of f in the imitated kind, then so is every node of g. But the stored kind may
// hide g in the middle of a chain, or of an edge that skips zeros. The *last* decision of such a
// run is always next to a stored node, so that is what we look for. Take g = x2 | x3 | x4 in a
// CBDD: inside x1 | g it has no node, but its last decision, x4, ends that function's chain too.
template <class Rules>
Fingerprints::Value last_of_first_run(Nodes nodes, const Fingerprints& prints, Edge edge,
                                      Kind imitated) {
  Level level = root_level;
  Level bottom = root_level;
  Cofactors branches{};
  const auto has_block = [&] {
    if (level < nodes.leaf_level()) {
      bottom = Rules::block_end(nodes[edge], level);
      branches = Rules::cofactors(nodes[edge], edge, bottom);
    }
    return level < nodes.leaf_level();
  };
  const auto follow_lo = [&] {
    edge = branches.lo;
    level = bottom + 1;
  };
  while (is_zero_suppressed(imitated) && has_block() && branches.hi == false_edge) {
    follow_lo();
  }
  while (has_block() && branches.lo == branches.hi) {
    follow_lo();
  }
  if (!has_block() || !(Rules::chained || Rules::zero_suppressed)) {
    return prints.of(edge, level);
  }
  const Fingerprints::Value hi = prints.of(branches.hi, bottom + 1);
  Fingerprints::Value last = 0;
  while (has_block() && branches.lo != branches.hi && prints.of(branches.hi, bottom + 1) == hi) {
    if (bottom < nodes[edge].top) {  // Skipped zeros, perhaps above the leaf.
      last = prints.of(edge, bottom);
    } else {
      const Fingerprints::Value plain = prints.of_decision(edge.node());
      last = edge.is_complemented() ? Fingerprints::negation(plain) : plain;
    }
    follow_lo();
  }
  return last;
}

}  // namespace
}  // namespace chaindd::internal

namespace chaindd::detail {

Census::Census(const Manager& manager, std::vector<const Function*> spare, Kind imitated)
    : manager_(manager), spare_(std::move(spare)), imitated_(imitated), shares_(spare_.size() + 1) {
  const internal::Engine& engine = internal::Access::engine(manager_);
  std::vector<std::uint32_t> share_of_root(engine.roots.capacity());
  for (std::uint32_t i = 0; i < spare_.size(); ++i) {
    const internal::Root& root = *internal::Access::root(*spare_[i]);
    share_of_root[root.slot] = root.handles == 1 ? i + 1 : 0;
  }
  first_share_.assign(engine.context.store.size(), internal::garbage);
  const auto claim = [&](internal::Edge edge, std::uint32_t share) {
    std::uint32_t& first = first_share_[number(edge.node())];
    first = std::min(first, share);
  };
  engine.roots.for_each(
      [&](const internal::Root& root) { claim(root.edge, share_of_root[root.slot]); });
  const Kind kind = engine.context.kind;
  const internal::Nodes nodes = engine.context.store.nodes();
  for (std::uint32_t index = first_share_.size() - 1; index > 0; --index) {  // Parents come first.
    if (const std::uint32_t share = first_share_[index]; share != internal::garbage) {
      const internal::Node& node = nodes[internal::NodeIndex{index}];
      claim(node.lo, share);
      claim(node.hi, share);
      ++shares_[share].stored;
      shares_[share].imitated += internal::is_imitated(node, kind, imitated) ? 1 : 0;
    }
  }
  std::size_t counted = 0;
  const std::size_t copies = internal::most_copies(kind, imitated);
  for (Share& share : shares_) {
    const std::size_t before = std::exchange(counted, counted + share.imitated);
    share.imitated = counted / copies - before / copies;
  }
}

std::vector<bool> Census::may_be_nodes(std::size_t kept) const {
  using internal::Fingerprints;
  internal::Engine& engine = internal::Access::engine(manager_);
  const Kind kind = engine.context.kind;
  std::vector<bool> answers;
  if (kind == imitated_ || kept == spare_.size()) {
    for (const Function* const f : std::span(spare_).subspan(kept)) {
      answers.push_back(first_share_[number(internal::edge_of(*f).node())] <= kept);
    }
    return answers;
  }

  // With a new seed each time, no function is kept for ever because two fingerprints collide.
  Fingerprints prints(engine.context, engine.roots.epoch());
  const auto each_node = [&](std::size_t last_share, auto visit) {
    for (std::uint32_t index = 1; index < first_share_.size(); ++index) {
      if (first_share_[index] <= last_share) {
        visit(internal::NodeIndex{index});
      }
    }
  };
  each_node(spare_.size(), [&](internal::NodeIndex index) { prints.add(index); });
  const bool ignores_sign = has_complement_edges(kind) || has_complement_edges(imitated_);
  const auto key_of = [&](Fingerprints::Value value) {
    return internal::Words<1>{ignores_sign ? std::min(value, Fingerprints::negation(value))
                                           : value};
  };

  const internal::Nodes nodes = engine.context.store.nodes();
  const auto overdraft = engine.context.budget.overdraft();
  internal::Memo<1, std::uint32_t> questions(engine.context.budget);
  std::vector<std::uint32_t> question_of_spare;
  for (const Function* const f : std::span(spare_).subspan(kept)) {
    const auto key = key_of(internal::with_rules(kind, [&]<class Rules>() {
      return internal::last_of_first_run<Rules>(nodes, prints, internal::edge_of(*f), imitated_);
    }));
    questions.insert(key, questions.size());
    question_of_spare.push_back(*questions.find(key));
  }

  std::vector<bool> is_found(questions.size());
  const auto offer = [&](Fingerprints::Value value) {
    if (const std::uint32_t* const question = questions.find(key_of(value))) {
      is_found[*question] = true;
    }
  };
  const auto offer_last_zero_above = [&](internal::Edge edge) {
    if (is_zero_suppressed(kind) && nodes[edge].top > internal::root_level) {
      offer(prints.of(edge, nodes[edge].top - 1));
    }
  };
  offer(1);
  offer_last_zero_above(internal::true_edge);
  each_node(kept, [&](internal::NodeIndex index) {
    offer(prints.of_decision(index));
    offer_last_zero_above(internal::Edge::to(index));
  });
  for (const std::uint32_t question : question_of_spare) {
    answers.push_back(is_found[question]);
  }
  return answers;
}

}  // namespace chaindd::detail
