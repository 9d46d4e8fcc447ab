#include <algorithm>
#include <cstdint>
#include <utility>

#include "cnf/constraints.hpp"

namespace chaindd::io {
namespace {

/// Unit propagation, with implication lists for binary clauses and two watches for longer ones.
class Propagator {
 public:
  Propagator(const Lists& clauses, const Lists& groups, std::size_t variables)
      : implied_(Lists::grouped(2 * variables,
                                [&](auto put) {
                                  for (Index i = 0; i < clauses.size(); ++i) {
                                    if (const IndexSpan clause = clauses[i]; clause.size() == 2) {
                                      put(opposite(clause[0]), clause[1]);
                                      put(opposite(clause[1]), clause[0]);
                                    }
                                  }
                                })),
        groups_(groups),
        groups_of_(groups.transposed(2 * variables)),
        watches_(2 * variables),
        holds_(2 * variables) {
    for (Index i = 0; i < clauses.size(); ++i) {
      if (const IndexSpan clause = clauses[i]; clause.size() > 2) {
        arena_.push_back(2);
        watches_[clause[0]].push_back(static_cast<Index>(arena_.size()));
        watches_[clause[1]].push_back(static_cast<Index>(arena_.size()));
        arena_.insert(arena_.end(), clause.begin(), clause.end());
        arena_.push_back(no_index);
      }
    }
  }

  [[nodiscard]] bool is_assigned(Lit lit) const { return holds(lit) || holds(opposite(lit)); }
  [[nodiscard]] const std::vector<Lit>& trail() const { return trail_; }
  [[nodiscard]] std::size_t work() const { return work_; }

  /// Puts the literal and all that follows on the trail. False if that is a conflict.
  bool assume(Lit lit) {
    std::size_t next = trail_.size();
    bool consistent = assign(lit);
    for (; consistent && next < trail_.size(); ++next) {
      const IndexSpan implied = implied_[trail_[next]];
      work_ += implied.size() + 1;
      consistent = std::ranges::all_of(implied, [&](Lit other) { return assign(other); }) &&
                   exclude_fellows(trail_[next]) && move_watches(opposite(trail_[next]));
    }
    return consistent;
  }

  void undo_to(std::size_t length) {
    for (; trail_.size() > length; trail_.pop_back()) {
      holds_[trail_.back()] = 0;
    }
  }

 private:
  [[nodiscard]] bool holds(Lit lit) const { return holds_[lit] != 0; }

  bool assign(Lit lit) {
    if (!is_assigned(lit)) {
      holds_[lit] = 1;
      trail_.push_back(lit);
    }
    return holds(lit);
  }

  bool exclude_fellows(Lit lit) {
    return std::ranges::all_of(groups_of_[lit], [&](Index group) {
      work_ += groups_[group].size();
      return std::ranges::all_of(
          groups_[group], [&](Lit other) { return other == lit || assign(opposite(other)); });
    });
  }

  /// Goes round the clause from where the last search ended, so that falsifying all its literals
  /// takes linear time (Gent, 2013).
  Lit* next_open_literal(Lit* clause) {
    Index& position = clause[-1];
    const Index start = position;
    while (holds(opposite(clause[position]))) {
      ++work_;
      position = clause[position + 1] == no_index ? 2 : position + 1;
      if (position == start) {
        return nullptr;
      }
    }
    return clause + position;
  }

  bool move_watches(Lit falsified) {
    std::vector<Index>& watching = watches_[falsified];
    for (std::size_t i = watching.size(); i-- > 0;) {
      Lit* const clause = &arena_[watching[i]];
      if (clause[0] == falsified) {
        std::swap(clause[0], clause[1]);
      }
      ++work_;
      if (holds(clause[0])) {
        continue;
      }
      if (Lit* const open = next_open_literal(clause)) {
        std::swap(clause[1], *open);
        watches_[clause[1]].push_back(watching[i]);
        watching[i] = watching.back();
        watching.pop_back();
      } else if (!assign(clause[0])) {
        return false;
      }
    }
    return true;
  }

  Lists implied_;
  const Lists& groups_;  // At most one literal of each holds.
  Lists groups_of_;
  // Each long clause: where its last search ended, its literals with the watched first, no_index.
  std::vector<Lit> arena_;
  std::vector<std::vector<Index>> watches_;
  std::vector<std::uint8_t> holds_;
  std::vector<Lit> trail_;
  std::size_t work_ = 0;
};

bool clash(Lit a, Lit b) { return a == opposite(b); }

class Simplifier {
 public:
  explicit Simplifier(const Constraints& formula)
      : core_{formula.variable_count, {}, {}, {}, formula.hidden},
        truth_(lit_of(static_cast<Variable>(formula.variable_count))),
        equal_(truth_ + 2),
        allowance_(10'000'000 + 20 * formula.clauses.total_length()) {
    substitute(formula);
  }

  Simplified run() && {
    constexpr int max_rounds = 8;
    for (int round = 0; round < max_rounds && std::exchange(changed_, false); ++round) {
      contradictory_ = !probe() || contradictory_;
      if (contradictory_) {
        core_.clauses = core_.parities = core_.at_most_one = {};
        core_.clauses.add({});
        break;
      }
      if (changed_) {
        substitute(core_);
      }
    }
    recover_at_most_one(core_);
    std::vector<Lit> values(core_.variable_count);
    for (Variable variable = 0; variable < values.size(); ++variable) {
      values[variable] = equal_.find(lit_of(variable));
    }
    return {std::move(core_), std::move(values), steps_};
  }

 private:
  /// A constant stands for its class, else a variable that is not hidden, else the first.
  void equate(Lit a, Lit b) {
    const auto rank = [&](Lit lit) {
      return std::pair(lit >= truth_ ? 0 : core_.is_hidden(variable_of(lit)) ? 2 : 1, lit);
    };
    a = equal_.find(a);
    b = equal_.find(b);
    if (a == opposite(b)) {
      contradictory_ = true;
    } else if (a != b) {
      if (rank(b) < rank(a)) {
        std::swap(a, b);
      }
      equal_.join(a, b);
      equal_.join(opposite(a), opposite(b));
      changed_ = true;
    }
  }

  void substitute(const Constraints& formula) {
    Lists clauses;
    Lists parities;
    Lists groups;
    std::vector<Lit> lits;
    for (Index i = 0; i < formula.size(); ++i) {
      lits.clear();
      for (const Lit lit : formula[i]) {
        lits.push_back(equal_.find(lit));
      }
      std::ranges::sort(lits);
      if (formula.type_of(i) == &Constraints::at_most_one) {
        add_at_most_one(lits, groups, clauses);
        continue;
      }
      if (formula.type_of(i) == &Constraints::parities) {
        add_parity(lits, parities, clauses);
        continue;
      }
      lits.erase(std::unique(lits.begin(), lits.end()), lits.end());
      std::erase(lits, opposite(truth_));
      if ((lits.empty() || lits.back() != truth_) &&
          std::ranges::adjacent_find(lits, clash) == lits.end()) {
        clauses.add(lits);
      }
    }
    core_.clauses = clauses.distinct();
    core_.parities = parities.distinct();
    core_.at_most_one = groups.distinct();
  }

  /// A literal is false if it stands twice, or if one of the others is sure to hold.
  void add_at_most_one(std::vector<Lit> sorted, Lists& groups, Lists& clauses) const {
    std::erase(sorted, opposite(truth_));
    const std::size_t size = sorted.size();
    if (const auto pair = std::ranges::adjacent_find(sorted, clash); pair != sorted.end()) {
      sorted.erase(pair, pair + 2);
    } else if (!sorted.empty() && sorted.back() == truth_) {
      sorted.pop_back();
    }
    std::vector<Lit> open;
    for (const Lit lit : sorted) {
      if (sorted.size() < size || (!open.empty() && open.back() == lit)) {
        clauses.add(std::vector(lit == truth_ ? 0 : 1, opposite(lit)));
      } else {
        open.push_back(lit);
      }
    }
    if (open.size() > 1) {
      groups.add(open);
    }
  }

  /// Short parities become clauses, where propagation sees them.
  void add_parity(IndexSpan sorted, Lists& parities, Lists& clauses) const {
    std::vector<Lit> lits;
    bool odd = true;
    for (const Lit lit : sorted) {
      odd = odd != (lit >= truth_ ? lit == truth_ : is_negated(lit));
      if (const Lit plain = lit_of(variable_of(lit)); !lits.empty() && lits.back() == plain) {
        lits.pop_back();
      } else if (lit < truth_) {
        lits.push_back(plain);
      }
    }
    if (!odd && lits.empty()) {
      return;
    }
    if (!odd) {
      lits[0] = opposite(lits[0]);
    }
    (lits.size() > 2 ? parities : clauses).add(lits);
    if (lits.size() == 2) {
      clauses.add(std::vector{opposite(lits[0]), opposite(lits[1])});
    }
  }

  /// False if the clauses contradict each other.
  bool probe() {
    Propagator propagator(core_.clauses, core_.at_most_one, core_.variable_count);
    for (Index i = 0; i < core_.clauses.size(); ++i) {
      const IndexSpan clause = core_.clauses[i];
      if (clause.empty() || (clause.size() == 1 && !propagator.assume(clause[0]))) {
        return false;
      }
    }
    implied_by_.assign(truth_, no_index);
    for (Lit lit = 0; lit < truth_ && propagator.work() < allowance_; lit += 2) {
      if (!propagator.is_assigned(lit) && equal_.find(lit) == lit && !try_both(lit, propagator)) {
        return false;
      }
    }
    steps_ += propagator.work();
    allowance_ -= std::min(allowance_, propagator.work());
    for (const Lit lit : propagator.trail()) {
      equate(lit, truth_);
    }
    return true;
  }

  /// What follows from both values of a variable is fixed; what follows its value is equivalent.
  bool try_both(Lit lit, Propagator& propagator) {
    const std::size_t fixed = propagator.trail().size();
    std::vector<Lit> units;
    for (const Lit tried : {lit, opposite(lit)}) {
      if (!propagator.assume(tried)) {
        propagator.undo_to(fixed);
        return propagator.assume(opposite(tried));
      }
      for (const Lit implied : IndexSpan(propagator.trail()).subspan(fixed + 1)) {
        if (tried == lit) {
          implied_by_[implied] = lit;
        } else if (implied_by_[implied] == lit) {
          units.push_back(implied);
        } else if (implied_by_[opposite(implied)] == lit) {
          equate(implied, tried);
        }
      }
      propagator.undo_to(fixed);
    }
    return std::ranges::all_of(units, [&](Lit unit) { return propagator.assume(unit); });
  }

  Constraints core_;
  Lit truth_;
  Partition equal_;  // Of literals, truth_ and its opposite included.
  std::vector<Lit> implied_by_;
  std::size_t allowance_;  // Steps of propagation that probing may still take.
  std::size_t steps_ = 0;
  bool changed_ = true;
  bool contradictory_ = false;
};

}  // namespace

Simplified simplify(const Constraints& formula) { return Simplifier(formula).run(); }

}  // namespace chaindd::io
