#include "symbolic/families.hpp"

#include "apply/operators.hpp"
#include "base/memo.hpp"
#include "rules/dispatch.hpp"
#include "rules/make.hpp"
#include "symbolic/family_recipes.hpp"

namespace chaindd::detail {
namespace {

/// Follows the recipes with a stack of its own, and remembers every result: these operations ask
/// for the same unions over and over, which a cache that forgets would make exponential.
template <class Rules>
class FamilyMachine {
 public:
  explicit FamilyMachine(Core& core) : core_(core), frames_(core.budget), results_(core.budget) {}

  Ref run(FamilyOperation operation, Ref f, Ref g) {
    Ref result = call(operation, {f, g}, 0);
    while (!frames_.empty()) {
      Frame& frame = frames_.back();
      if (is_settled(result)) {
        frame.values[frame.next++->result] = result;
      }
      if (frame.next == frame.end) {
        result = finish(frame);
      } else {
        const recipes::Line& line = *frame.next;
        result = call(line.operation, {frame.values[line.left], frame.values[line.right]},
                      frame.step.bottom + 1);
      }
    }
    return result;
  }

 private:
  struct Frame {
    FamilyOperation operation;
    Operands<2> operands;
    Step step;
    const recipes::Line* next;
    const recipes::Line* end;
    recipes::Registers values;
  };

  static Memo<3, Ref>::Key key_of(FamilyOperation operation, Operands<2> x, Level level) {
    return {x[0], x[1], level << 4U | static_cast<Level>(operation)};
  }

  // The terminal cases. In a zero-suppressed kind, ref_true is the family of the empty set.
  [[nodiscard]] Ref settle(FamilyOperation operation, Operands<2>& x, Level level) const {
    using enum FamilyOperation;
    if (operation == unite) {
      return Or<Rules>::settle(x, level);
    }
    if (operation == intersect) {
      return And<Rules>::settle(x, level);
    }
    if (operation == subtract) {
      return Diff<Rules>::settle(x, level);
    }
    if (operation == join || operation == meet) {
      sort_pair(x);
    }
    const auto [f, g] = x;
    if (f == ref_false || (g == ref_false && !recipes::counts_variables(operation))) {
      return ref_false;
    }
    if (level == core_.store.level_count()) {
      return ref_true;
    }
    if ((operation == subsets || operation == supersets) && (f == g || always_true<Rules>(g))) {
      return f;
    }
    if (Rules::zero_suppressed && f == ref_true && operation != quotient &&
        operation != supersets) {
      return operation == join ? g : f;
    }
    if (Rules::zero_suppressed && g == ref_true &&
        (operation == quotient || operation == supersets)) {
      return f;
    }
    return unsettled;
  }

  // The result, or `unsettled` after pushing a frame that will give it.
  Ref call(FamilyOperation operation, Operands<2> x, Level level) {
    if (const Ref result = settle(operation, x, level); is_settled(result)) {
      return make_whole<Rules>(core_.store, result, level);
    }
    const Cell& f = core_.store[x[0]];
    const Cell& g = core_.store[x[1]];
    if (Rules::zero_suppressed || recipes::keeps_free_levels(operation)) {
      level = std::max(level, std::min(f.top, g.top));
      if (level == core_.store.level_count()) {
        return ref_true;
      }
    }
    if (const Ref* const known = results_.find(key_of(operation, x, level))) {
      return *known;
    }
    if (++core_.statistics.operations % 1024 == 0) {
      core_.watchdog.poll(core_.store.size());
    }
    const Level bottom = std::min(Rules::block_end(f, level), Rules::block_end(g, level));
    frames_.push_back(start(operation, x, {level, bottom}));
    return unsettled;
  }

  [[nodiscard]] Frame start(FamilyOperation operation, Operands<2> x, Step step) const {
    const Cofactors f = Rules::cofactors(core_.store[x[0]], x[0], step.bottom);
    const Cofactors g = Rules::cofactors(core_.store[x[1]], x[1], step.bottom);
    const recipes::Registers values{f.lo, f.hi, g.lo, g.hi};
    const auto lines = recipes::recipe(operation, values, step.top != step.bottom);
    return {operation, x, step, lines.data(), lines.data() + lines.size(), values};
  }

  Ref finish(Frame& frame) {
    const Ref lo = frame.values[recipes::lo];
    const Ref hi = frame.values[recipes::hi];
    const Step step = frame.step;
    const bool is_block = hi == ref_false || !recipes::counts_variables(frame.operation);
    if (step.top != step.bottom && !(is_block && Rules::holds_block(lo, hi))) {
      // The result has a node on every level, which other calls will share.
      frame = start(frame.operation, frame.operands, {step.top, step.top});
      return unsettled;
    }
    const Ref result = make_node<Rules>(core_.store, step, lo, hi);
    results_.insert(key_of(frame.operation, frame.operands, step.top), result);
    frames_.pop_back();
    return result;
  }

  Core& core_;
  Buffer<Frame> frames_;
  Memo<3, Ref> results_;
};

}  // namespace

Ref apply_to_families(Core& core, FamilyOperation operation, Ref f, Ref g) {
  return with_rules(core.kind,
                    [&]<class Rules>() { return FamilyMachine<Rules>(core).run(operation, f, g); });
}

}  // namespace chaindd::detail
