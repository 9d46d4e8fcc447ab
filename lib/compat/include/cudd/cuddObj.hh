// The classes of CUDD 3.0, on chaindd. Each method is the call of cudd.h with the like name.
#ifndef CHAINDD_CUDD_OBJ_HH
#define CHAINDD_CUDD_OBJ_HH

#include <cstdio>
#include <iostream>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

#include "cudd.h"

class ADD;
class BDD;
class Cudd;
class ZDD;

typedef void (*PFC)(std::string);
inline void defaultError(std::string message) { throw std::logic_error(message); }

// A manager, which lives as long as any Cudd or diagram refers to it.
class Capsule {
 public:
  Capsule(DdManager* dd, PFC handler)
      : manager(dd), errorHandler(handler), timeoutHandler(handler), terminationHandler(handler) {}

  void release() {
    if (--owners == 0) {
      Cudd_Quit(manager);
      delete this;
    }
  }

  // Calls a handler if the result is 0 or null. A limit on nodes just gives an empty diagram.
  template <class Result>
  Result checked(Result result) const {
    static const char* const messages[] = {
        "Unexpected error.", "Out of memory.", "", "Maximum memory exceeded.", "Timeout expired.",
        "Terminated.\n", "Invalid argument.", "Internal error."};
    const Cudd_ErrorType code = result ? CUDD_NO_ERROR : Cudd_ReadErrorCode(manager);
    if (!result && code != CUDD_TOO_MANY_NODES) {
      (code == CUDD_TIMEOUT_EXPIRED ? timeoutHandler
       : code == CUDD_TERMINATION   ? terminationHandler
                                    : errorHandler)(messages[code]);
    }
    return result;
  }

  DdManager* manager;
  PFC errorHandler, timeoutHandler, terminationHandler;
  std::vector<std::string> varnames;
  std::size_t owners = 1;
};

// A node that holds a reference.
class DD {
 public:
  operator bool() const { return node != nullptr; }
  DdManager* manager() const { return p != nullptr ? p->manager : nullptr; }
  DdNode* getNode() const { return node; }
  DdNode* getRegularNode() const { return Cudd_Regular(node); }
  int nodeCount() const { return Cudd_DagSize(node); }
  unsigned NodeReadIndex() const { return Cudd_NodeReadIndex(node); }

 protected:
  DD(Capsule* capsule = nullptr, DdNode* f = nullptr) : p(capsule), node(f) {
    if (p != nullptr) {
      ++p->owners;
      Cudd_Ref(node);
    }
  }
  DD(const DD& other) : DD(other.p, other.node) {}
  DD(DD&& other) noexcept : DD() { swap(other); }
  ~DD() {
    if (p != nullptr) {
      Cudd_RecursiveDeref(p->manager, node);
      p->release();
    }
  }
  DD& operator=(const DD& other) {
    DD(other).swap(*this);
    return *this;
  }
  DD& operator=(DD&& other) noexcept {
    swap(other);
    return *this;
  }
  void swap(DD& other) noexcept {
    std::swap(p, other.p);
    std::swap(node, other.node);
  }

  const Capsule& capsule() const {
    if (p == nullptr) {
      defaultError("empty DD.");
    }
    return *p;
  }
  DdNode* plain(const DD& other) const {
    if (other.manager() != manager()) {
      capsule().errorHandler("Operands come from different manager.");
    }
    return other.node;
  }
  template <class Value>
  static typename std::enable_if<std::is_scalar<Value>::value, Value>::type plain(Value value) {
    return value;
  }
  // The call on this node and the other arguments: as it is, checked, and as a diagram.
  template <class Result, class... Parameters, class... Arguments>
  Result ask(Result (*call)(DdManager*, DdNode*, Parameters...), const Arguments&... rest) const {
    return call(capsule().manager, node, plain(rest)...);
  }
  template <class... Arguments>
  void run(const Arguments&... all) const {
    std::cout.flush();
    capsule().checked(ask(all...));
  }
  template <class Diagram, class... Arguments>
  Diagram make(const Arguments&... all) const {
    return Diagram(p, capsule().checked(ask(all...)));
  }
  template <class Diagram>
  static std::vector<DdNode*> nodes_of(const std::vector<Diagram>& all) {
    std::vector<DdNode*> nodes;
    for (const DD& f : all) {
      nodes.push_back(f.node);
    }
    return nodes;
  }

  friend class Cudd;
  Capsule* p;
  DdNode* node;
};

class BDD : public DD {
 public:
  BDD() {}
  BDD(Capsule* its_capsule, DdNode* f) : DD(its_capsule, f) {}
  inline BDD(const Cudd& owner, DdNode* f);

  bool operator==(const BDD& g) const { return node == plain(g); }
  bool operator!=(const BDD& g) const { return node != plain(g); }
  bool operator<=(const BDD& g) const { return Leq(g); }
  bool operator>=(const BDD& g) const { return g <= *this; }
  bool operator<(const BDD& g) const { return *this != g && Leq(g); }
  bool operator>(const BDD& g) const { return g < *this; }
  BDD operator!() const { return BDD(p, node != nullptr ? Cudd_Not(node) : node); }
  BDD operator~() const { return !*this; }
  BDD operator&(const BDD& g) const { return make<BDD>(Cudd_bddAnd, g); }
  BDD operator*(const BDD& g) const { return *this & g; }
  BDD operator|(const BDD& g) const { return make<BDD>(Cudd_bddOr, g); }
  BDD operator+(const BDD& g) const { return *this | g; }
  BDD operator^(const BDD& g) const { return make<BDD>(Cudd_bddXor, g); }
  BDD operator-(const BDD& g) const { return *this & !g; }
  BDD& operator&=(const BDD& g) { return *this = *this & g; }
  BDD& operator*=(const BDD& g) { return *this &= g; }
  BDD& operator|=(const BDD& g) { return *this = *this | g; }
  BDD& operator+=(const BDD& g) { return *this |= g; }
  BDD& operator^=(const BDD& g) { return *this = *this ^ g; }
  BDD& operator-=(const BDD& g) { return *this = *this - g; }

  BDD And(const BDD& g, unsigned n = 0) const {
    return n == 0 ? *this & g : make<BDD>(Cudd_bddAndLimit, g, n);
  }
  BDD Or(const BDD& g, unsigned n = 0) const { return !(!*this).And(!g, n); }
  BDD Nand(const BDD& g) const { return !(*this & g); }
  BDD Nor(const BDD& g) const { return !(*this | g); }
  BDD Xor(const BDD& g) const { return *this ^ g; }
  BDD Xnor(const BDD& g, unsigned n = 0) const {
    return n == 0 ? !Xor(g) : make<BDD>(Cudd_bddXnorLimit, g, n);
  }
  BDD Ite(const BDD& g, const BDD& h, unsigned n = 0) const {
    return n == 0 ? make<BDD>(Cudd_bddIte, g, h) : make<BDD>(Cudd_bddIteLimit, g, h, n);
  }
  BDD ExistAbstract(const BDD& cube, unsigned n = 0) const {
    return n == 0 ? make<BDD>(Cudd_bddExistAbstract, cube)
                  : make<BDD>(Cudd_bddExistAbstractLimit, cube, n);
  }
  BDD AndAbstract(const BDD& g, const BDD& cube, unsigned n = 0) const {
    return n == 0 ? make<BDD>(Cudd_bddAndAbstract, g, cube)
                  : make<BDD>(Cudd_bddAndAbstractLimit, g, cube, n);
  }
  BDD XorExistAbstract(const BDD& g, const BDD& cube) const { return Xor(g).ExistAbstract(cube); }
  BDD UnivAbstract(const BDD& cube) const { return make<BDD>(Cudd_bddUnivAbstract, cube); }
  BDD Cofactor(const BDD& cube) const { return make<BDD>(Cudd_Cofactor, cube); }
  BDD BooleanDiff(int variable) const { return make<BDD>(Cudd_bddBooleanDiff, variable); }
  BDD Compose(const BDD& g, int variable) const { return make<BDD>(Cudd_bddCompose, g, variable); }
  BDD Permute(int* images) const { return make<BDD>(Cudd_bddPermute, images); }
  BDD VectorCompose(const std::vector<BDD>& images) const {
    return make<BDD>(Cudd_bddVectorCompose, nodes_of(images).data());
  }
  BDD SwapVariables(const std::vector<BDD>& x, const std::vector<BDD>& y) const {
    return make<BDD>(Cudd_bddSwapVariables, nodes_of(x).data(), nodes_of(y).data(), int(x.size()));
  }
  BDD PickOneMinterm(const std::vector<BDD>& x) const {
    return make<BDD>(Cudd_bddPickOneMinterm, nodes_of(x).data(), int(x.size()));
  }
  BDD ShortestPath(int* weights, int* support, int* length) const {
    return make<BDD>(Cudd_ShortestPath, weights, support, length);
  }
  BDD Constrain(const BDD& care) const { return make<BDD>(Cudd_bddConstrain, care); }
  BDD Restrict(const BDD& care) const { return make<BDD>(Cudd_bddRestrict, care); }
  BDD LICompaction(const BDD& care) const { return make<BDD>(Cudd_bddLICompaction, care); }
  BDD Minimize(const BDD& care) const { return make<BDD>(Cudd_bddMinimize, care); }
  BDD Intersect(const BDD& g) const { return make<BDD>(Cudd_bddIntersect, g); }
  BDD Isop(const BDD& upper) const { return make<BDD>(Cudd_bddIsop, upper); }
  BDD LargestCube(int* length = nullptr) const { return make<BDD>(Cudd_LargestCube, length); }
  BDD MakePrime(const BDD& f) const { return make<BDD>(Cudd_bddMakePrime, f); }
  BDD FindEssential() const { return make<BDD>(Cudd_FindEssential); }
  BDD Increasing(int variable) const { return make<BDD>(Cudd_Increasing, variable); }
  BDD Decreasing(int variable) const { return make<BDD>(Cudd_Decreasing, variable); }
  BDD Eval(int* values) const { return make<BDD>(Cudd_Eval, values); }
  BDD Support() const { return make<BDD>(Cudd_Support); }
  inline BDD Transfer(Cudd& to) const;
  inline BDD zddIsop(const BDD& upper, ZDD* cover) const;
  inline ZDD PortToZdd() const;

  bool IsOne() const { return node == Cudd_ReadOne(capsule().manager); }
  bool IsZero() const { return node == Cudd_ReadLogicZero(capsule().manager); }
  bool IsVar() const { return ask(Cudd_bddIsVar) != 0; }
  bool IsCube() const { return ask(Cudd_CheckCube) != 0; }
  bool IsVarEssential(int x, int value) const { return ask(Cudd_bddIsVarEssential, x, value) != 0; }
  bool Leq(const BDD& g) const { return ask(Cudd_bddLeq, g) != 0; }
  bool LeqUnless(const BDD& g, const BDD& d) const { return ask(Cudd_bddLeqUnless, g, d) != 0; }
  bool EquivDC(const BDD& g, const BDD& d) const { return ask(Cudd_EquivDC, g, d) != 0; }
  int ShortestLength(int* weights = nullptr) const { return ask(Cudd_ShortestLength, weights); }
  double CountMinterm(int variables) const { return ask(Cudd_CountMinterm, variables); }
  long double LdblCountMinterm(int n) const { return Cudd_LdblCountMinterm(manager(), node, n); }
  double CountPath() const { return Cudd_CountPath(node); }
  int CountLeaves() const { return Cudd_CountLeaves(node); }
  int SupportSize() const { return ask(Cudd_SupportSize); }
  std::vector<unsigned> SupportIndices() const {
    int* found = nullptr;
    const int count = ask(Cudd_SupportIndices, &found);
    capsule().checked(count >= 0);
    const std::vector<unsigned> variables(found, found + (count < 0 ? 0 : count));
    free(found);
    return variables;
  }

  void PickOneCube(char* values) const { capsule().checked(ask(Cudd_bddPickOneCube, values)); }
  void print(int variables, int detail = 1) const { run(Cudd_PrintDebug, variables, detail); }
  void PrintMinterm() const { run(Cudd_PrintMinterm); }
  void PrintCover() const { run(Cudd_bddPrintCover, *this); }
  void PrintCover(const BDD& upper) const { run(Cudd_bddPrintCover, upper); }
  void ApaPrintMinterm(int variables, FILE* file = stdout) const {
    std::cout.flush();
    capsule().checked(Cudd_ApaPrintMinterm(file, manager(), node, variables));
  }
  std::string FactoredFormString(DdNames inputs = nullptr) const {
    char* const text = capsule().checked(ask(Cudd_FactoredFormString, inputs));
    const std::string copy = text != nullptr ? text : "";
    free(text);
    return copy;
  }
  friend std::ostream& operator<<(std::ostream& out, const BDD& f) {
    std::vector<const char*> names;
    for (const std::string& name : f.capsule().varnames) {
      names.push_back(name.c_str());
    }
    const bool has_all = int(names.size()) == Cudd_ReadSize(f.manager());
    return out << f.FactoredFormString(has_all ? names.data() : nullptr);
  }
};

typedef BDD ABDD;

class ZDD : public DD {
 public:
  ZDD() {}
  ZDD(Capsule* its_capsule, DdNode* f) : DD(its_capsule, f) {}

  bool operator==(const ZDD& g) const { return node == plain(g); }
  bool operator!=(const ZDD& g) const { return node != plain(g); }
  bool operator<=(const ZDD& g) const {
    return ask(Cudd_zddDiffConst, g) == Cudd_ReadZero(manager());
  }
  bool operator>=(const ZDD& g) const { return g <= *this; }
  bool operator<(const ZDD& g) const { return *this != g && *this <= g; }
  bool operator>(const ZDD& g) const { return g < *this; }
  ZDD operator~() const { return ZDD(p, Cudd_ReadZddOne(manager(), 0)).Diff(*this); }
  ZDD operator&(const ZDD& g) const { return Intersect(g); }
  ZDD operator*(const ZDD& g) const { return Intersect(g); }
  ZDD operator|(const ZDD& g) const { return Union(g); }
  ZDD operator+(const ZDD& g) const { return Union(g); }
  ZDD operator-(const ZDD& g) const { return Diff(g); }
  ZDD& operator&=(const ZDD& g) { return *this = Intersect(g); }
  ZDD& operator*=(const ZDD& g) { return *this = Intersect(g); }
  ZDD& operator|=(const ZDD& g) { return *this = Union(g); }
  ZDD& operator+=(const ZDD& g) { return *this = Union(g); }
  ZDD& operator-=(const ZDD& g) { return *this = Diff(g); }

  ZDD Union(const ZDD& g) const { return make<ZDD>(Cudd_zddUnion, g); }
  ZDD Intersect(const ZDD& g) const { return make<ZDD>(Cudd_zddIntersect, g); }
  ZDD Diff(const ZDD& g) const { return make<ZDD>(Cudd_zddDiff, g); }
  ZDD Ite(const ZDD& g, const ZDD& h) const { return make<ZDD>(Cudd_zddIte, g, h); }
  ZDD Change(int variable) const { return make<ZDD>(Cudd_zddChange, variable); }
  ZDD Subset0(int variable) const { return make<ZDD>(Cudd_zddSubset0, variable); }
  ZDD Subset1(int variable) const { return make<ZDD>(Cudd_zddSubset1, variable); }
  ZDD UnateProduct(const ZDD& g) const { return make<ZDD>(Cudd_zddUnateProduct, g); }
  ZDD Product(const ZDD& g) const { return make<ZDD>(Cudd_zddProduct, g); }
  ZDD Divide(const ZDD& g) const { return make<ZDD>(Cudd_zddDivide, g); }
  ZDD WeakDiv(const ZDD& g) const { return make<ZDD>(Cudd_zddWeakDiv, g); }
  BDD PortToBdd() const { return make<BDD>(Cudd_zddPortToBdd); }
  BDD Support() const { return make<BDD>(Cudd_zddSupport); }
  int Count() const { return ask(Cudd_zddCount); }
  double CountDouble() const { return ask(Cudd_zddCountDouble); }
  double CountMinterm(int variables) const { return ask(Cudd_zddCountMinterm, variables); }
  void print(int variables, int detail = 1) const { run(Cudd_zddPrintDebug, variables, detail); }
  void PrintMinterm() const { run(Cudd_zddPrintMinterm); }
};

// There are no ADDs. Headers that only mention some compile, and a program that uses one fails to
// link, with the name of what it lacks.
class ADD : public DD {
  typedef const ADD& Other;

 public:
  bool operator==(Other) const;
  ADD operator~() const, operator&(Other) const, operator|(Other) const, Or(Other) const,
      Xor(Other) const, Xnor(Other) const, Diff(Other) const, Ite(Other, Other) const,
      ExistAbstract(Other) const, UnivAbstract(Other) const, Permute(int*) const,
      PickOneMintermSet(Other) const;
  double CountMinterm(int) const;
  void PickOneCube(char*) const;
};

class Cudd {
 public:
  Cudd(unsigned bdd_variables = 0, unsigned zdd_variables = 0, unsigned slots = CUDD_UNIQUE_SLOTS,
       unsigned cache = CUDD_CACHE_SLOTS, unsigned long memory = 0, PFC handler = defaultError)
      : p(new Capsule(Cudd_Init(bdd_variables, zdd_variables, slots, cache, memory), handler)) {
    if (p->manager == nullptr) {
      handler("Out of memory");
    }
  }
  Cudd(const Cudd& other) : p(other.p) { ++p->owners; }
  ~Cudd() { p->release(); }
  Cudd& operator=(Cudd other) {
    std::swap(p, other.p);
    return *this;
  }

  DdManager* getManager() const { return p->manager; }
  PFC getHandler() const { return p->errorHandler; }
  PFC getTimeoutHandler() const { return p->timeoutHandler; }
  PFC getTerminationHandler() const { return p->terminationHandler; }
  PFC setHandler(PFC handler) const { return exchange(p->errorHandler, handler); }
  PFC setTimeoutHandler(PFC handler) const { return exchange(p->timeoutHandler, handler); }
  PFC setTerminationHandler(PFC handler) const { return exchange(p->terminationHandler, handler); }
  void pushVariableName(const std::string& name) const { p->varnames.push_back(name); }
  void clearVariableNames() const { p->varnames.clear(); }
  std::string getVariableName(std::size_t variable) const { return p->varnames.at(variable); }

  BDD bddOne() const { return bdd(Cudd_ReadOne(p->manager)); }
  BDD bddZero() const { return bdd(Cudd_ReadLogicZero(p->manager)); }
  BDD bddVar() const { return bdd(Cudd_bddNewVar(p->manager)); }
  BDD bddVar(int variable) const { return bdd(Cudd_bddIthVar(p->manager, variable)); }
  BDD bddNewVarAtLevel(int level) const { return bdd(Cudd_bddNewVarAtLevel(p->manager, level)); }
  BDD ReadVars(int variable) const { return bdd(Cudd_ReadVars(p->manager, variable)); }
  BDD IndicesToCube(int* all, int n) const { return bdd(Cudd_IndicesToCube(p->manager, all, n)); }
  BDD bddComputeCube(const BDD* variables, int* values, int count) const {
    std::vector<DdNode*> nodes = DD::nodes_of(std::vector<BDD>(variables, variables + count));
    return bdd(Cudd_bddComputeCube(p->manager, nodes.data(), values, count));
  }
  BDD computeCube(const std::vector<BDD>& x) const {
    return bddComputeCube(x.data(), nullptr, int(x.size()));
  }
  BDD Xeqy(const std::vector<BDD>& x, const std::vector<BDD>& y) const {
    return bdd(Cudd_Xeqy(p->manager, int(x.size()), DD::nodes_of(x).data(), DD::nodes_of(y).data()));
  }
  BDD VectorSupport(const std::vector<BDD>& all) const {
    return bdd(Cudd_VectorSupport(p->manager, DD::nodes_of(all).data(), int(all.size())));
  }
  int VectorSupportSize(const std::vector<BDD>& f) const { return VectorSupport(f).SupportSize(); }
  std::vector<unsigned> SupportIndices(const std::vector<BDD>& all) const {
    return VectorSupport(all).SupportIndices();
  }
  int nodeCount(const std::vector<BDD>& all) const { return SharingSize(all); }
  int SharingSize(const std::vector<BDD>& all) const {
    return Cudd_SharingSize(DD::nodes_of(all).data(), int(all.size()));
  }
  ZDD zddZero() const { return ZDD(p, Cudd_ReadZero(p->manager)); }
  ZDD zddOne(int level) const { return ZDD(p, p->checked(Cudd_ReadZddOne(p->manager, level))); }
  ZDD zddVar(int variable) const { return ZDD(p, p->checked(Cudd_zddIthVar(p->manager, variable))); }
  BDD makeBddNode(int x, const BDD& hi, const BDD& lo) const { return bddVar(x).Ite(hi, lo); }
  ZDD makeZddNode(int x, const ZDD& hi, const ZDD& lo) const { return hi.Change(x) | lo; }
  ADD addOne() const, addZero() const, addVar(int) const, makeAddNode(int, ADD, ADD) const;

  void zddVarsFromBddVars(int n) const { p->checked(Cudd_zddVarsFromBddVars(p->manager, n)); }
  void ShuffleHeap(int* order) const { p->checked(Cudd_ShuffleHeap(p->manager, order)); }
  void zddShuffleHeap(int* order) const { p->checked(Cudd_zddShuffleHeap(p->manager, order)); }
  void ReduceHeap(Cudd_ReorderingType method = CUDD_REORDER_SIFT, int least_nodes = 0) const {
    p->checked(Cudd_ReduceHeap(p->manager, method, least_nodes));
  }
  void zddReduceHeap(Cudd_ReorderingType method = CUDD_REORDER_SIFT, int least_nodes = 0) const {
    p->checked(Cudd_zddReduceHeap(p->manager, method, least_nodes));
  }
  void AutodynEnable(Cudd_ReorderingType method = CUDD_REORDER_SIFT) const {
    Cudd_AutodynEnable(p->manager, method);
  }
  void AutodynEnableZdd(Cudd_ReorderingType method = CUDD_REORDER_SIFT) const {
    Cudd_AutodynEnableZdd(p->manager, method);
  }
  bool ReorderingStatus(Cudd_ReorderingType* method) const {
    return Cudd_ReorderingStatus(p->manager, method) != 0;
  }
  void RegisterTerminationCallback(DD_THFP callback, void* argument) const {
    Cudd_RegisterTerminationCallback(p->manager, callback, argument);
  }
  std::string OrderString() const {
    std::string text;
    for (int level = 0; level < ReadSize(); ++level) {
      const int x = ReadInvPerm(level);
      text += level == 0 ? "" : " ";
      text += int(p->varnames.size()) == ReadSize() ? p->varnames[x] : "x" + std::to_string(x);
    }
    return text;
  }
  void info() const { Cudd_PrintInfo(p->manager, ReadStdout()); }
  template <class Diagram>
  void DumpDot(const std::vector<Diagram>& all, DdNames inputs = nullptr, DdNames outputs = nullptr,
               FILE* file = stdout) const {
    p->checked((std::is_same<Diagram, ZDD>::value ? Cudd_zddDumpDot : Cudd_DumpDot)(
        p->manager, int(all.size()), DD::nodes_of(all).data(), inputs, outputs, file));
  }
  void DumpBlif(const std::vector<BDD>& all, DdNames inputs = nullptr, DdNames outputs = nullptr,
                char* model = nullptr, FILE* file = stdout, int is_multi_valued = 0) const {
    p->checked(Cudd_DumpBlif(p->manager, int(all.size()), DD::nodes_of(all).data(), inputs, outputs,
                             model, file, is_multi_valued));
  }

// The rest take and give just what the calls of cudd.h do.
#define CHAINDD_AS_IN_C(name)                                                          \
  template <class... Arguments>                                                        \
  auto name(Arguments... all) const -> decltype(Cudd_##name(getManager(), all...)) {   \
    return Cudd_##name(getManager(), all...);                                          \
  }
#define CHAINDD_THREE(a, b, c) CHAINDD_AS_IN_C(a) CHAINDD_AS_IN_C(b) CHAINDD_AS_IN_C(c)
#define CHAINDD_SETTING(Type, Name, first) CHAINDD_AS_IN_C(Read##Name) CHAINDD_AS_IN_C(Set##Name)
  CHAINDD_CUDD_TUNING(CHAINDD_SETTING)
  CHAINDD_SETTING(, Stdout, ) CHAINDD_SETTING(, Stderr, ) CHAINDD_SETTING(, MaxLive, )
  CHAINDD_SETTING(, MaxMemory, ) CHAINDD_SETTING(, StartTime, ) CHAINDD_SETTING(, TimeLimit, )
  CHAINDD_SETTING(, NextReordering, ) CHAINDD_SETTING(, MaxReorderings, )
  CHAINDD_THREE(ReadSize, ReadPerm, ReadInvPerm)
  CHAINDD_THREE(ReadZddSize, ReadPermZdd, ReadInvPermZdd)
  CHAINDD_THREE(AutodynDisable, AutodynDisableZdd, ReorderingStatusZdd)
  CHAINDD_THREE(MakeTreeNode, MakeZddTreeNode, FreeTree)
  CHAINDD_THREE(EnableReorderingReporting, DisableReorderingReporting, ReorderingReporting)
  CHAINDD_THREE(EnableGarbageCollection, DisableGarbageCollection, GarbageCollectionEnabled)
  CHAINDD_THREE(ResetStartTime, ReadElapsedTime, TimeLimited)
  CHAINDD_THREE(IncreaseTimeLimit, UpdateTimeLimit, UnsetTimeLimit)
  CHAINDD_THREE(ReadErrorCode, ClearErrorCode, UnregisterTerminationCallback)
  CHAINDD_THREE(AddHook, RemoveHook, IsInHook)
  CHAINDD_THREE(ReadNodeCount, zddReadNodeCount, ReadPeakNodeCount)
  CHAINDD_THREE(ReadKeys, ReadDead, ReadMemoryInUse)
  CHAINDD_THREE(ReadGarbageCollections, ReadGarbageCollectionTime, DebugCheck)
  CHAINDD_THREE(ReadReorderings, ReadReorderingTime, CheckKeys)
  CHAINDD_THREE(zddRealignEnable, zddRealignDisable, Random) CHAINDD_AS_IN_C(Srandom)

 private:
  friend class BDD;

  BDD bdd(DdNode* f) const { return BDD(p, p->checked(f)); }
  static PFC exchange(PFC& slot, PFC handler) {
    std::swap(slot, handler);
    return handler;
  }

  Capsule* p;
};

inline BDD::BDD(const Cudd& owner, DdNode* f) : DD(owner.p, owner.p->checked(f)) {}
inline ZDD BDD::PortToZdd() const { return make<ZDD>(Cudd_zddPortFromBdd); }

inline BDD BDD::Transfer(Cudd& to) const {
  return to.bdd(Cudd_bddTransfer(manager(), to.getManager(), node));
}

inline BDD BDD::zddIsop(const BDD& upper, ZDD* cover) const {
  DdNode* cubes = nullptr;
  const BDD f = make<BDD>(Cudd_zddIsop, upper, &cubes);
  *cover = ZDD(p, cubes);
  return f;
}

#endif
