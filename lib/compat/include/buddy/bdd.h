/* The interface of BuDDy 2.4, on chaindd. BuDDy's manual describes each call, and chaindd's
   drop-ins.md what differs. Names, numbers and layouts are those of BuDDy's shared library. */
#ifndef CHAINDD_BUDDY_BDD_H
#define CHAINDD_BUDDY_BDD_H

#include <stdio.h>

#define bddop_and 0
#define bddop_xor 1
#define bddop_or 2
#define bddop_nand 3
#define bddop_nor 4
#define bddop_imp 5
#define bddop_biimp 6
#define bddop_diff 7
#define bddop_less 8
#define bddop_invimp 9

enum { BDD_REORDER_FREE, BDD_REORDER_FIXED };
enum {
  BDD_REORDER_NONE, BDD_REORDER_WIN2, BDD_REORDER_WIN2ITE, BDD_REORDER_SIFT, BDD_REORDER_SIFTITE,
  BDD_REORDER_WIN3, BDD_REORDER_WIN3ITE, BDD_REORDER_RANDOM
};
/* The errors, from -22 to -1. */
enum {
  BVEC_DIVZERO = -22, BVEC_SHIFT, BVEC_SIZE, BDD_SIZE, BDD_ILLBDD, BDD_NODENUM, BDD_REPLACE,
  BDD_DECVNUM, BDD_VARBLK, BDD_VARSET, BDD_OP, BDD_NODES, BDD_VARNUM, BDD_BREAK, BDD_ORDER,
  BDD_FORMAT, BDD_FILE, BDD_RUNNING, BDD_DEREF, BDD_RANGE, BDD_VAR, BDD_MEMORY, BDD_ERRNUM = 24
};

typedef int BDD;
typedef struct s_bddPair bddPair;

typedef struct s_bddStat {
  long produced;
  int nodenum, maxnodenum, freenodes, minfreenodes, varnum, cachesize, gbcnum;
} bddStat;

typedef struct s_bddGbcStat {
  int nodes, freenodes;
  long time, sumtime;
  int num;
} bddGbcStat;

typedef struct s_bddCacheStat {
  unsigned long uniqueAccess, uniqueChain, uniqueHit, uniqueMiss, opHit, opMiss, swapCount;
} bddCacheStat;

#ifdef __cplusplus
#define CPLUSPLUS
extern "C" {
#else
typedef BDD bdd;
extern const BDD bddfalse, bddtrue;
BDD bdd_false(void);
BDD bdd_true(void);
#endif

/* The package and its hooks */
typedef void (*bddinthandler)(int);
typedef void (*bdd2inthandler)(int, int);
typedef void (*bddgbchandler)(int, bddGbcStat*);
typedef int (*bddsizehandler)(void);
typedef void (*bddfilehandler)(FILE*, int);
typedef void (*bddallsathandler)(char*, int);

int bdd_init(int nodes, int cache);
void bdd_done(void);
int bdd_isrunning(void);
char* bdd_versionstr(void);
int bdd_versionnum(void);
bddinthandler bdd_error_hook(bddinthandler handler);
void bdd_default_errhandler(int code);
const char* bdd_errstring(int code);
void bdd_clear_error(void);

/* Memory and statistics */
BDD bdd_addref(BDD f);
BDD bdd_delref(BDD f);
void bdd_gbc(void);
bddgbchandler bdd_gbc_hook(bddgbchandler handler);
void bdd_default_gbchandler(int is_before, bddGbcStat* statistics);
bdd2inthandler bdd_resize_hook(bdd2inthandler handler);
int bdd_setmaxnodenum(int nodes);
int bdd_setmaxincrease(int nodes);
int bdd_setminfreenodes(int percent);
int bdd_setcacheratio(int ratio);
int bdd_getnodenum(void);
int bdd_getallocnum(void);
void bdd_stats(bddStat* statistics);
void bdd_cachestats(bddCacheStat* statistics);
void bdd_fprintstat(FILE* file);
void bdd_printstat(void);

/* Variables, nodes, sets and pairs */
int bdd_setvarnum(int count);
int bdd_extvarnum(int more);
int bdd_varnum(void);
BDD bdd_ithvar(int variable);
BDD bdd_nithvar(int variable);
int bdd_var(BDD f);
BDD bdd_low(BDD f);
BDD bdd_high(BDD f);
BDD bdd_makeset(int* variables, int count);
int bdd_scanset(BDD set, int** variables, int* count);
BDD bdd_buildcube(int value, int width, BDD* bits);
BDD bdd_ibuildcube(int value, int width, int* variables);
bddPair* bdd_newpair(void);
int bdd_setpair(bddPair* pair, int variable, int image);
int bdd_setpairs(bddPair* pair, int* variables, int* images, int count);
int bdd_setbddpair(bddPair* pair, int variable, BDD image);
int bdd_setbddpairs(bddPair* pair, int* variables, BDD* images, int count);
void bdd_resetpair(bddPair* pair);
void bdd_freepair(bddPair* pair);

/* Operations */
BDD bdd_not(BDD f);
BDD bdd_apply(BDD f, BDD g, int op);
BDD bdd_and(BDD f, BDD g);
BDD bdd_or(BDD f, BDD g);
BDD bdd_xor(BDD f, BDD g);
BDD bdd_imp(BDD f, BDD g);
BDD bdd_biimp(BDD f, BDD g);
BDD bdd_ite(BDD f, BDD g, BDD h);
BDD bdd_restrict(BDD f, BDD cube);
BDD bdd_constrain(BDD f, BDD care);
BDD bdd_simplify(BDD f, BDD care);
BDD bdd_replace(BDD f, bddPair* pair);
BDD bdd_compose(BDD f, BDD g, int variable);
BDD bdd_veccompose(BDD f, bddPair* pair);
BDD bdd_exist(BDD f, BDD set);
BDD bdd_forall(BDD f, BDD set);
BDD bdd_unique(BDD f, BDD set);
BDD bdd_appex(BDD f, BDD g, int op, BDD set);
BDD bdd_appall(BDD f, BDD g, int op, BDD set);
BDD bdd_appuni(BDD f, BDD g, int op, BDD set);
#define bdd_relprod(f, g, set) bdd_appex(f, g, bddop_and, set)

/* Solutions and sizes */
BDD bdd_support(BDD f);
BDD bdd_satone(BDD f);
BDD bdd_satoneset(BDD f, BDD set, BDD polarity);
BDD bdd_fullsatone(BDD f);
void bdd_allsat(BDD f, bddallsathandler handler);
double bdd_satcount(BDD f);
double bdd_satcountset(BDD f, BDD set);
double bdd_satcountln(BDD f);
double bdd_satcountlnset(BDD f, BDD set);
double bdd_pathcount(BDD f);
int bdd_nodecount(BDD f);
int bdd_anodecount(BDD* functions, int count);
int* bdd_varprofile(BDD f);

/* Printing and files */
bddfilehandler bdd_file_hook(bddfilehandler handler);
void bdd_printall(void);
void bdd_fprintall(FILE* file);
void bdd_printtable(BDD f);
void bdd_fprinttable(FILE* file, BDD f);
void bdd_printset(BDD f);
void bdd_fprintset(FILE* file, BDD f);
void bdd_printdot(BDD f);
void bdd_fprintdot(FILE* file, BDD f);
int bdd_fnprintdot(char* path, BDD f);
int bdd_save(FILE* file, BDD f);
int bdd_fnsave(char* path, BDD f);
int bdd_load(FILE* file, BDD* f);
int bdd_fnload(char* path, BDD* f);

/* The order */
int bdd_var2level(int variable);
int bdd_level2var(int level);
int bdd_swapvar(int one, int other);
void bdd_setvarorder(int* order);
int bdd_addvarblock(BDD set, int is_fixed);
int bdd_intaddvarblock(int first, int last, int is_fixed);
void bdd_varblockall(void);
void bdd_clrvarblocks(void);
bddfilehandler bdd_blockfile_hook(bddfilehandler handler);
void bdd_printorder(void);
void bdd_fprintorder(FILE* file);
void bdd_reorder(int method);
int bdd_reorder_gain(void);
int bdd_autoreorder(int method);
int bdd_autoreorder_times(int method, int times);
int bdd_getreorder_method(void);
int bdd_getreorder_times(void);
void bdd_enable_reorder(void);
void bdd_disable_reorder(void);
int bdd_reorder_verbose(int level);
bddinthandler bdd_reorder_hook(bddinthandler handler);
void bdd_default_reohandler(int is_before);
bddsizehandler bdd_reorder_probe(bddsizehandler handler);

#ifdef __cplusplus
}

#include <iostream>

/* A BDD that holds a reference. */
class bdd {
 public:
  bdd() : root(0) {}
  bdd(const bdd& other) : root(other.root) { bdd_addref(root); }
  ~bdd() { bdd_delref(root); }
  bdd operator=(const bdd& other);

  int id() const { return root; }
  /* The inverse of id(), which BuDDy keeps to itself. */
  static bdd of(BDD f) { return bdd(f); }

  int operator==(const bdd& g) const { return root == g.root; }
  int operator!=(const bdd& g) const { return root != g.root; }
  bdd operator!() const { return bdd_not(root); }
  bdd operator~() const { return bdd_not(root); }
  bdd operator&(const bdd& g) const { return bdd_apply(root, g.root, bddop_and); }
  bdd operator|(const bdd& g) const { return bdd_apply(root, g.root, bddop_or); }
  bdd operator^(const bdd& g) const { return bdd_apply(root, g.root, bddop_xor); }
  bdd operator-(const bdd& g) const { return bdd_apply(root, g.root, bddop_diff); }
  bdd operator>(const bdd& g) const { return bdd_apply(root, g.root, bddop_diff); }
  bdd operator<(const bdd& g) const { return bdd_apply(root, g.root, bddop_less); }
  bdd operator>>(const bdd& g) const { return bdd_apply(root, g.root, bddop_imp); }
  bdd operator<<(const bdd& g) const { return bdd_apply(root, g.root, bddop_invimp); }
  bdd operator&=(const bdd& g) { return *this = bdd_apply(root, g.root, bddop_and); }
  bdd operator|=(const bdd& g) { return *this = bdd_apply(root, g.root, bddop_or); }
  bdd operator^=(const bdd& g) { return *this = bdd_apply(root, g.root, bddop_xor); }
  bdd operator-=(const bdd& g) { return *this = bdd_apply(root, g.root, bddop_diff); }
  bdd operator>>=(const bdd& g) { return *this = bdd_apply(root, g.root, bddop_imp); }
  bdd operator<<=(const bdd& g) { return *this = bdd_apply(root, g.root, bddop_invimp); }

 private:
  bdd(BDD f) : root(f) { bdd_addref(f); }
  bdd operator=(BDD f);

  BDD root;
};

class bdd_ioformat {
 public:
  bdd_ioformat(int its_format) : format(its_format) {}

 private:
  friend std::ostream& operator<<(std::ostream& out, const bdd_ioformat& chosen);
  friend std::ostream& operator<<(std::ostream& out, const bdd& f);

  static int curformat;
  int format;
};

extern const bdd bddfalsepp, bddtruepp;
extern bdd_ioformat bddset, bddtable, bdddot, bddall, fddset;

typedef void (*bddstrmhandler)(std::ostream&, int);
bddstrmhandler bdd_strm_hook(bddstrmhandler handler);
std::ostream& operator<<(std::ostream& out, const bdd_ioformat& chosen);
std::ostream& operator<<(std::ostream& out, const bdd& f);
int bdd_cpp_init(int nodes, int cache);
bdd bdd_buildcube(int value, int width, const bdd* bits);
int bdd_setbddpairs(bddPair* pair, int* variables, const bdd* images, int count);
int bdd_anodecountpp(const bdd* functions, int count);

/* The calls above, for the class. */
#define CHAINDD_UNARY(name) \
  inline bdd name(const bdd& f) { return bdd::of(name(f.id())); }
#define CHAINDD_BINARY(name) \
  inline bdd name(const bdd& f, const bdd& g) { return bdd::of(name(f.id(), g.id())); }
#define CHAINDD_TERNARY(name)                                 \
  inline bdd name(const bdd& f, const bdd& g, const bdd& h) { \
    return bdd::of(name(f.id(), g.id(), h.id()));             \
  }
#define CHAINDD_QUANTIFYING(name)                                       \
  inline bdd name(const bdd& f, const bdd& g, int op, const bdd& set) { \
    return bdd::of(name(f.id(), g.id(), op, set.id()));                 \
  }
#define CHAINDD_QUERY(Result, name) \
  inline Result name(const bdd& f) { return name(f.id()); }
#define CHAINDD_OUTPUT(Result, name, Target) \
  inline Result name(Target target, const bdd& f) { return name(target, f.id()); }

CHAINDD_UNARY(bdd_not) CHAINDD_UNARY(bdd_low) CHAINDD_UNARY(bdd_high) CHAINDD_UNARY(bdd_support)
CHAINDD_UNARY(bdd_satone) CHAINDD_UNARY(bdd_fullsatone)
CHAINDD_BINARY(bdd_and) CHAINDD_BINARY(bdd_or) CHAINDD_BINARY(bdd_xor) CHAINDD_BINARY(bdd_imp)
CHAINDD_BINARY(bdd_biimp) CHAINDD_BINARY(bdd_restrict) CHAINDD_BINARY(bdd_constrain)
CHAINDD_BINARY(bdd_simplify) CHAINDD_BINARY(bdd_exist) CHAINDD_BINARY(bdd_forall)
CHAINDD_BINARY(bdd_unique) CHAINDD_TERNARY(bdd_ite) CHAINDD_TERNARY(bdd_satoneset)
CHAINDD_QUANTIFYING(bdd_appex) CHAINDD_QUANTIFYING(bdd_appall) CHAINDD_QUANTIFYING(bdd_appuni)
CHAINDD_QUERY(int, bdd_var) CHAINDD_QUERY(int, bdd_nodecount) CHAINDD_QUERY(int*, bdd_varprofile)
CHAINDD_QUERY(double, bdd_satcount) CHAINDD_QUERY(double, bdd_satcountln)
CHAINDD_QUERY(double, bdd_pathcount) CHAINDD_QUERY(void, bdd_printtable)
CHAINDD_QUERY(void, bdd_printset) CHAINDD_QUERY(void, bdd_printdot)
CHAINDD_OUTPUT(void, bdd_fprinttable, FILE*) CHAINDD_OUTPUT(void, bdd_fprintset, FILE*)
CHAINDD_OUTPUT(void, bdd_fprintdot, FILE*) CHAINDD_OUTPUT(int, bdd_fnprintdot, char*)
CHAINDD_OUTPUT(int, bdd_save, FILE*) CHAINDD_OUTPUT(int, bdd_fnsave, char*)

inline bdd bdd_false() { return bdd::of(0); }
inline bdd bdd_true() { return bdd::of(1); }
inline bdd bdd_ithvarpp(int variable) { return bdd::of(bdd_ithvar(variable)); }
inline bdd bdd_nithvarpp(int variable) { return bdd::of(bdd_nithvar(variable)); }
inline bdd bdd_makesetpp(int* all, int count) { return bdd::of(bdd_makeset(all, count)); }
inline bdd bdd_ibuildcubepp(int value, int width, int* variables) {
  return bdd::of(bdd_ibuildcube(value, width, variables));
}
inline bdd bdd_apply(const bdd& f, const bdd& g, int op) {
  return bdd::of(bdd_apply(f.id(), g.id(), op));
}
inline bdd bdd_compose(const bdd& f, const bdd& g, int variable) {
  return bdd::of(bdd_compose(f.id(), g.id(), variable));
}
inline bdd bdd_replace(const bdd& f, bddPair* p) { return bdd::of(bdd_replace(f.id(), p)); }
inline bdd bdd_veccompose(const bdd& f, bddPair* p) { return bdd::of(bdd_veccompose(f.id(), p)); }
inline int bdd_setbddpair(bddPair* p, int v, const bdd& f) { return bdd_setbddpair(p, v, f.id()); }
inline int bdd_scanset(const bdd& f, int*& all, int& n) { return bdd_scanset(f.id(), &all, &n); }
inline int bdd_addvarblock(const bdd& set, int fixed) { return bdd_addvarblock(set.id(), fixed); }
inline void bdd_allsat(const bdd& f, bddallsathandler handler) { bdd_allsat(f.id(), handler); }
inline void bdd_stats(bddStat& statistics) { bdd_stats(&statistics); }
inline double bdd_satcountset(const bdd& f, const bdd& set) {
  return bdd_satcountset(f.id(), set.id());
}
inline double bdd_satcountlnset(const bdd& f, const bdd& set) {
  return bdd_satcountlnset(f.id(), set.id());
}
inline int bdd_load(FILE* file, bdd& f) {
  BDD loaded = 0;
  const int status = bdd_load(file, &loaded);
  f = bdd::of(loaded);
  return status;
}
inline int bdd_fnload(char* path, bdd& f) {
  BDD loaded = 0;
  const int status = bdd_fnload(path, &loaded);
  f = bdd::of(loaded);
  return status;
}

/* These differ from their C forms only in the result, so they cannot be overloads. */
#ifndef CHAINDD_BUDDY_C_NAMES
#define bddfalse bddfalsepp
#define bddtrue bddtruepp
#define bdd_init bdd_cpp_init
#define bdd_ithvar bdd_ithvarpp
#define bdd_nithvar bdd_nithvarpp
#define bdd_makeset bdd_makesetpp
#define bdd_ibuildcube bdd_ibuildcubepp
#define bdd_anodecount bdd_anodecountpp
#endif

#endif /* __cplusplus */
#endif
