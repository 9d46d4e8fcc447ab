#pragma once

#include <cstdint>
#include <memory>
#include <optional>

#include "apply/cofactoring.hpp"
#include "apply/quantifier.hpp"
#include "apply/segments.hpp"
#include "store/context.hpp"

// The paper's apply: two or three diagrams are walked together from the top, and the result is
// built from the bottom. Read the files of this folder in this order:
//
//   1. apply.cpp           picks the kind and the operator, and one of the two traversals
//   2. terminal_cases.hpp  when the result is known without a step
//   3. cofactoring.hpp     one step: split the levels, and take the operands' cofactors
//   4. depth_first.hpp     the textbook recursion over such steps, with cache.hpp
//   5. level_by_level/     the same steps breadth-first, for operations that prove large
//
// Both traversals end in rules/make.hpp, which reduces a step's results to a unique node.
// quantifier.hpp, relabel.hpp and chain_rests.hpp can wait until those are clear.
namespace chaindd::internal {

enum class Connective : std::uint8_t { conjunction, disjunction, exclusive_or, difference };

/// Operands are whole nodes. Nothing here collects, so all edges stay valid.
class Apply {
 public:
  explicit Apply(Context& context);
  ~Apply();

  Edge binary(Connective connective, Edge f, Edge g);
  /// The kind is the manager's, or for a ZDD's intermediate results, CZDD.
  Edge ite(Kind kind, Edge f, Edge g, Edge h);
  /// Many of those at once, so that what they have in common is done once.
  void ite_all(Kind kind, std::span<Branch<3>> calls);
  Edge and_quantify(Edge f, Edge g, const Quantifier& quantifier);
  /// Nothing in a zero-suppressed kind, or if the levels that `f` depends on change their order.
  std::optional<Edge> relabel(Edge f, const Relabelling& relabelling);

  /// Must be called when edges change their meaning.
  void forget() noexcept;
  /// Until the next forget(), operations stay on one thread, where they need the least memory.
  void stop_splitting() noexcept;
  [[nodiscard]] std::size_t garbage_worth_keeping() const;
  /// Gives back the memory that large operations have used.
  void release_memory() noexcept;

 private:
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace chaindd::internal
