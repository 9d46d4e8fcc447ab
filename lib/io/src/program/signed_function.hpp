#pragma once

#include <chaindd/function.hpp>
#include <utility>

namespace chaindd::io {

/// A function whose negation is only noted, because without complement edges NOT copies a diagram.
/// An empty handle stands for false, because in a ZDD true takes a node per variable. The handle is
/// a Function, or a Foreign of another package.
template <class Handle>
struct Signed {
  Handle stored;
  bool negated = false;

  [[nodiscard]] bool is_constant() const { return !stored.has_value(); }

  /// Stores it with the given sign, at the price of a NOT if that is not the present one.
  void store_as(bool negative) {
    if (negated != negative && !is_constant()) {
      stored = ~stored;
      negated = negative;
    }
  }
};

template <class Handle>
Signed<Handle> operator!(Signed<Handle> f) {
  f.negated = !f.negated;
  return f;
}

template <class Handle>
Signed<Handle> operator&(Signed<Handle> f, Signed<Handle> g) {
  if (f.is_constant()) {
    return std::move(f.negated ? g : f);
  }
  if (g.is_constant()) {
    return std::move(g.negated ? f : g);
  }
  if (f.negated) {
    return {g.negated ? f.stored | g.stored : g.stored - f.stored, g.negated};
  }
  return {g.negated ? f.stored - g.stored : f.stored & g.stored, false};
}

template <class Handle>
Signed<Handle> operator|(Signed<Handle> f, Signed<Handle> g) {
  f.negated = !f.negated;
  g.negated = !g.negated;
  return !(std::move(f) & std::move(g));
}

template <class Handle>
Signed<Handle> operator^(Signed<Handle> f, Signed<Handle> g) {
  const bool negated = f.negated != g.negated;
  if (f.is_constant() || g.is_constant()) {
    return {std::move(f.is_constant() ? g.stored : f.stored), negated};
  }
  return {f.stored ^ g.stored, negated};
}

template <class Handle>
Signed<Handle> ite(Signed<Handle> f, Signed<Handle> g, Signed<Handle> h) {
  if (f.negated) {
    std::swap(g, h);
    f.negated = false;
  }
  if (f.is_constant()) {
    return h;
  }
  if (g.is_constant()) {
    return g.negated ? std::move(f) | std::move(h) : (!std::move(f)) & std::move(h);
  }
  if (h.is_constant()) {
    return h.negated ? (!std::move(f)) | std::move(g) : std::move(f) & std::move(g);
  }
  if (g.negated != h.negated) {
    (g.negated ? g : h).store_as(false);
  }
  return {ite(f.stored, g.stored, h.stored), g.negated};
}

}  // namespace chaindd::io
