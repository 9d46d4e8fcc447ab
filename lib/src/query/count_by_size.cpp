#include <algorithm>
#include <chaindd/count.hpp>
#include <chaindd/detail/checkpoint.hpp>
#include <utility>

namespace chaindd {
namespace {

/// How many members there are of each size from `smallest` up.
struct Histogram {
  std::size_t smallest = 0;
  std::vector<mpz_class> counts;

  [[nodiscard]] std::size_t heap_bytes() const {
    std::size_t bytes = 0;
    for (const mpz_class& count : counts) {
      bytes += detail::bytes_of(count);
    }
    return bytes;
  }
};

struct SizeCounter {
  Manager manager;

  static Histogram leaf(bool value) { return {0, std::vector<mpz_class>(value ? 1 : 0, 1)}; }

  [[nodiscard]] Histogram prefix(LevelRun run, Histogram below) const {
    if (run.values == LevelRun::Values::zeros) {
      return below;
    }
    const Level length = run.length();
    const Level fewest = run.values == LevelRun::Values::some_one ? 1 : 0;
    below.smallest += fewest;
    if (length == fewest) {
      return below;
    }
    std::vector<mpz_class> counts(below.counts.size() + length - fewest);
    detail::QueryMemory memory(manager);
    mpz_class binomial = fewest == 0 ? 1 : length;
    for (Level ones = fewest; ones <= length; ++ones) {
      for (std::size_t size = 0; size < below.counts.size(); ++size) {
        mpz_addmul(counts[ones - fewest + size].get_mpz_t(), binomial.get_mpz_t(),
                   below.counts[size].get_mpz_t());
      }
      memory.add(detail::bytes_of(counts[ones - fewest]));
      binomial = binomial * (length - ones) / (ones + 1);
      detail::checkpoint(manager);
    }
    return {below.smallest, std::move(counts)};
  }

  static Histogram merge(Histogram lo, Histogram hi) {
    if (hi.smallest < lo.smallest) {
      std::swap(lo, hi);
    }
    const std::size_t offset = hi.smallest - lo.smallest;
    lo.counts.resize(std::max(lo.counts.size(), offset + hi.counts.size()));
    for (std::size_t size = 0; size < hi.counts.size(); ++size) {
      lo.counts[offset + size] += hi.counts[size];
    }
    return lo;
  }
};

}  // namespace

std::vector<mpz_class> count_by_size(const Function& f) {
  Histogram histogram = fold(f, SizeCounter{f.manager()});
  histogram.counts.insert(histogram.counts.begin(), histogram.smallest, mpz_class());
  return std::move(histogram.counts);
}

}  // namespace chaindd
