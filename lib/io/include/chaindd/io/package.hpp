/// \file
/// Workloads carried out by another decision-diagram package.
#pragma once

#include <chaindd/io.hpp>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace chaindd::io {

/// The calls that replay() makes on another package. The package has the workload's variables in
/// the workload's order, and knows each by the level at which it starts.
class Package {
 public:
  /// A function in the package. Each one that call() returns is released once.
  using Handle = std::uintptr_t;

  /// What to compute from the functions f, g, h, ... and the list of numbers. Every package must
  /// have the calls up to `exclusive_or`, and `cofactor` or `exists`. replay() derives the others
  /// from those where it must, except for the last two.
  enum class Call : std::uint8_t {
    constant,      ///< The number is 0 or 1.
    variable,      ///< The number is the variable.
    negate,        ///< NOT f
    conjoin,       ///< f AND g
    disjoin,       ///< f OR g
    exclusive_or,  ///< f XOR g
    difference,    ///< f AND NOT g
    ite,           ///< If f, then g, else h.
    cofactor,      ///< Of f. The numbers are pairs of a variable and its value.
    exists,        ///< Of f. The numbers are the variables.
    forall,        ///< Likewise.
    and_exists,    ///< Likewise, of f AND g.
    rename,        ///< In f. The numbers are pairs of an old and a new variable.
    compose,       ///< In f, the listed variables become g, h, ...
    constrain,     ///< As chaindd::constrain(f, g).
    simplify       ///< As chaindd::simplify(f, g).
  };

  virtual ~Package() = default;

  /// Gives nothing if the package has no such operation.
  virtual std::optional<Handle> call(Call call, std::span<const Handle> functions,
                                     std::span<const std::uint32_t> numbers) = 0;
  /// Sifts once. It is called only if Options::reorder asks for that.
  virtual void sift() = 0;
  /// Lets the package free the function.
  virtual void release(Handle function) noexcept = 0;
  /// The package's own nodes for these functions, in its present order.
  virtual Diagram diagram(std::span<const Handle> functions) = 0;
};

/// What replay() leaves.
struct Replay {
  /// The package's results, copied into a manager of the same kind and order. Its `seconds` are
  /// those of the package alone.
  Model model;
  /// The package's own nodes, counted as node_count() counts.
  std::size_t nodes = 0;
};

/// Makes the same calls on another package that build() makes on a manager. Throws Error if the
/// workload needs an operation that the package lacks. Options::progress is called once, with the
/// stage "copying", when the package has finished.
Replay replay(const Workload& workload, Package& package, const Options& options = {});

}  // namespace chaindd::io
