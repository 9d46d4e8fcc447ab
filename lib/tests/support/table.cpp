#include "support/table.hpp"

#include <algorithm>
#include <bit>

namespace chaindd::test {
namespace {

bool is_subset(Mask small, Mask large) { return (small & ~large) == 0; }

/// The members of `f` that stand in the relation to some member of `g`.
template <class Relation>
Table related(const Table& f, const Table& g, Relation relation) {
  const std::vector<Mask> others = g.members();
  return {f.variables(), [&](Mask mask) {
            return f[mask] &&
                   std::ranges::any_of(others, [&](Mask other) { return relation(mask, other); });
          }};
}

template <class Combine>
Table pairwise(const Table& f, const Table& g, Combine combine) {
  std::vector<std::uint8_t> reached(f.size());
  const std::vector<Mask> others = g.members();
  for (const Mask mask : f.members()) {
    for (const Mask other : others) {
      reached[combine(mask, other)] = 1;
    }
  }
  return {f.variables(), [&](Mask mask) { return reached[mask] != 0; }};
}

Mask with_bit(Mask mask, Variable variable, bool value) {
  return value ? mask | (1U << variable) : mask & ~(1U << variable);
}

}  // namespace

Mask mask_of(const Set& set) {
  Mask mask = 0;
  for (const Variable variable : set) {
    mask |= 1U << variable;
  }
  return mask;
}

Set set_of(Mask mask) {
  Set set;
  for (; mask != 0; mask &= mask - 1) {
    set.push_back(std::countr_zero(mask));
  }
  return set;
}

Table Table::numbered(unsigned variables, std::uint64_t rows) {
  return {variables, [&](Mask mask) { return ((rows >> mask) & 1U) != 0; }};
}

std::uint64_t Table::number() const {
  std::uint64_t rows = 0;
  for (Mask mask = 0; mask < size(); ++mask) {
    rows |= std::uint64_t{rows_[mask]} << mask;
  }
  return rows;
}

std::vector<Mask> Table::members() const {
  std::vector<Mask> masks;
  for (Mask mask = 0; mask < size(); ++mask) {
    if ((*this)[mask]) {
      masks.push_back(mask);
    }
  }
  return masks;
}

Set Table::support() const {
  Set set;
  for (Variable variable = 0; variable < variables_; ++variable) {
    if (change(*this, variable) != *this) {
      set.push_back(variable);
    }
  }
  return set;
}

std::ostream& operator<<(std::ostream& out, const Table& table) {
  constexpr std::size_t most_shown = 32;
  const std::vector<Mask> members = table.members();
  out << '{';
  for (std::size_t index = 0; index < std::min(members.size(), most_shown); ++index) {
    out << (index == 0 ? "" : ",");
    for (Variable variable = 0; variable < table.variables(); ++variable) {
      out << ((members[index] >> variable) & 1U);
    }
  }
  return out << (members.size() > most_shown ? ",...}" : "}");
}

Table ite(const Table& f, const Table& g, const Table& h) {
  return {f.variables(), [&](Mask mask) { return f[mask] ? g[mask] : h[mask]; }};
}

Table operator~(const Table& f) {
  return {f.variables(), [&](Mask mask) { return !f[mask]; }};
}

Table operator&(const Table& f, const Table& g) { return ite(f, g, f); }
Table operator|(const Table& f, const Table& g) { return ite(f, f, g); }
Table operator^(const Table& f, const Table& g) { return ite(f, ~g, g); }
Table operator-(const Table& f, const Table& g) { return f & ~g; }

Table restrict(const Table& f, const Cube& literals) {
  return {f.variables(), [&](Mask mask) {
            for (const auto& [variable, value] : literals) {
              mask = with_bit(mask, variable, value);
            }
            return f[mask];
          }};
}

Table exists(const Table& f, const Set& variables) {
  Table result = f;
  for (const Variable variable : variables) {
    result = result | change(result, variable);
  }
  return result;
}

Table forall(const Table& f, const Set& variables) { return ~exists(~f, variables); }

Table and_exists(const Table& f, const Table& g, const Set& variables) {
  return exists(f & g, variables);
}

Table compose(const Table& f, const std::map<Variable, Table>& replacements) {
  return {f.variables(), [&](Mask mask) {
            Mask inner = mask;
            for (const auto& [variable, replacement] : replacements) {
              inner = with_bit(inner, variable, replacement[mask]);
            }
            return f[inner];
          }};
}

Table rename(const Table& f, const std::map<Variable, Variable>& old_to_new) {
  std::map<Variable, Table> replacements;
  for (const auto& pair : old_to_new) {
    const Mask bit = 1U << pair.second;
    replacements.emplace(pair.first,
                         Table(f.variables(), [&](Mask mask) { return (mask & bit) != 0; }));
  }
  return compose(f, replacements);
}

Table onset(const Table& f, Variable variable) { return offset(change(f, variable), variable); }

Table offset(const Table& f, Variable variable) {
  return {f.variables(), [&](Mask mask) { return f[mask] && !is_subset(1U << variable, mask); }};
}

Table change(const Table& f, Variable variable) {
  return {f.variables(), [&](Mask mask) { return f[mask ^ (1U << variable)]; }};
}

Table join(const Table& f, const Table& g) {
  return pairwise(f, g, [](Mask a, Mask b) { return a | b; });
}

Table meet(const Table& f, const Table& g) {
  return pairwise(f, g, [](Mask a, Mask b) { return a & b; });
}

Table quotient(const Table& f, const Table& g) {
  const std::vector<Mask> divisors = g.members();
  return {f.variables(), [&](Mask mask) {
            return std::ranges::all_of(
                divisors, [&](Mask divisor) { return (mask & divisor) == 0 && f[mask | divisor]; });
          }};
}

Table remainder(const Table& f, const Table& g) { return f - join(g, quotient(f, g)); }

Table minimal(const Table& f) {
  return f - related(f, f, [](Mask a, Mask b) { return a != b && is_subset(b, a); });
}

Table maximal(const Table& f) {
  return f - related(f, f, [](Mask a, Mask b) { return a != b && is_subset(a, b); });
}

Table subsets(const Table& f, const Table& g) {
  return related(f, g, [](Mask a, Mask b) { return is_subset(a, b); });
}

Table supersets(const Table& f, const Table& g) {
  return related(f, g, [](Mask a, Mask b) { return is_subset(b, a); });
}

Table non_subsets(const Table& f, const Table& g) { return f - subsets(f, g); }
Table non_supersets(const Table& f, const Table& g) { return f - supersets(f, g); }

Table of_size(const Table& f, std::size_t size) {
  return {f.variables(), [&](Mask mask) {
            return f[mask] && static_cast<std::size_t>(std::popcount(mask)) == size;
          }};
}

}  // namespace chaindd::test
