#pragma once

#include <chaindd/kind.hpp>

#include "rules/bdd_rules.hpp"
#include "rules/zdd_rules.hpp"

namespace chaindd::internal {

/// Calls `body.operator()<Rules>()` with the kind's rules type.
template <class Body>
decltype(auto) with_rules(Kind kind, Body&& body) {
  switch (kind) {
    case Kind::bdd:
      return body.template operator()<BddRules<Kind::bdd>>();
    case Kind::cbdd:
      return body.template operator()<BddRules<Kind::cbdd>>();
    case Kind::zdd:
      return body.template operator()<ZddRules<Kind::zdd>>();
    case Kind::czdd:
      return body.template operator()<ZddRules<Kind::czdd>>();
    case Kind::bdd_ce:
      return body.template operator()<BddRules<Kind::bdd_ce>>();
    case Kind::cbdd_ce:
      return body.template operator()<BddRules<Kind::cbdd_ce>>();
  }
  __builtin_unreachable();
}

}  // namespace chaindd::internal
