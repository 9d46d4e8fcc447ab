#pragma once

#include <cstdint>

#include "base/memo.hpp"
#include "store/context.hpp"

namespace chaindd::internal {

enum class FamilyOperation : std::uint8_t {
  unite,
  intersect,
  subtract,
  join,
  meet,
  quotient,  // Its divisor must not be empty.
  non_subsets,
  non_supersets,
  offset,  // This and the next take a family of one set as `g`, and only in a ZDD.
  change,
  constrain,  // This and the next take a care set as `g`, which must not be empty.
  simplify,
  minimal,  // This and the next take false_edge as `g`.
  maximal,
  count
};

Edge apply_to_families(Context& context, FamilyOperation operation, Edge f, Edge g);

/// The results of recent calls. The steps inside one are too many to keep.
class FamilyResults {
 public:
  explicit FamilyResults(Budget& budget) : known_(budget) {}

  Edge find_or_compute(Context& context, FamilyOperation operation, Edge f, Edge g);
  /// Must be called when edges change their meaning.
  void forget() noexcept { known_.clear(); }

 private:
  Memo<3, Edge> known_;
};

}  // namespace chaindd::internal
