#pragma once

#include <chaindd/variable.hpp>
#include <cstdint>
#include <map>
#include <ostream>
#include <vector>

// The brute-force model: every operation by its definition, on a truth table.
namespace chaindd::test {

/// An assignment or a set: bit v is variable v.
using Mask = std::uint32_t;

Mask mask_of(const Set& set);
Set set_of(Mask mask);

class Table {
 public:
  template <class Predicate>
  Table(unsigned variables, Predicate holds) : variables_(variables), rows_(Mask{1} << variables) {
    for (Mask mask = 0; mask < size(); ++mask) {
      rows_[mask] = holds(mask) ? 1 : 0;
    }
  }

  /// Bit m of `rows` is the value at mask m.
  static Table numbered(unsigned variables, std::uint64_t rows);
  [[nodiscard]] std::uint64_t number() const;

  [[nodiscard]] unsigned variables() const { return variables_; }
  [[nodiscard]] Mask size() const { return static_cast<Mask>(rows_.size()); }
  bool operator[](Mask mask) const { return rows_[mask] != 0; }
  [[nodiscard]] std::vector<Mask> members() const;
  [[nodiscard]] Set support() const;

  friend bool operator==(const Table&, const Table&) = default;

 private:
  unsigned variables_;
  std::vector<std::uint8_t> rows_;
};

/// Prints the members as `chaindd run set` reads them.
std::ostream& operator<<(std::ostream& out, const Table& table);

Table operator~(const Table& f);
Table operator&(const Table& f, const Table& g);
Table operator|(const Table& f, const Table& g);
Table operator^(const Table& f, const Table& g);
Table operator-(const Table& f, const Table& g);
Table ite(const Table& f, const Table& g, const Table& h);

Table restrict(const Table& f, const Cube& literals);
Table exists(const Table& f, const Set& variables);
Table forall(const Table& f, const Set& variables);
Table and_exists(const Table& f, const Table& g, const Set& variables);
Table compose(const Table& f, const std::map<Variable, Table>& replacements);
Table rename(const Table& f, const std::map<Variable, Variable>& old_to_new);

Table onset(const Table& f, Variable variable);
Table offset(const Table& f, Variable variable);
Table change(const Table& f, Variable variable);
Table join(const Table& f, const Table& g);
Table meet(const Table& f, const Table& g);
Table quotient(const Table& f, const Table& g);
Table remainder(const Table& f, const Table& g);
Table minimal(const Table& f);
Table maximal(const Table& f);
Table subsets(const Table& f, const Table& g);
Table non_subsets(const Table& f, const Table& g);
Table supersets(const Table& f, const Table& g);
Table non_supersets(const Table& f, const Table& g);
Table of_size(const Table& f, std::size_t size);

}  // namespace chaindd::test
