/* BuDDy 2.4's finite domains, on chaindd: integers as groups of variables. */
#ifndef CHAINDD_BUDDY_FDD_H
#define CHAINDD_BUDDY_FDD_H

#include "bdd.h"

#ifdef __cplusplus
extern "C" {
#endif

int fdd_extdomain(int* sizes, int count);
int fdd_overlapdomain(int low, int high);
void fdd_clearall(void);
int fdd_domainnum(void);
int fdd_domainsize(int domain);
int fdd_varnum(int domain);
int* fdd_vars(int domain);
BDD fdd_ithvar(int domain, int value);
BDD fdd_ithset(int domain);
BDD fdd_domain(int domain);
BDD fdd_equals(int one, int other);
BDD fdd_makeset(int* domains, int count);
int fdd_scanset(BDD set, int** domains, int* count);
int fdd_scanvar(BDD f, int domain);
int* fdd_scanallvar(BDD f);
int fdd_setpair(bddPair* pair, int domain, int image);
int fdd_setpairs(bddPair* pair, int* domains, int* images, int count);
int fdd_intaddvarblock(int first, int last, int is_fixed);
bddfilehandler fdd_file_hook(bddfilehandler handler);
void fdd_printset(BDD f);
void fdd_fprintset(FILE* file, BDD f);

#ifdef __cplusplus
bddstrmhandler fdd_strm_hook(bddstrmhandler handler);
}

CHAINDD_QUERY(int*, fdd_scanallvar) CHAINDD_QUERY(void, fdd_printset)
CHAINDD_OUTPUT(void, fdd_fprintset, FILE*)
inline bdd fdd_ithvarpp(int domain, int value) { return bdd::of(fdd_ithvar(domain, value)); }
inline bdd fdd_ithsetpp(int domain) { return bdd::of(fdd_ithset(domain)); }
inline bdd fdd_domainpp(int domain) { return bdd::of(fdd_domain(domain)); }
inline bdd fdd_equalspp(int one, int other) { return bdd::of(fdd_equals(one, other)); }
inline bdd fdd_makesetpp(int* domains, int count) { return bdd::of(fdd_makeset(domains, count)); }
inline int fdd_scanset(const bdd& f, int*& all, int& n) { return fdd_scanset(f.id(), &all, &n); }
inline int fdd_scanvar(const bdd& f, int domain) { return fdd_scanvar(f.id(), domain); }

#ifndef CHAINDD_BUDDY_C_NAMES
#define fdd_ithvar fdd_ithvarpp
#define fdd_ithset fdd_ithsetpp
#define fdd_domain fdd_domainpp
#define fdd_equals fdd_equalspp
#define fdd_makeset fdd_makesetpp
#endif

#endif /* __cplusplus */
#endif
