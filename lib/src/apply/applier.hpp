#pragma once

#include <cstdint>
#include <memory>

#include "apply/quantifier.hpp"
#include "store/core.hpp"

namespace chaindd::detail {

enum class Connective : std::uint8_t { conjunction, disjunction, exclusive_or, difference };

/// The tuned operations. Operands are whole nodes. Nothing here collects, so all Refs stay valid.
class Applier {
 public:
  explicit Applier(Core& core);
  ~Applier();

  Ref apply(Connective connective, Ref f, Ref g);
  Ref ite(Ref f, Ref g, Ref h);
  Ref and_quantify(Ref f, Ref g, const Quantifier& quantifier);

  /// Must be called when Refs change their meaning.
  void forget() noexcept;
  [[nodiscard]] std::size_t garbage_worth_keeping() const;
  /// Gives back the memory that large operations have used.
  void release_memory() noexcept;

 private:
  struct State;

  std::unique_ptr<State> state_;
};

}  // namespace chaindd::detail
