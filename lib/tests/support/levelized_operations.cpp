#include <algorithm>
#include <utility>

#include "support/levelized.hpp"

namespace chaindd::test {
namespace {

using Id = Levels::Id;
using Rule = Levels::Operation;

Levelized applied(Rule operation, const Levelized& f, const Levelized& g) {
  return {f.levels, f.levels->apply(operation, f.root, g.root)};
}

/// Rebuilds `f`, with `children(variable, lo, hi)` giving each node's new pair.
template <class Children>
Levelized rebuilt(const Levelized& f, Children children) {
  return {f.levels, bottom_up(
                        f, [](bool value) { return Id{value}; },
                        [&](Level level, Id lo, Id hi) {
                          const std::pair<Id, Id> pair = children(f.levels->order()[level], lo, hi);
                          return f.levels->node(pair.first, pair.second);
                        })};
}

}  // namespace

Levelized operator~(const Levelized& f) { return f ^ f.constant(true); }
Levelized operator&(const Levelized& f, const Levelized& g) { return applied(Rule::both, f, g); }
Levelized operator|(const Levelized& f, const Levelized& g) { return applied(Rule::either, f, g); }
Levelized operator^(const Levelized& f, const Levelized& g) { return applied(Rule::differ, f, g); }
Levelized operator-(const Levelized& f, const Levelized& g) { return f & ~g; }

Levelized ite(const Levelized& f, const Levelized& g, const Levelized& h) {
  return (f & g) | (h - f);
}

Levelized restrict(const Levelized& f, const Cube& literals) {
  return rebuilt(f, [&](Variable variable, Id lo, Id hi) {
    const auto literal = std::ranges::find(literals, variable, &Literal::variable);
    if (literal == literals.end()) {
      return std::pair(lo, hi);
    }
    return literal->value ? std::pair(hi, hi) : std::pair(lo, lo);
  });
}

Levelized exists(const Levelized& f, const Set& variables) {
  return rebuilt(f, [&](Variable variable, Id lo, Id hi) {
    if (std::ranges::find(variables, variable) != variables.end()) {
      lo = hi = f.levels->apply(Rule::either, lo, hi);
    }
    return std::pair(lo, hi);
  });
}

Levelized forall(const Levelized& f, const Set& variables) { return ~exists(~f, variables); }

Levelized and_exists(const Levelized& f, const Levelized& g, const Set& variables) {
  return exists(f & g, variables);
}

Levelized compose(const Levelized& f, const std::map<Variable, Levelized>& replacements) {
  if (replacements.empty()) {
    return f;
  }
  const auto& [variable, replacement] = *replacements.begin();
  const std::map<Variable, Levelized> rest(++replacements.begin(), replacements.end());
  return ite(replacement, compose(restrict(f, {{variable, true}}), rest),
             compose(restrict(f, {{variable, false}}), rest));
}

Levelized rename(const Levelized& f, const std::map<Variable, Variable>& old_to_new) {
  std::map<Variable, Levelized> replacements;
  for (const auto& [from, to] : old_to_new) {
    replacements.emplace(from, f.variable(to));
  }
  return compose(f, replacements);
}

Levelized onset(const Levelized& f, Variable variable) {
  return offset(change(f, variable), variable);
}

Levelized offset(const Levelized& f, Variable variable) { return f - f.variable(variable); }

Levelized change(const Levelized& f, Variable variable) {
  return rebuilt(f, [&](Variable here, Id lo, Id hi) {
    return here == variable ? std::pair(hi, lo) : std::pair(lo, hi);
  });
}

Levelized join(const Levelized& f, const Levelized& g) { return applied(Rule::join, f, g); }

Levelized meet(const Levelized& f, const Levelized& g) { return applied(Rule::meet, f, g); }

Levelized quotient(const Levelized& f, const Levelized& g) { return applied(Rule::quotient, f, g); }

Levelized remainder(const Levelized& f, const Levelized& g) { return f - join(g, quotient(f, g)); }
Levelized minimal(const Levelized& f) { return applied(Rule::minimal, f, f); }
Levelized maximal(const Levelized& f) { return applied(Rule::maximal, f, f); }
Levelized subsets(const Levelized& f, const Levelized& g) {
  return f & applied(Rule::all_subsets, g, g);
}

Levelized supersets(const Levelized& f, const Levelized& g) {
  return f & applied(Rule::all_supersets, g, g);
}

Levelized non_subsets(const Levelized& f, const Levelized& g) { return f - subsets(f, g); }
Levelized non_supersets(const Levelized& f, const Levelized& g) { return f - supersets(f, g); }

Levelized of_size(const Levelized& f, std::size_t size) {
  std::vector<Id> with_ones(size + 1, 0);
  with_ones[0] = 1;
  for (Level level = f.levels->count(); level > 0; --level) {
    for (std::size_t ones = size + 1; ones-- > 0;) {
      const Id hi = ones == 0 ? f.levels->constant(false, level) : with_ones[ones - 1];
      with_ones[ones] = f.levels->node(with_ones[ones], hi);
    }
  }
  return f & Levelized{f.levels, with_ones[size]};
}

}  // namespace chaindd::test
