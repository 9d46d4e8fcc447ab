#include <algorithm>
#include <array>
#include <chaindd/cover.hpp>
#include <chaindd/detail/checkpoint.hpp>
#include <chaindd/detail/cube_sets.hpp>
#include <chaindd/errors.hpp>
#include <chaindd/logic.hpp>
#include <memory>
#include <unordered_map>
#include <vector>

namespace chaindd {
namespace {

using detail::CubeSet;

struct Bounds {
  Function lower;
  Function upper;

  friend bool operator==(const Bounds&, const Bounds&) = default;
};

struct BoundsHash {
  std::size_t operator()(const Bounds& bounds) const {
    return std::hash<Function>{}(bounds.lower) * 31 + std::hash<Function>{}(bounds.upper);
  }
};

/// The recursion, with a stack of its own.
class CoverSearch {
 public:
  struct Found {
    Function function;
    std::size_t cubes;
  };

  CoverSearch(const Manager& manager, std::vector<CubeSet>& sets)
      : lock_(manager), memory_(manager), sets_(sets) {}

  Found run(const Bounds& whole) {
    std::optional<Found> found = call(whole);
    while (!frames_.empty()) {
      if (found) {
        frames_.back().parts.push_back(*std::move(found));
      }
      found = frames_.back().parts.size() < 3 ? call(next_part(frames_.back())) : finish();
    }
    return found.value_or(Found{});
  }

 private:
  struct Frame {
    Bounds bounds;
    Branch lower;
    Branch upper;
    std::vector<Found> parts;
  };

  // First what only a cube with the variable can cover, then the rest without it.
  static Bounds next_part(const Frame& frame) {
    const auto& [bounds, lower, upper, parts] = frame;
    if (parts.size() < 2) {
      return parts.empty() ? Bounds{lower.lo - upper.hi, upper.lo}
                           : Bounds{lower.hi - upper.lo, upper.hi};
    }
    return {(lower.lo - parts[0].function) | (lower.hi - parts[1].function), upper.lo & upper.hi};
  }

  // The result, or nothing after pushing a frame that will give it.
  std::optional<Found> call(const Bounds& bounds) {
    const auto& [lower, upper] = bounds;
    if (const auto known = known_.find(bounds); known != known_.end()) {
      return known->second;
    }
    std::optional<Branch> low = branch(lower);
    std::optional<Branch> high = low ? branch(upper) : std::nullopt;
    if (!low || !high) {
      return lower.is_zero() ? Found{lower, CubeSet::none} : Found{upper, CubeSet::only_empty_cube};
    }
    if (low->variable != high->variable) {
      const Manager& manager = lock_.manager();
      if (manager.level_of(low->variable) < manager.level_of(high->variable)) {
        high = {low->variable, upper, upper};
      } else {
        low = {high->variable, lower, lower};
      }
    }
    frames_.push_back({bounds, *low, *high, {}});
    return std::nullopt;
  }

  Found finish() {
    const auto& [bounds, lower, upper, parts] = frames_.back();
    CubeSet set{lower.variable, {parts[0].cubes, parts[1].cubes, parts[2].cubes}, 0};
    for (const std::size_t part : set.parts) {
      set.size += sets_[part].size;
    }
    memory_.add(sizeof(Frame) + detail::bytes_of(set.size));
    const Function variable = lock_.manager().variable(set.variable);
    Found found{ite(variable, parts[1].function, parts[0].function) | parts[2].function,
                sets_.size()};
    sets_.push_back(std::move(set));
    known_.emplace(bounds, found);
    frames_.pop_back();
    return found;
  }

  detail::OrderLock lock_;
  detail::QueryMemory memory_;
  std::vector<CubeSet>& sets_;
  std::vector<Frame> frames_;
  std::unordered_map<Bounds, Found, BoundsHash> known_;
};

class CoverCursor {
 public:
  CoverCursor(std::shared_ptr<const std::vector<CubeSet>> sets, std::size_t root)
      : sets_(std::move(sets)), forks_{{root, 0, std::nullopt}} {}

  bool operator()(Cube& cube) {
    while (!forks_.empty()) {
      const Fork fork = forks_.back();
      forks_.pop_back();
      literals_.resize(fork.literals);
      if (fork.next) {
        literals_.push_back(*fork.next);
      }
      if (fork.set == CubeSet::only_empty_cube) {
        cube = literals_;
        std::ranges::sort(cube, {}, &Literal::variable);
        return true;
      }
      if (const CubeSet& set = (*sets_)[fork.set]; fork.set != CubeSet::none) {
        forks_.push_back({set.parts[2], literals_.size(), std::nullopt});
        forks_.push_back({set.parts[1], literals_.size(), Literal{set.variable, true}});
        forks_.push_back({set.parts[0], literals_.size(), Literal{set.variable, false}});
      }
    }
    return false;
  }

 private:
  /// Cubes yet to be listed. They start with so many of the present literals, and perhaps one more.
  struct Fork {
    std::size_t set;
    std::size_t literals;
    std::optional<Literal> next;
  };

  std::shared_ptr<const std::vector<CubeSet>> sets_;
  std::vector<Fork> forks_;
  Cube literals_;
};

}  // namespace

detail::SharedCover detail::shared_isop(const Function& lower, const Function& upper) {
  const Bounds whole{lower, upper};
  if (!implies(whole.lower, whole.upper)) {
    throw UsageError("the lower bound of a cover must imply its upper bound");
  }
  // In a ZDD each cofactor would get don't-cares above it, which the search passes again and again.
  if (const Manager manager = whole.lower.manager(); is_zero_suppressed(manager.kind())) {
    const std::vector<Function> bounds = in_kind(std::array{whole.lower, whole.upper}, Kind::bdd);
    SharedCover cover = shared_isop(bounds[0], bounds[1]);
    add_steps(manager, cover.function.manager());
    cover.function = manager.import(cover.function);
    return cover;
  }
  std::vector<CubeSet> sets{{0, {}, 0}, {0, {}, 1}};
  const CoverSearch::Found found = CoverSearch(whole.lower.manager(), sets).run(whole);
  return {found.function, std::move(sets), found.cubes};
}

Cover isop(const Function& lower, const Function& upper) {
  detail::SharedCover cover = detail::shared_isop(lower, upper);
  const auto sets = std::make_shared<const std::vector<CubeSet>>(std::move(cover.sets));
  return {cover.function, Sequence<Cube>(CoverCursor(sets, cover.root)), (*sets)[cover.root].size};
}

}  // namespace chaindd
