// What the class bdd needs from the library.
#include "buddy/package.hpp"

using namespace chaindd::compat::buddy;

namespace {

/// The class is a BDD and nothing else.
BDD* as_numbers(const bdd* functions) {
  static_assert(sizeof(bdd) == sizeof(BDD) && std::is_standard_layout_v<bdd>);
  return const_cast<BDD*>(reinterpret_cast<const BDD*>(functions));
}

}  // namespace

const bdd bddfalsepp = bdd_false();
const bdd bddtruepp = bdd_true();

// NOLINTNEXTLINE(bugprone-unhandled-self-assignment)
bdd bdd::operator=(const bdd& other) { return *this = other.root; }

bdd bdd::operator=(BDD f) {
  if (f != root) {
    bdd_addref(f);
    bdd_delref(std::exchange(root, f));
  }
  return *this;
}

int bdd_cpp_init(int nodes, int cache) {
  hooks.variable_to_stream = hooks.domain_to_stream = nullptr;
  return bdd_init(nodes, cache);
}

bdd bdd_buildcube(int value, int width, const bdd* bits) {
  return bdd::of(bdd_buildcube(value, width, as_numbers(bits)));
}
int bdd_anodecountpp(const bdd* functions, int count) {
  return bdd_anodecount(as_numbers(functions), count);
}
int bdd_setbddpairs(bddPair* pair, int* variables, const bdd* images, int count) {
  return bdd_setbddpairs(pair, variables, as_numbers(images), count);
}
