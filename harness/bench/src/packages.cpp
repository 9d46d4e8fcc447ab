#include "packages.hpp"

namespace chaindd::bench {

const std::vector<Package>& packages() {
  using enum Group;
  static const std::vector<Package> all{
      {"chaindd", run_chaindd},
#ifdef CHAINDD_HAS_BUDDY
      {"buddy", run_buddy, {suite, small, memory, loops, sift}},
#endif
#ifdef CHAINDD_HAS_CUDD
      {"cudd", run_cudd, {suite, small, loops, sift}, Kind::bdd_ce},
#endif
#ifdef CHAINDD_HAS_OXIDD
      {"oxidd", run_oxidd, {suite, small, loops}, Kind::bdd_ce, true},
#endif
#ifdef CHAINDD_HAS_SYLVAN
      {"sylvan", run_sylvan, {suite, small, loops}, Kind::bdd_ce, true},
#endif
#ifdef CHAINDD_ABC
      {"abc", run_abc, {order, reach}, Kind::bdd_ce},
#endif
  };
  return all;
}

}  // namespace chaindd::bench
