#pragma once

#include <gmpxx.h>

#include <chaindd/variable.hpp>
#include <cstdint>
#include <map>
#include <memory>
#include <unordered_map>
#include <vector>

#include "support/table.hpp"

// The model for hundreds of variables: diagrams in which no edge skips a level, so that every
// operation is its textbook recursion, with no rule of any kind and no shortcut.
namespace chaindd::test {

using Order = std::vector<Variable>;

/// Nodes 0 and 1 are the leaves.
class Levels {
 public:
  using Id = std::uint32_t;
  struct Branch {
    Level level;
    Id lo;
    Id hi;
  };
  enum class Operation : std::uint8_t {
    both,
    either,
    differ,
    join,
    meet,
    quotient,
    all_subsets,
    all_supersets,
    minimal,
    maximal
  };

  explicit Levels(Order order);

  [[nodiscard]] const Order& order() const { return order_; }
  [[nodiscard]] Level count() const { return static_cast<Level>(order_.size()); }
  Branch operator[](Id id) const { return nodes_[id]; }
  [[nodiscard]] Id constant(bool value, Level level) const { return constants_[value][level]; }
  Id node(Id lo, Id hi);
  /// Operations of one operand take it twice.
  Id apply(Operation operation, Id f, Id g);

 private:
  Id expand(Operation operation, Branch f, Branch g);

  Order order_;
  std::vector<Branch> nodes_;
  std::vector<Id> constants_[2];
  std::unordered_map<std::uint64_t, Id> unique_;
  std::unordered_map<std::uint64_t, Id> results_;
};

struct Levelized {
  std::shared_ptr<Levels> levels;
  Levels::Id root = 0;

  [[nodiscard]] Levelized constant(bool value) const {
    return {levels, levels->constant(value, 0)};
  }
  /// Holds where the levels first..end-1 all have this value.
  [[nodiscard]] Levelized all(Level first, Level end, bool value) const;
  [[nodiscard]] Levelized variable(Variable variable) const;
  [[nodiscard]] mpz_class count() const;
  [[nodiscard]] Set support() const;
  [[nodiscard]] Table table() const;

  friend bool operator==(const Levelized&, const Levelized&) = default;
};

Levelized levelized_zero(const Order& order);
Levelized levelized(const Table& table, const Order& order);

/// Memoised recursion over the nodes below `f`, from `leaf(value)` and `branch(level, lo, hi)`.
template <class Leaf, class Branch>
auto bottom_up(const Levelized& f, Leaf leaf, Branch branch) {
  using Value = decltype(leaf(true));
  std::unordered_map<Levels::Id, Value> values{{0, leaf(false)}, {1, leaf(true)}};
  const auto visit = [&](const auto& self, Levels::Id id) -> Value {
    if (!values.contains(id)) {
      const Levels::Branch node = (*f.levels)[id];
      const Value lo = self(self, node.lo);
      const Value hi = self(self, node.hi);
      values.emplace(id, branch(node.level, lo, hi));
    }
    return values.at(id);
  };
  return visit(visit, f.root);
}

Levelized operator~(const Levelized& f);
Levelized operator&(const Levelized& f, const Levelized& g);
Levelized operator|(const Levelized& f, const Levelized& g);
Levelized operator^(const Levelized& f, const Levelized& g);
Levelized operator-(const Levelized& f, const Levelized& g);
Levelized ite(const Levelized& f, const Levelized& g, const Levelized& h);

Levelized restrict(const Levelized& f, const Cube& literals);
Levelized exists(const Levelized& f, const Set& variables);
Levelized forall(const Levelized& f, const Set& variables);
Levelized and_exists(const Levelized& f, const Levelized& g, const Set& variables);
/// These two take time exponential in the number of replacements.
Levelized compose(const Levelized& f, const std::map<Variable, Levelized>& replacements);
Levelized rename(const Levelized& f, const std::map<Variable, Variable>& old_to_new);

Levelized onset(const Levelized& f, Variable variable);
Levelized offset(const Levelized& f, Variable variable);
Levelized change(const Levelized& f, Variable variable);
Levelized join(const Levelized& f, const Levelized& g);
Levelized meet(const Levelized& f, const Levelized& g);
Levelized quotient(const Levelized& f, const Levelized& g);
Levelized remainder(const Levelized& f, const Levelized& g);
Levelized minimal(const Levelized& f);
Levelized maximal(const Levelized& f);
Levelized subsets(const Levelized& f, const Levelized& g);
Levelized non_subsets(const Levelized& f, const Levelized& g);
Levelized supersets(const Levelized& f, const Levelized& g);
Levelized non_supersets(const Levelized& f, const Levelized& g);
Levelized of_size(const Levelized& f, std::size_t size);

}  // namespace chaindd::test
