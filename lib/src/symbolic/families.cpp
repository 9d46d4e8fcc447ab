#include "symbolic/families.hpp"

#include "apply/terminal_cases.hpp"
#include "base/memo.hpp"
#include "rules/dispatch.hpp"
#include "rules/make.hpp"
#include "symbolic/family_recipes.hpp"
#include "symbolic/spines.hpp"

namespace chaindd::internal {
namespace {

/// Follows the recipes with a stack of its own, and remembers every result: these operations ask
/// for the same unions over and over, which a cache that forgets would make exponential.
template <class Rules>
class FamilyRecursion {
 public:
  explicit FamilyRecursion(Context& context)
      : context_(context), frames_(context.budget), results_(context.budget), spines_(context) {}

  Edge run(FamilyOperation operation, Edge f, Edge g) {
    Outcome result = call(operation, {f, g}, root_level);
    while (!frames_.empty()) {
      Frame& frame = frames_.back();
      if (result.is_known()) {
        frame.values[frame.next++->result] = result.edge();
      }
      if (frame.next == frame.end) {
        result = finish(frame);
      } else {
        const recipes::Line& line = *frame.next;
        result = call(line.operation, {frame.values[line.left], frame.values[line.right]},
                      frame.step.bottom + 1);
      }
    }
    return result.edge();
  }

 private:
  struct Frame {
    FamilyOperation operation;
    Operands<2> operands;
    Step step;
    const recipes::Line* next;
    const recipes::Line* end;
    recipes::Registers values;
    enum : std::uint8_t { usual, looks_ahead, changes_below } role = usual;
  };

  static Words<3> key_of(FamilyOperation operation, Operands<2> x, Level level) {
    return words(x[0], x[1], tagged(level, operation));
  }

  // The terminal cases. In a zero-suppressed kind, true_edge is the family of the empty set.
  [[nodiscard]] Outcome terminal_case(FamilyOperation operation, Operands<2>& x,
                                      Level level) const {
    using enum FamilyOperation;
    if (operation == unite) {
      return Or<Rules>::terminal_case(x, level);
    }
    if (operation == intersect) {
      return And<Rules>::terminal_case(x, level);
    }
    if (operation == subtract) {
      return Diff<Rules>::terminal_case(x, level);
    }
    if (operation == join || operation == meet) {
      sort_pair(x);
    }
    const auto [f, g] = x;
    if (operation == non_subsets || operation == non_supersets) {
      const Edge smaller = operation == non_subsets ? f : g;
      if (f == false_edge || g == false_edge) {
        return f;
      }
      return f == g || always_true<Rules>(g) || (Rules::zero_suppressed && smaller == true_edge)
                 ? false_edge
                 : pending;
    }
    if (f == false_edge || (g == false_edge && !recipes::counts_variables(operation))) {
      return false_edge;
    }
    if (level == context_.store.leaf_level()) {
      return true_edge;
    }
    if (!recipes::keeps_zeros(operation)) {
      return always_true<Rules>(f) || always_true<Rules>(g) ? f : pending;
    }
    if (Rules::zero_suppressed && f == true_edge && operation != quotient) {
      return operation == join || operation == change ? g : f;
    }
    if (Rules::zero_suppressed && g == true_edge &&
        (operation == quotient || operation == offset || operation == change)) {
      return f;
    }
    return pending;
  }

  // The first level from `level` on whose variable some member may hold.
  [[nodiscard]] Level end_of_zeros(Edge f, Level level) const {
    const Node& node = context_.store[f];
    if constexpr (Rules::zero_suppressed) {
      return std::max(level, node.top);
    }
    const Level bottom = Rules::block_end(node, level);
    return node.top <= level && Rules::cofactors(node, f, bottom).hi == false_edge ? bottom + 1
                                                                                   : level;
  }

  // Variables that all of `lacking` lack matter neither to a meet with it nor to its being subsets.
  // Where every member of `f` holds one, it can be dropped without a union or an entry in the memo.
  [[nodiscard]] Edge without_common(Edge f, Edge lacking) const {
    const Nodes nodes = context_.store.nodes();
    const Level top = std::min(nodes[lacking].top, last_of_walk(nodes[f].top));
    while (Rules::bottom(nodes[f]) < top && nodes[f].lo == false_edge) {
      f = nodes[f].hi;
      context_.watchdog.tick();
    }
    return f;
  }

  // Operands that give the same result, and lie further down.
  [[nodiscard]] Operands<2> shortened(FamilyOperation operation, Operands<2> x) const {
    if (operation == FamilyOperation::non_subsets) {
      x[1] = without_common(x[1], x[0]);
    } else if (operation == FamilyOperation::meet) {
      for (std::size_t turn = 0; turn < tuned::longest_walk; ++turn) {
        const Operands<2> before = x;
        x[0] = without_common(x[0], x[1]);
        x[1] = without_common(x[1], x[0]);
        if (x == before) {
          break;
        }
      }
    }
    return x;
  }

  // The result, or `pending` after pushing a frame that will give it.
  Outcome call(FamilyOperation operation, Operands<2> x, Level level) {
    // Otherwise chains that differ only in their top would share no result.
    x = {make_whole<Rules>(context_.store, x[0], level),
         make_whole<Rules>(context_.store, x[1], level)};
    if (operation == FamilyOperation::non_supersets && x[0] != false_edge &&
        level < context_.store.leaf_level()) {
      // The members of g that hold a variable which all of f lack are subsets of none.
      x[1] = spines_.down_to(x[1], end_of_zeros(x[0], level));
    } else if (Rules::zero_suppressed && x[0] != false_edge && x[1] != false_edge) {
      x = shortened(operation, x);
    }
    if (const Outcome result = terminal_case(operation, x, level); result.is_known()) {
      return result;
    }
    const Node& f = context_.store[x[0]];
    const Node& g = context_.store[x[1]];
    if (Rules::zero_suppressed ? recipes::keeps_zeros(operation)
                               : recipes::keeps_free_levels(operation)) {
      level = std::max(level, std::min(f.top, g.top));
      if (level == context_.store.leaf_level()) {
        return true_edge;
      }
    }
    if (Rules::zero_suppressed && operation == FamilyOperation::non_subsets && f.lo == false_edge &&
        Rules::bottom(f) < g.top) {
      return x[0];
    }
    if (const Edge* const known = results_.find(key_of(operation, x, level))) {
      return *known;
    }
    if (++context_.statistics.operations % tuned::steps_between_polls == 0) {
      context_.watchdog.poll(context_.store.size());
    }
    frames_.push_back(operation == FamilyOperation::non_subsets ? start_non_subsets(x, level)
                                                                : start_at(operation, x, level));
    return pending;
  }

  // The members of f that hold a variable which all of g lack are subsets of none, and stay. If
  // there are many such variables, it pays to see first whether any member below them goes.
  [[nodiscard]] Frame start_non_subsets(Operands<2> x, Level level) {
    const Level end = end_of_zeros(x[1], level);
    const bool is_long = end - level > tuned::longest_walk;
    if (!is_long || (!frames_.empty() && frames_.back().role == Frame::changes_below)) {
      Frame frame = start_at(FamilyOperation::non_subsets, x, level);
      frame.role = is_long ? Frame::changes_below : Frame::usual;
      return frame;
    }
    const Edge f = make_whole<Rules>(context_.store, spines_.down_to(x[0], end), end);
    const std::span lines(recipes::to_look_ahead);
    return {FamilyOperation::non_subsets,
            x,
            {level, end - 1},
            lines.data(),
            lines.data() + lines.size(),
            {f, false_edge, spines_.down_to(x[1], end)},
            Frame::looks_ahead};
  }

  [[nodiscard]] Frame start_at(FamilyOperation operation, Operands<2> x, Level level) const {
    const Level bottom = std::min(Rules::block_end(context_.store[x[0]], level),
                                  Rules::block_end(context_.store[x[1]], level));
    return start(operation, x, {level, bottom});
  }

  [[nodiscard]] Frame start(FamilyOperation operation, Operands<2> x, Step step) const {
    const Cofactors f = Rules::cofactors(context_.store[x[0]], x[0], step.bottom);
    const Cofactors g = Rules::cofactors(context_.store[x[1]], x[1], step.bottom);
    const recipes::Registers values{f.lo, f.hi, g.lo, g.hi};
    const auto lines = recipes::recipe(operation, values, step.top != step.bottom);
    return {operation, x, step, lines.data(), lines.data() + lines.size(), values};
  }

  Outcome finish(Frame& frame) {
    const Edge lo = frame.values[recipes::lo];
    const Edge hi = frame.values[recipes::hi];
    const Step step = frame.step;
    if (frame.role == Frame::looks_ahead) {
      if (lo == frame.values[recipes::f0]) {
        return conclude(frame, frame.operands[0]);
      }
      frame = start_at(frame.operation, frame.operands, step.top);
      frame.role = Frame::changes_below;
      return pending;
    }
    const bool is_block = hi == false_edge || !recipes::counts_variables(frame.operation);
    if (step.top != step.bottom && !(is_block && Rules::holds_block(lo, hi))) {
      // The result has a node on every level, which other calls will share.
      frame = start(frame.operation, frame.operands, {step.top, step.top});
      return pending;
    }
    return conclude(frame, make_node<Rules>(context_.store, step, lo, hi));
  }

  Edge conclude(const Frame& frame, Edge result) {
    results_.insert(key_of(frame.operation, frame.operands, frame.step.top), result);
    frames_.pop_back();
    return result;
  }

  Context& context_;
  Buffer<Frame> frames_;
  Memo<3, Edge> results_;
  Spines<Rules> spines_;
};

}  // namespace

Edge apply_to_families(Context& context, FamilyOperation operation, Edge f, Edge g) {
  return with_rules(context.kind, [&]<class Rules>() {
    return FamilyRecursion<Rules>(context).run(operation, f, g);
  });
}

Edge FamilyResults::find_or_compute(Context& context, FamilyOperation operation, Edge f, Edge g) {
  const Words<3> key = words(f, g, tagged(context.store.leaf_level(), operation));
  if (const Edge* const result = known_.find(key)) {
    return *result;
  }
  if (known_.size() >= tuned::first_cache) {
    forget();
  }
  const Edge result = apply_to_families(context, operation, f, g);
  known_.insert(key, result);
  return result;
}

}  // namespace chaindd::internal
