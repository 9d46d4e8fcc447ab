#include <algorithm>
#include <chaindd/detail/checkpoint.hpp>
#include <chaindd/successors.hpp>
#include <map>

#include "query/successor_rules.hpp"

namespace chaindd {
namespace {

constexpr std::array<std::string_view, 3> successor_names{"tbdd", "esrbdd", "rexbdd"};

/// One bottom-up pass from a diagram of any kind to a successor. A step keeps the targets of both
/// its arguments, so every node that it makes is reachable, and nothing needs marking afterwards.
class SuccessorPass {
 public:
  /// Obeys the limits of `manager`, if there is one.
  SuccessorPass(const Diagram& source, Successor kind, const Manager* manager)
      : source_(source),
        kind_(kind),
        manager_(manager),
        signs_(has_complement_edges(source.kind()) ? 2 : 1),
        rules_(kind, static_cast<Level>(source.variable_count())),
        results_(signs_ * source.nodes().size()) {
    const std::vector<bool> needed = needed_results();
    for (std::size_t slot = 0; slot < results_.size(); ++slot) {
      if (needed[slot]) {
        results_[slot] = translate(node_at(slot));
      }
    }
    for (const Edge root : source.roots()) {
      roots_.push_back(seen_from(0, root));
    }
  }

  [[nodiscard]] SuccessorSize size() const {
    const auto may_be = [&](bool value) {
      return std::ranges::any_of(
          roots_, [&](LabelledEdge root) { return root != LabelledEdge{Edge::leaf(!value)}; });
    };
    return {kind_ == Successor::rexbdd ? count_up_to_negations() : rules_.nodes().size(),
            (may_be(false) ? 1U : 0U) + (may_be(true) ? 1U : 0U)};
  }

  LabelledDiagram diagram() && { return {std::move(rules_).take_nodes(), std::move(roots_)}; }

 private:
  /// Levels over which a function is `lo` if all variables are 0, and else `hi`, crossed as far up
  /// as `level`.
  struct Crossing {
    Level level = 0;
    LabelledEdge lo;
    LabelledEdge hi;
  };

  [[nodiscard]] std::size_t slot_of(Edge edge) const {
    return signs_ * edge.index() + (edge.is_complemented() ? 1 : 0);
  }

  /// With the sign of its slot passed on to its children.
  [[nodiscard]] Node node_at(std::size_t slot) const {
    const Node& node = source_.nodes()[slot / signs_];
    return slot % signs_ == 0 ? node : Node{node.top, node.bottom, ~node.lo, ~node.hi};
  }

  [[nodiscard]] std::vector<bool> needed_results() const {
    std::vector<bool> needed(results_.size());
    const auto need = [&](Edge edge) {
      if (!edge.is_leaf()) {
        needed[slot_of(edge)] = true;
      }
    };
    std::ranges::for_each(source_.roots(), need);
    for (std::size_t slot = needed.size(); slot-- > 0;) {
      if (needed[slot]) {
        need(node_at(slot).lo);
        need(node_at(slot).hi);
      }
    }
    return needed;
  }

  LabelledEdge step(Level level, LabelledEdge lo, LabelledEdge hi) {
    if (manager_ != nullptr && ++steps_ % 4096 == 0) {
      detail::checkpoint(*manager_);
      detail::QueryMemory(*manager_).add(results_.size() * sizeof(LabelledEdge) + rules_.bytes() +
                                         crossings_ * sizeof(Crossing));
    }
    return rules_.step(level, lo, hi);
  }

  /// Goes up one level, and says whether that changed anything. If not, no further level will.
  /// The crossing must already be past its lowest level, since `hi` is one level behind.
  bool climb(Crossing& at) {
    const LabelledEdge hi = step(at.level, at.hi, at.hi);
    const LabelledEdge lo = step(at.level - 1, at.lo, hi);
    const bool changed = lo != at.lo || hi != at.hi;
    at = {at.level - 1, lo, hi};
    return changed;
  }

  /// The function of the levels top..end-1 that is `lo` if all are 0, and else `hi`.
  LabelledEdge cross(Level top, Level end, LabelledEdge lo, LabelledEdge hi) {
    if (top == end) {
      return lo;
    }
    Crossing at{end - 1, step(end - 1, lo, hi), hi};
    if (kind_ == Successor::tbdd && hi == LabelledEdge() && lo != hi) {
      at.lo.zeros += at.level - top;
      return at.lo;
    }
    // Free and zero runs settle within these few levels. Only an OR chain may add a node on each.
    for (int tries = 0; tries < 6; ++tries) {
      if (at.level == top || !climb(at)) {
        return at.lo;
      }
    }
    return cross_long_chain(top, at);
  }

  /// Chains that end alike share their nodes, so each continues where the longest so far stopped.
  LabelledEdge cross_long_chain(Level top, const Crossing& from) {
    std::vector<Crossing>& known = long_chains_[std::bit_cast<std::uint32_t>(from.lo.target)];
    if (known.empty()) {
      known.push_back(from);
    }
    for (Crossing at = known.back(); at.level > top;) {
      climb(at);
      known.push_back(at);
      ++crossings_;
    }
    return known[from.level - top].lo;
  }

  LabelledEdge seen_from(Level level, Edge edge) {
    const LabelledEdge below =
        edge.is_leaf() ? LabelledEdge{Edge::leaf(edge.leaf_value() != edge.is_complemented())}
                       : results_[slot_of(edge)];
    return cross(level, source_.top(edge), below,
                 is_zero_suppressed(source_.kind()) ? LabelledEdge() : below);
  }

  LabelledEdge translate(const Node& node) {
    const Level end = node.bottom + 1;
    const LabelledEdge lo = seen_from(end, node.lo);
    const LabelledEdge hi = seen_from(end, node.hi);
    if (!is_zero_suppressed(source_.kind())) {
      return cross(node.top, end, lo, hi);
    }
    const LabelledEdge decision = step(node.bottom, lo, hi);
    return cross(node.top, node.bottom, decision, decision);
  }

  /// A RexBDD's rules treat 0 and 1 alike, so a function's negation has the same shape with the
  /// values and leaves exchanged. Of the nodes that are alike, the first counts.
  [[nodiscard]] std::size_t count_up_to_negations() const {
    const std::vector<LabelledNode>& nodes = rules_.nodes();
    // An edge that no node has stands for a negation that is not in the diagram.
    std::vector<Edge> negations(nodes.size(), ~Edge());
    const auto negated = [&](LabelledEdge edge) {
      const Edge target = edge.target;
      edge.target = target.is_leaf() ? Edge::leaf(!target.leaf_value()) : negations[target.index()];
      edge.value = edge.rule != LabelledEdge::Rule::never && !edge.value;
      return edge;
    };
    std::size_t count = 0;
    for (std::size_t index = 0; index < nodes.size(); ++index) {
      const auto& [level, lo, hi] = nodes[index];
      const auto negation = rules_.find({level, negated(lo), negated(hi)});
      if (negation) {
        negations[index] = Edge::node(*negation);
      }
      const bool is_first = negation.value_or(index) >= index &&
                            rules_.find({level, hi, lo}).value_or(index) >= index &&
                            rules_.find({level, negated(hi), negated(lo)}).value_or(index) >= index;
      count += is_first ? 1 : 0;
    }
    return count;
  }

  const Diagram& source_;
  Successor kind_;
  const Manager* manager_;
  std::size_t signs_;
  detail::SuccessorRules rules_;
  std::vector<LabelledEdge> results_;  // For each node of the source and each sign.
  std::vector<LabelledEdge> roots_;
  std::map<std::uint32_t, std::vector<Crossing>> long_chains_;  // By the node where they start.
  std::size_t crossings_ = 0;                                   // In those.
  std::size_t steps_ = 0;
};

}  // namespace

std::string_view to_string(Successor kind) {
  return successor_names.at(static_cast<std::size_t>(kind));
}

std::optional<Successor> parse_successor(std::string_view name) {
  for (const Successor kind : all_successors) {
    if (to_string(kind) == name) {
      return kind;
    }
  }
  return std::nullopt;
}

SuccessorSize successor_size(const Function& f, Successor kind) {
  return successor_size(std::span(&f, 1), kind);
}

SuccessorSize successor_size(std::span<const Function> functions, Successor kind) {
  const Diagram diagram(functions);
  const Manager manager = functions.front().manager();
  return SuccessorPass(diagram, kind, &manager).size();
}

SuccessorSize successor_size(const Diagram& diagram, Successor kind) {
  return SuccessorPass(diagram, kind, nullptr).size();
}

LabelledDiagram successor_diagram(const Diagram& diagram, Successor kind) {
  return SuccessorPass(diagram, kind, nullptr).diagram();
}

}  // namespace chaindd
