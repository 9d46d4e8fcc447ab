#pragma once

#include <chaindd/kind.hpp>

#include "rules/bdd_rules.hpp"
#include "rules/zdd_rules.hpp"

namespace chaindd::detail {

/// Calls `body.operator()<Rules>()` with the kind's rules type.
template <class Body>
decltype(auto) with_rules(Kind kind, Body&& body) {
  switch (kind) {
    case Kind::bdd:
      return body.template operator()<BddRules<false, false>>();
    case Kind::cbdd:
      return body.template operator()<BddRules<true, false>>();
    case Kind::zdd:
      return body.template operator()<ZddRules<false>>();
    case Kind::czdd:
      return body.template operator()<ZddRules<true>>();
    case Kind::bdd_ce:
      return body.template operator()<BddRules<false, true>>();
    case Kind::cbdd_ce:
      return body.template operator()<BddRules<true, true>>();
  }
  __builtin_unreachable();
}

}  // namespace chaindd::detail
