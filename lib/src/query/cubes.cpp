#include <algorithm>
#include <chaindd/detail/block.hpp>
#include <chaindd/enumerate.hpp>
#include <memory>

namespace chaindd {
namespace {

class CubeCursor {
 public:
  explicit CubeCursor(const Function& f) : diagram_(std::make_shared<Diagram>(f)) {
    if (!f.is_zero()) {
      forks_.push_back({detail::root_of(*diagram_), 0, false});
    }
  }

  bool operator()(Cube& cube) {
    if (forks_.empty()) {
      return false;
    }
    const Fork fork = forks_.back();
    forks_.pop_back();
    literals_.resize(fork.literals);
    if (fork.flips_last) {
      literals_.back().value = true;
    }
    descend(fork.place);
    cube = literals_;
    std::ranges::sort(cube, {}, &Literal::variable);
    return true;
  }

 private:
  /// A path yet to be taken: it shares so many literals with the present one.
  struct Fork {
    detail::Place place;
    std::size_t literals;
    bool flips_last;
  };

  void descend(detail::Place place) {
    while (!detail::is_end(*diagram_, place)) {
      const detail::Block block = detail::block_at(*diagram_, place);
      if (block.lo == block.hi) {
        place = block.lo;
        continue;
      }
      const detail::Place lo = detail::child_of(place, block, false);
      const detail::Place hi = detail::child_of(place, block, true);
      literals_.push_back({diagram_->variable_at(place.level), lo.is_zero()});
      if (!lo.is_zero() && !hi.is_zero()) {
        forks_.push_back({hi, literals_.size(), true});
      }
      place = lo.is_zero() ? hi : lo;
    }
  }

  std::shared_ptr<const Diagram> diagram_;
  std::vector<Fork> forks_;
  Cube literals_;
};

}  // namespace

Sequence<Cube> cubes(const Function& f) { return Sequence<Cube>(CubeCursor(f)); }

}  // namespace chaindd
