/// \file
/// Numbering and uniform sampling of solutions.
#pragma once

#include <gmpxx.h>

#include <chaindd/function.hpp>
#include <chaindd/variable.hpp>
#include <cstdint>
#include <functional>
#include <memory>

namespace chaindd {

/// Numbers the solutions of a function from 0, as solutions() lists them when it is made. It holds
/// a copy of the diagram and a count per node, so later reordering changes no rank, and any number
/// of threads may use it at once.
class Ranking {
 public:
  /// Counts the solutions below each node, in one pass.
  explicit Ranking(const Function& f);
  /// Shares the counts. There is no move, so a Ranking is never left empty.
  Ranking(const Ranking& other) = default;
  /// Likewise.
  Ranking& operator=(const Ranking& other) = default;

  /// The number of solutions.
  [[nodiscard]] const mpz_class& size() const;

  /// The number of a solution. It is a UsageError if the set is none.
  [[nodiscard]] mpz_class rank(const Set& solution) const;
  /// The solution with this number. It is a UsageError if that is not in 0..size()-1.
  [[nodiscard]] Set unrank(const mpz_class& rank) const;

  /// An exactly uniform solution, drawn with a generator such as std::mt19937_64. A seed gives the
  /// same ones in every kind and on every machine. It is a UsageError if there is none.
  template <class Generator>
  [[nodiscard]] Set sample(Generator& generator) const {
    static_assert(
        Generator::min() == 0 && (Generator::max() == UINT32_MAX || Generator::max() == UINT64_MAX),
        "the generator must give 32 or 64 random bits");
    return sample_from([&] { return static_cast<std::uint32_t>(generator()); });
  }

 private:
  struct Counts;
  [[nodiscard]] Set sample_from(const std::function<std::uint32_t()>& random_bits) const;

  std::shared_ptr<Counts> counts_;
};

}  // namespace chaindd
