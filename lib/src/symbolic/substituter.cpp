#include "symbolic/substituter.hpp"

#include "rules/dispatch.hpp"

namespace chaindd::detail {

template <class Rules>
Ref Substituter::walk(Ref root) {
  Imager<Rules> imager(core_, applier_, segments_, core_.kind);
  CellMap<Image>& images =
      images_.has_value() ? *images_ : images_.emplace(core_.store, core_.budget);
  // Image{} is no image: that of the constant 0 is seen from below the last level.
  const auto is_new = [&](Ref ref) {
    const Image image = ref > ref_true ? images[index_of(ref)] : imager.constant(true);
    return image.ref == ref_false && image.from == 0;
  };
  const auto follow = [&](Ref ref, Level level) {
    Image image = ref > ref_true ? images[index_of(ref)] : imager.constant(false);
    image.ref ^= negation_of(ref);
    return Rules::zero_suppressed ? imager.of_edge(level, core_.store[ref].top, image) : image;
  };

  Buffer<Ref> path(core_.budget);
  if (is_new(root)) {
    path.push_back(root);
  }
  while (!path.empty()) {
    const Cell cell = core_.store[path.back()];
    __builtin_prefetch(&core_.store[cell.hi]);
    if (is_new(cell.lo)) {
      path.push_back(cell.lo);
    } else if (is_new(cell.hi)) {
      path.push_back(cell.hi);
    } else {
      core_.watchdog.tick();
      const Level bottom = Rules::bottom(cell);
      const Image lo = follow(cell.lo, bottom + 1);
      const Image hi = follow(cell.hi, bottom + 1);
      images.set(index_of(path.pop_back()), imager.of_node(cell.top, bottom, lo, hi));
    }
  }
  return imager.seen_from(follow(root, 0), 0);
}

Ref Substituter::substitute(Ref root, Segments segments) {
  if (segments != segments_) {
    forget();
    segments_ = std::move(segments);
  }
  return with_rules(core_.kind, [&]<class Rules>() { return walk<Rules>(root); });
}

}  // namespace chaindd::detail
