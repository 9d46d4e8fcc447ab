#include <algorithm>
#include <chaindd/detail/evaluator.hpp>
#include <chaindd/errors.hpp>
#include <chaindd/ranking.hpp>
#include <string>

#include "query/levels.hpp"
#include "query/tally.hpp"

namespace chaindd {

// Read a block's levels as a binary number, its digit. The solutions through `lo` come first, then
// those through `hi` once for each digit from 1 up.
struct Ranking::Counts {
  explicit Counts(const Function& f)
      : diagram(f),
        below(diagram, counter, detail::Keep::for_ever, f.manager()),
        level_of(diagram.variable_count()) {
    below.at(detail::root_of(diagram)).store_in(total);
    for (Level level = 0; level < level_of.size(); ++level) {
      level_of[diagram.variable_at(level)] = level;
    }
  }

  [[nodiscard]] std::vector<Level> descending_levels(const Set& set) const {
    std::vector<Level> levels;
    for (const Variable variable : set) {
      if (variable >= level_of.size()) {
        throw UsageError("there is no variable " + std::to_string(variable));
      }
      levels.push_back(level_of[variable]);
    }
    std::ranges::sort(levels, std::greater<>());
    return levels;
  }

  Diagram diagram;
  detail::Counter counter;
  detail::Evaluator<detail::Counter> below;
  std::vector<Level> level_of;
  mpz_class total;
};

Ranking::Ranking(const Function& f) : counts_(std::make_shared<Counts>(f)) {}

const mpz_class& Ranking::size() const { return counts_->total; }

mpz_class Ranking::rank(const Set& solution) const {
  const Diagram& diagram = counts_->diagram;
  std::vector<Level> ones = counts_->descending_levels(solution);
  mpz_class rank;
  mpz_class digit;
  mpz_class count;
  detail::Place place = detail::root_of(diagram);
  while (!place.is_zero() && !detail::is_end(diagram, place)) {
    const detail::Block block = detail::block_at(diagram, place);
    for (digit = 0; !ones.empty() && ones.back() < block.end; ones.pop_back()) {
      mpz_setbit(digit.get_mpz_t(), block.end - 1 - ones.back());
    }
    place = digit == 0 ? block.lo : block.hi;
    if (digit != 0) {
      counts_->below.at(block.lo).store_in(count);
      rank += count;
    }
    if (digit > 1) {
      counts_->below.at(block.hi).store_in(count);
      rank += (digit - 1) * count;
    }
  }
  if (place.is_zero()) {
    throw UsageError("the set is no solution, so it has no rank");
  }
  return rank;
}

Set Ranking::unrank(const mpz_class& rank) const {
  if (rank < 0 || rank >= size()) {
    throw UsageError("a rank must be at least 0 and less than the number of solutions");
  }
  const Diagram& diagram = counts_->diagram;
  std::vector<Level> ones;
  mpz_class rest = rank;
  mpz_class digit;
  mpz_class count;
  for (detail::Place place = detail::root_of(diagram); !detail::is_end(diagram, place);) {
    const detail::Block block = detail::block_at(diagram, place);
    if (!block.hi.is_zero()) {
      counts_->below.at(block.lo).store_in(count);
    }
    if (block.hi.is_zero() || rest < count) {
      place = block.lo;
      continue;
    }
    rest -= count;
    digit = 0;
    if (block.end - block.first > 1) {
      counts_->below.at(block.hi).store_in(count);
      mpz_fdiv_qr(digit.get_mpz_t(), rest.get_mpz_t(), rest.get_mpz_t(), count.get_mpz_t());
    }
    ++digit;
    for (auto bit = static_cast<Level>(mpz_sizeinbase(digit.get_mpz_t(), 2)); bit-- > 0;) {
      if (mpz_tstbit(digit.get_mpz_t(), bit) != 0) {
        ones.push_back(block.end - 1 - bit);
      }
    }
    place = block.hi;
  }
  Set solution;
  detail::store_variables(diagram, ones, solution);
  return solution;
}

Set Ranking::sample_from(const std::function<std::uint32_t()>& random_bits) const {
  if (size() == 0) {
    throw UsageError("there is no solution to sample");
  }
  const mpz_class last = size() - 1;
  const std::size_t bits = mpz_sizeinbase(last.get_mpz_t(), 2);
  std::vector<std::uint32_t> words((bits + 31) / 32);
  mpz_class rank;
  do {
    std::ranges::generate(words, std::cref(random_bits));
    mpz_import(rank.get_mpz_t(), words.size(), -1, sizeof(std::uint32_t), 0, 0, words.data());
    mpz_fdiv_r_2exp(rank.get_mpz_t(), rank.get_mpz_t(), bits);
  } while (rank > last);
  return unrank(rank);
}

}  // namespace chaindd
