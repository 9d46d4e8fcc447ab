/* BuDDy 2.4's vectors, on chaindd: unsigned integers whose bits are functions, lowest first. */
#ifndef CHAINDD_BUDDY_BVEC_H
#define CHAINDD_BUDDY_BVEC_H

#include "fdd.h"

/* A vector that a call returns holds a reference to each bit, until bvec_free(). */
typedef struct s_bvec {
  int bitnum;
  BDD* bitvec;
} BVEC;

#ifdef __cplusplus
extern "C" {
#else
typedef BVEC bvec;
#endif

BVEC bvec_false(int width);
BVEC bvec_true(int width);
BVEC bvec_con(int width, int value);
BVEC bvec_var(int width, int first, int step);
BVEC bvec_varvec(int width, int* variables);
BVEC bvec_varfdd(int domain);
BVEC bvec_copy(BVEC a);
BVEC bvec_coerce(int width, BVEC a);
BVEC bvec_addref(BVEC a);
BVEC bvec_delref(BVEC a);
void bvec_free(BVEC a);
int bvec_isconst(BVEC a);
int bvec_val(BVEC a);
BVEC bvec_map1(BVEC a, BDD (*map)(BDD));
BVEC bvec_map2(BVEC a, BVEC b, BDD (*map)(BDD, BDD));
BVEC bvec_map3(BVEC a, BVEC b, BVEC c, BDD (*map)(BDD, BDD, BDD));
BVEC bvec_ite(BDD f, BVEC a, BVEC b);
BVEC bvec_add(BVEC a, BVEC b);
BVEC bvec_sub(BVEC a, BVEC b);
BVEC bvec_mul(BVEC a, BVEC b);
BVEC bvec_mulfixed(BVEC a, int factor);
int bvec_div(BVEC a, BVEC b, BVEC* quotient, BVEC* remainder);
int bvec_divfixed(BVEC a, int divisor, BVEC* quotient, BVEC* remainder);
BVEC bvec_shl(BVEC a, BVEC places, BDD fill);
BVEC bvec_shr(BVEC a, BVEC places, BDD fill);
BVEC bvec_shlfixed(BVEC a, int places, BDD fill);
BVEC bvec_shrfixed(BVEC a, int places, BDD fill);
BDD bvec_lth(BVEC a, BVEC b);
BDD bvec_lte(BVEC a, BVEC b);
BDD bvec_gth(BVEC a, BVEC b);
BDD bvec_gte(BVEC a, BVEC b);
BDD bvec_equ(BVEC a, BVEC b);
BDD bvec_neq(BVEC a, BVEC b);

#ifdef __cplusplus
}

class bvec;
bvec bvec_map1(const bvec& a, bdd (*map)(const bdd&));
bvec bvec_map2(const bvec& a, const bvec& b, bdd (*map)(const bdd&, const bdd&));
bvec bvec_map3(const bvec& a, const bvec& b, const bvec& c,
               bdd (*map)(const bdd&, const bdd&, const bdd&));
std::ostream& operator<<(std::ostream& out, const bvec& a);

/* A BVEC that frees itself. */
class bvec {
 public:
  bvec() : roots() {}
  bvec(int width) : roots(bvec_false(width)) {}
  bvec(int width, int value) : roots(bvec_con(width, value)) {}
  bvec(const bvec& other) : roots(bvec_copy(other.roots)) {}
  /* Takes the vector over. */
  explicit bvec(const BVEC& owned) : roots(owned) {}
  ~bvec() { bvec_free(roots); }
  bvec operator=(const bvec& other);

  int bitnum() const { return roots.bitnum; }
  int empty() const { return roots.bitnum == 0; }
  bdd operator[](int bit) const { return bdd::of(roots.bitvec[bit]); }
  void set(int bit, const bdd& f);

  bvec operator!() const { return bvec_map1(*this, bdd_not); }
  bvec operator&(const bvec& b) const { return bvec_map2(*this, b, bdd_and); }
  bvec operator|(const bvec& b) const { return bvec_map2(*this, b, bdd_or); }
  bvec operator^(const bvec& b) const { return bvec_map2(*this, b, bdd_xor); }
  bvec operator+(const bvec& b) const { return bvec(bvec_add(roots, b.roots)); }
  bvec operator-(const bvec& b) const { return bvec(bvec_sub(roots, b.roots)); }
  bvec operator*(const bvec& b) const { return bvec(bvec_mul(roots, b.roots)); }
  bvec operator*(int factor) const { return bvec(bvec_mulfixed(roots, factor)); }
  bvec operator<<(const bvec& b) const { return bvec(bvec_shl(roots, b.roots, 0)); }
  bvec operator>>(const bvec& b) const { return bvec(bvec_shr(roots, b.roots, 0)); }
  bvec operator<<(int places) const { return bvec(bvec_shlfixed(roots, places, 0)); }
  bvec operator>>(int places) const { return bvec(bvec_shrfixed(roots, places, 0)); }
  bdd operator<(const bvec& b) const { return bdd::of(bvec_lth(roots, b.roots)); }
  bdd operator<=(const bvec& b) const { return bdd::of(bvec_lte(roots, b.roots)); }
  bdd operator>(const bvec& b) const { return bdd::of(bvec_gth(roots, b.roots)); }
  bdd operator>=(const bvec& b) const { return bdd::of(bvec_gte(roots, b.roots)); }
  bdd operator==(const bvec& b) const { return bdd::of(bvec_equ(roots, b.roots)); }
  bdd operator!=(const bvec& b) const { return bdd::of(bvec_neq(roots, b.roots)); }

  BVEC roots;
};

inline bvec bvec_falsepp(int width) { return bvec(width); }
inline bvec bvec_truepp(int width) { return bvec(bvec_true(width)); }
inline bvec bvec_conpp(int width, int value) { return bvec(width, value); }
inline bvec bvec_varpp(int n, int first, int step) { return bvec(bvec_var(n, first, step)); }
inline bvec bvec_varvecpp(int width, int* all) { return bvec(bvec_varvec(width, all)); }
inline bvec bvec_varfddpp(int domain) { return bvec(bvec_varfdd(domain)); }
inline bvec bvec_copy(const bvec& a) { return a; }
inline bvec bvec_coerce(int width, const bvec& a) { return bvec(bvec_coerce(width, a.roots)); }
inline int bvec_isconst(const bvec& a) { return bvec_isconst(a.roots); }
inline int bvec_val(const bvec& a) { return bvec_val(a.roots); }
inline bvec bvec_add(const bvec& a, const bvec& b) { return a + b; }
inline bvec bvec_sub(const bvec& a, const bvec& b) { return a - b; }
inline bvec bvec_mul(const bvec& a, const bvec& b) { return a * b; }
inline bvec bvec_mulfixed(const bvec& a, int factor) { return a * factor; }
inline bdd bvec_lth(const bvec& a, const bvec& b) { return a < b; }
inline bdd bvec_lte(const bvec& a, const bvec& b) { return a <= b; }
inline bdd bvec_gth(const bvec& a, const bvec& b) { return a > b; }
inline bdd bvec_gte(const bvec& a, const bvec& b) { return a >= b; }
inline bdd bvec_equ(const bvec& a, const bvec& b) { return a == b; }
inline bdd bvec_neq(const bvec& a, const bvec& b) { return a != b; }
inline bvec bvec_ite(const bdd& f, const bvec& a, const bvec& b) {
  return bvec(bvec_ite(f.id(), a.roots, b.roots));
}
inline int bvec_div(const bvec& a, const bvec& b, bvec& quotient, bvec& remainder) {
  return bvec_div(a.roots, b.roots, &quotient.roots, &remainder.roots);
}
inline int bvec_divfixed(const bvec& a, int divisor, bvec& quotient, bvec& remainder) {
  bvec whole, rest;
  const int code = bvec_divfixed(a.roots, divisor, &whole.roots, &rest.roots);
  if (code == 0) {
    quotient = whole;
    remainder = rest;
  }
  return code;
}
inline bvec bvec_shl(const bvec& a, const bvec& places, const bdd& fill) {
  return bvec(bvec_shl(a.roots, places.roots, fill.id()));
}
inline bvec bvec_shr(const bvec& a, const bvec& places, const bdd& fill) {
  return bvec(bvec_shr(a.roots, places.roots, fill.id()));
}
inline bvec bvec_shlfixed(const bvec& a, int places, const bdd& fill) {
  return bvec(bvec_shlfixed(a.roots, places, fill.id()));
}
inline bvec bvec_shrfixed(const bvec& a, int places, const bdd& fill) {
  return bvec(bvec_shrfixed(a.roots, places, fill.id()));
}

#ifndef CHAINDD_BUDDY_C_NAMES
#define bvec_false bvec_falsepp
#define bvec_true bvec_truepp
#define bvec_con bvec_conpp
#define bvec_var bvec_varpp
#define bvec_varvec bvec_varvecpp
#define bvec_varfdd bvec_varfddpp
#endif

#endif /* __cplusplus */
#endif
