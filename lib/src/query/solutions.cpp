#include <chaindd/detail/block.hpp>
#include <chaindd/detail/checkpoint.hpp>
#include <chaindd/enumerate.hpp>
#include <chaindd/errors.hpp>
#include <memory>
#include <utility>

#include "query/levels.hpp"

namespace chaindd {
namespace {

/// An odometer: the levels of each block on the path count upward in binary.
class SolutionCursor {
 public:
  explicit SolutionCursor(const Function& f) : diagram_(std::make_shared<Diagram>(f)) {}

  bool operator()(Set& solution) {
    const detail::Place start = std::exchange(started_, true) ? turn() : detail::root_of(*diagram_);
    if (start.is_zero()) {
      return false;
    }
    descend(start);
    detail::store_variables(*diagram_, ones_, solution);
    return true;
  }

 private:
  void descend(detail::Place place) {
    while (!detail::is_end(*diagram_, place)) {
      const detail::Block block = detail::block_at(*diagram_, place);
      if (!block.hi.is_zero()) {
        path_.push_back(block);
      }
      if (block.lo.is_zero()) {
        ones_.push_back(block.end - 1);
      }
      place = block.lo.is_zero() ? block.hi : block.lo;
    }
  }

  /// Advances the lowest block that has values left, and returns where it leads.
  detail::Place turn() {
    for (; !path_.empty(); path_.pop_back()) {
      const detail::Block& block = path_.back();
      Level end = block.end;
      for (; end > block.first && !ones_.empty() && ones_.back() == end - 1; --end) {
        ones_.pop_back();
      }
      if (end > block.first) {
        ones_.push_back(end - 1);
        return block.hi;
      }
    }
    return {};
  }

  std::shared_ptr<const Diagram> diagram_;
  std::vector<detail::Block> path_;
  std::vector<Level> ones_;
  bool started_ = false;
};

}  // namespace

Sequence<Set> solutions(const Function& f) { return Sequence<Set>(SolutionCursor(f)); }

std::vector<Set> to_sets(const Function& f) {
  const Function family = f;  // NOLINT(performance-unnecessary-copy-initialization)
  const mpz_class count = family.count();
  if (count > UINT32_MAX) {
    throw UsageError("the family has over 2^32 members, too many for a list; use solutions()");
  }
  const Manager manager = family.manager();
  detail::QueryMemory memory(manager);
  memory.add(count.get_ui() * sizeof(Set));
  std::vector<Set> sets;
  sets.reserve(count.get_ui());
  for (const Set& set : solutions(family)) {
    memory.add(set.size() * sizeof(Variable));
    detail::checkpoint(manager);
    sets.push_back(set);
  }
  return sets;
}

}  // namespace chaindd
