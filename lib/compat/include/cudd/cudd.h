/* The BDDs and ZDDs of CUDD 3.0, on chaindd. CUDD's manual describes each call, and chaindd's
   drop-ins.md what differs. A call that is not declared here is not there. */
#ifndef CHAINDD_CUDD_H
#define CHAINDD_CUDD_H

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#define CUDD_TRUE 1
#define CUDD_FALSE 0
#define CUDD_OUT_OF_MEM (-1)
#define CUDD_UNIQUE_SLOTS 256
#define CUDD_CACHE_SLOTS 262144
#define CUDD_CONST_INDEX 0x7FFFFFFFU
#define MTR_DEFAULT 0
#define MTR_FIXED 4

typedef enum {
  CUDD_REORDER_SAME, CUDD_REORDER_NONE, CUDD_REORDER_RANDOM, CUDD_REORDER_RANDOM_PIVOT,
  CUDD_REORDER_SIFT, CUDD_REORDER_SIFT_CONVERGE, CUDD_REORDER_SYMM_SIFT,
  CUDD_REORDER_SYMM_SIFT_CONV, CUDD_REORDER_WINDOW2, CUDD_REORDER_WINDOW3, CUDD_REORDER_WINDOW4,
  CUDD_REORDER_WINDOW2_CONV, CUDD_REORDER_WINDOW3_CONV, CUDD_REORDER_WINDOW4_CONV,
  CUDD_REORDER_GROUP_SIFT, CUDD_REORDER_GROUP_SIFT_CONV, CUDD_REORDER_ANNEALING,
  CUDD_REORDER_GENETIC, CUDD_REORDER_LINEAR, CUDD_REORDER_LINEAR_CONVERGE, CUDD_REORDER_LAZY_SIFT,
  CUDD_REORDER_EXACT
} Cudd_ReorderingType;
typedef enum {
  CUDD_PRE_GC_HOOK, CUDD_POST_GC_HOOK, CUDD_PRE_REORDERING_HOOK, CUDD_POST_REORDERING_HOOK
} Cudd_HookType;
typedef enum {
  CUDD_NO_ERROR, CUDD_MEMORY_OUT, CUDD_TOO_MANY_NODES, CUDD_MAX_MEM_EXCEEDED, CUDD_TIMEOUT_EXPIRED,
  CUDD_TERMINATION, CUDD_INVALID_ARG, CUDD_INTERNAL_ERROR
} Cudd_ErrorType;

typedef double CUDD_VALUE_TYPE;
typedef struct DdNode DdNode;
typedef DdNode* DdNodePtr;
typedef struct DdManager DdManager;
typedef struct DdGen DdGen;
typedef struct MtrNode MtrNode;
typedef int (*DD_HFP)(DdManager*, const char*, void*);
typedef int (*DD_THFP)(const void*);
typedef void (*DD_TOHFP)(DdManager*, void*);
typedef const char* const* DdNames;

/* The lowest bit of a pointer negates. */
#define Cudd_NotCond(f, condition) ((DdNode*)((uintptr_t)(f) ^ (uintptr_t)(condition)))
#define Cudd_Not(f) Cudd_NotCond(f, 1)
#define Cudd_IsComplement(f) ((int)((uintptr_t)(f) & 1U))
#define Cudd_Complement(f) ((DdNode*)((uintptr_t)(f) | 1U))
#define Cudd_Regular(f) Cudd_Not(Cudd_Complement(f))
#define Cudd_ReadIndex Cudd_ReadPerm

#define CHAINDD_FOR(gen, first, next) \
  for ((gen) = (first); !Cudd_IsGenEmpty(gen) || Cudd_GenFree(gen); (void)(next))
#define Cudd_ForeachCube(dd, f, gen, cube, value) \
  CHAINDD_FOR(gen, Cudd_FirstCube(dd, f, &(cube), &(value)), Cudd_NextCube(gen, &(cube), &(value)))
#define Cudd_ForeachPrime(dd, lower, upper, gen, cube) \
  CHAINDD_FOR(gen, Cudd_FirstPrime(dd, lower, upper, &(cube)), Cudd_NextPrime(gen, &(cube)))
#define Cudd_ForeachNode(dd, f, gen, node) \
  CHAINDD_FOR(gen, Cudd_FirstNode(dd, f, &(node)), Cudd_NextNode(gen, &(node)))
#define Cudd_zddForeachPath(dd, f, gen, path) \
  CHAINDD_FOR(gen, Cudd_zddFirstPath(dd, f, &(path)), Cudd_zddNextPath(gen, &(path)))

/* Settings, as X(type, name, first value). Each has Cudd_Read and Cudd_Set. */
#define CHAINDD_CUDD_TUNING(X)                                                                 \
  X(unsigned, MinHit, 30) X(unsigned, LooseUpTo, 0) X(unsigned, MaxCacheHard, 0)               \
  X(int, SiftMaxVar, 1000) X(int, SiftMaxSwap, 2000000) X(double, MaxGrowth, 1.2)              \
  X(double, MaxGrowthAlternate, 2.4) X(int, ReorderingCycle, 0) X(int, Recomb, 0)              \
  X(int, Symmviolation, 0) X(int, Arcviolation, 0) X(int, PopulationSize, 0)                   \
  X(int, NumberXovers, 0) X(unsigned, OrderRandomization, 0) X(double, Epsilon, 1e-12)

#ifdef __cplusplus
extern "C" {
#endif

/* Managers, errors and limits */
DdManager* Cudd_Init(unsigned bdd_variables, unsigned zdd_variables, unsigned slots, unsigned cache,
                     size_t memory);
void Cudd_Quit(DdManager* dd);
Cudd_ErrorType Cudd_ReadErrorCode(DdManager* dd);
void Cudd_ClearErrorCode(DdManager* dd);
unsigned Cudd_ReadMaxLive(DdManager* dd);
void Cudd_SetMaxLive(DdManager* dd, unsigned nodes);
size_t Cudd_ReadMaxMemory(DdManager* dd);
size_t Cudd_SetMaxMemory(DdManager* dd, size_t bytes);
unsigned long Cudd_ReadStartTime(DdManager* dd);
void Cudd_SetStartTime(DdManager* dd, unsigned long milliseconds);
void Cudd_ResetStartTime(DdManager* dd);
unsigned long Cudd_ReadElapsedTime(DdManager* dd);
unsigned long Cudd_ReadTimeLimit(DdManager* dd);
unsigned long Cudd_SetTimeLimit(DdManager* dd, unsigned long milliseconds);
void Cudd_IncreaseTimeLimit(DdManager* dd, unsigned long milliseconds);
void Cudd_UpdateTimeLimit(DdManager* dd);
void Cudd_UnsetTimeLimit(DdManager* dd);
int Cudd_TimeLimited(DdManager* dd);
void Cudd_RegisterTimeoutHandler(DdManager* dd, DD_TOHFP handler, void* argument);
void Cudd_RegisterTerminationCallback(DdManager* dd, DD_THFP callback, void* argument);
void Cudd_UnregisterTerminationCallback(DdManager* dd);
int Cudd_AddHook(DdManager* dd, DD_HFP hook, Cudd_HookType when);
int Cudd_RemoveHook(DdManager* dd, DD_HFP hook, Cudd_HookType when);
int Cudd_IsInHook(DdManager* dd, DD_HFP hook, Cudd_HookType when);
int32_t Cudd_Random(DdManager* dd);
void Cudd_Srandom(DdManager* dd, int32_t seed);
#define CHAINDD_DECLARE(Type, Name, first) \
  Type Cudd_Read##Name(DdManager* dd);     \
  void Cudd_Set##Name(DdManager* dd, Type value);
CHAINDD_CUDD_TUNING(CHAINDD_DECLARE)
CHAINDD_DECLARE(FILE*, Stdout, stdout)
CHAINDD_DECLARE(FILE*, Stderr, stderr)
CHAINDD_DECLARE(void*, ApplicationHook, NULL)
CHAINDD_DECLARE(unsigned, NextReordering, 4004)
CHAINDD_DECLARE(unsigned, MaxReorderings, ~0U)

/* References and statistics */
void Cudd_Ref(DdNode* f);
void Cudd_Deref(DdNode* f);
void Cudd_RecursiveDeref(DdManager* dd, DdNode* f);
void Cudd_RecursiveDerefZdd(DdManager* dd, DdNode* f);
void Cudd_IterDerefBdd(DdManager* dd, DdNode* f);
void Cudd_DelayedDerefBdd(DdManager* dd, DdNode* f);
int Cudd_CheckZeroRef(DdManager* dd);
int Cudd_DebugCheck(DdManager* dd);
int Cudd_CheckKeys(DdManager* dd);
void Cudd_EnableGarbageCollection(DdManager* dd);
void Cudd_DisableGarbageCollection(DdManager* dd);
int Cudd_GarbageCollectionEnabled(DdManager* dd);
long Cudd_ReadNodeCount(DdManager* dd);
long Cudd_zddReadNodeCount(DdManager* dd);
long Cudd_ReadPeakNodeCount(DdManager* dd);
int Cudd_ReadPeakLiveNodeCount(DdManager* dd);
unsigned Cudd_ReadKeys(DdManager* dd);
unsigned Cudd_ReadDead(DdManager* dd);
size_t Cudd_ReadMemoryInUse(DdManager* dd);
int Cudd_ReadGarbageCollections(DdManager* dd);
long Cudd_ReadGarbageCollectionTime(DdManager* dd);
unsigned Cudd_ReadReorderings(DdManager* dd);
long Cudd_ReadReorderingTime(DdManager* dd);
int Cudd_PrintInfo(DdManager* dd, FILE* file);
void Cudd_PrintVersion(FILE* file);

/* Variables, constants and nodes */
int Cudd_ReadSize(DdManager* dd);
DdNode* Cudd_bddIthVar(DdManager* dd, int variable);
DdNode* Cudd_bddNewVar(DdManager* dd);
DdNode* Cudd_bddNewVarAtLevel(DdManager* dd, int level);
DdNode* Cudd_ReadVars(DdManager* dd, int variable);
DdNode* Cudd_ReadOne(DdManager* dd);
DdNode* Cudd_ReadLogicZero(DdManager* dd);
DdNode* Cudd_ReadZero(DdManager* dd);
int Cudd_IsConstant(DdNode* f);
int Cudd_IsNonConstant(DdNode* f);
int Cudd_bddIsVar(DdManager* dd, DdNode* f);
unsigned Cudd_NodeReadIndex(DdNode* f);
DdNode* Cudd_T(DdNode* f);
DdNode* Cudd_E(DdNode* f);
CUDD_VALUE_TYPE Cudd_V(DdNode* f);

/* The order. Every method of reordering is sifting. */
int Cudd_ReadPerm(DdManager* dd, int variable);
int Cudd_ReadInvPerm(DdManager* dd, int level);
int Cudd_ShuffleHeap(DdManager* dd, int* order);
int Cudd_ReduceHeap(DdManager* dd, Cudd_ReorderingType method, int least_nodes);
void Cudd_AutodynEnable(DdManager* dd, Cudd_ReorderingType method);
void Cudd_AutodynDisable(DdManager* dd);
int Cudd_ReorderingStatus(DdManager* dd, Cudd_ReorderingType* method);
MtrNode* Cudd_MakeTreeNode(DdManager* dd, unsigned top_variable, unsigned size, unsigned type);
void Cudd_FreeTree(DdManager* dd);
int Cudd_EnableReorderingReporting(DdManager* dd);
int Cudd_DisableReorderingReporting(DdManager* dd);
int Cudd_ReorderingReporting(DdManager* dd);
int Cudd_StdPreReordHook(DdManager* dd, const char* kind, void* method);
int Cudd_StdPostReordHook(DdManager* dd, const char* kind, void* start_time);

/* Operations on BDDs */
DdNode* Cudd_bddAnd(DdManager* dd, DdNode* f, DdNode* g);
DdNode* Cudd_bddOr(DdManager* dd, DdNode* f, DdNode* g);
DdNode* Cudd_bddNand(DdManager* dd, DdNode* f, DdNode* g);
DdNode* Cudd_bddNor(DdManager* dd, DdNode* f, DdNode* g);
DdNode* Cudd_bddXor(DdManager* dd, DdNode* f, DdNode* g);
DdNode* Cudd_bddXnor(DdManager* dd, DdNode* f, DdNode* g);
DdNode* Cudd_bddIte(DdManager* dd, DdNode* f, DdNode* g, DdNode* h);
DdNode* Cudd_bddIteConstant(DdManager* dd, DdNode* f, DdNode* g, DdNode* h);
DdNode* Cudd_bddExistAbstract(DdManager* dd, DdNode* f, DdNode* cube);
DdNode* Cudd_bddUnivAbstract(DdManager* dd, DdNode* f, DdNode* cube);
DdNode* Cudd_bddAndAbstract(DdManager* dd, DdNode* f, DdNode* g, DdNode* cube);
DdNode* Cudd_bddXorExistAbstract(DdManager* dd, DdNode* f, DdNode* g, DdNode* cube);
DdNode* Cudd_bddAndLimit(DdManager* dd, DdNode* f, DdNode* g, unsigned limit);
DdNode* Cudd_bddOrLimit(DdManager* dd, DdNode* f, DdNode* g, unsigned limit);
DdNode* Cudd_bddXnorLimit(DdManager* dd, DdNode* f, DdNode* g, unsigned limit);
DdNode* Cudd_bddIteLimit(DdManager* dd, DdNode* f, DdNode* g, DdNode* h, unsigned limit);
DdNode* Cudd_bddExistAbstractLimit(DdManager* dd, DdNode* f, DdNode* cube, unsigned limit);
DdNode* Cudd_bddAndAbstractLimit(DdManager* dd, DdNode* f, DdNode* g, DdNode* cube, unsigned limit);
DdNode* Cudd_Cofactor(DdManager* dd, DdNode* f, DdNode* cube);
DdNode* Cudd_bddBooleanDiff(DdManager* dd, DdNode* f, int variable);
DdNode* Cudd_bddCompose(DdManager* dd, DdNode* f, DdNode* g, int variable);
DdNode* Cudd_bddVectorCompose(DdManager* dd, DdNode* f, DdNode** images);
DdNode* Cudd_bddPermute(DdManager* dd, DdNode* f, int* images);
DdNode* Cudd_bddSwapVariables(DdManager* dd, DdNode* f, DdNode** x, DdNode** y, int count);
int Cudd_SetVarMap(DdManager* dd, DdNode** x, DdNode** y, int count);
DdNode* Cudd_bddVarMap(DdManager* dd, DdNode* f);
DdNode* Cudd_bddTransfer(DdManager* from, DdManager* to, DdNode* f);
DdNode* Cudd_bddConstrain(DdManager* dd, DdNode* f, DdNode* care);
DdNode* Cudd_bddRestrict(DdManager* dd, DdNode* f, DdNode* care);
DdNode* Cudd_bddLICompaction(DdManager* dd, DdNode* f, DdNode* care);
DdNode* Cudd_bddMinimize(DdManager* dd, DdNode* f, DdNode* care);
DdNode* Cudd_bddIntersect(DdManager* dd, DdNode* f, DdNode* g);
DdNode* Cudd_bddIsop(DdManager* dd, DdNode* lower, DdNode* upper);
DdNode* Cudd_Xeqy(DdManager* dd, int width, DdNode** x, DdNode** y);
DdNode* Cudd_Xgty(DdManager* dd, int width, DdNode** unused, DdNode** x, DdNode** y);

/* Cubes */
DdNode* Cudd_bddComputeCube(DdManager* dd, DdNode** variables, int* values, int count);
DdNode* Cudd_IndicesToCube(DdManager* dd, int* variables, int count);
DdNode* Cudd_CubeArrayToBdd(DdManager* dd, int* values);
int Cudd_BddToCubeArray(DdManager* dd, DdNode* cube, int* values);
int Cudd_CheckCube(DdManager* dd, DdNode* f);
int Cudd_bddPickOneCube(DdManager* dd, DdNode* f, char* values);
DdNode* Cudd_bddPickOneMinterm(DdManager* dd, DdNode* f, DdNode** variables, int count);
DdNode* Cudd_LargestCube(DdManager* dd, DdNode* f, int* length);
DdNode* Cudd_ShortestPath(DdManager* dd, DdNode* f, int* weights, int* support, int* length);
int Cudd_ShortestLength(DdManager* dd, DdNode* f, int* weights);
DdNode* Cudd_bddMakePrime(DdManager* dd, DdNode* cube, DdNode* f);
DdNode* Cudd_FindEssential(DdManager* dd, DdNode* f);
int Cudd_bddIsVarEssential(DdManager* dd, DdNode* f, int variable, int value);

/* Queries */
DdNode* Cudd_Eval(DdManager* dd, DdNode* f, int* values);
int Cudd_bddLeq(DdManager* dd, DdNode* f, DdNode* g);
int Cudd_bddLeqUnless(DdManager* dd, DdNode* f, DdNode* g, DdNode* unless);
int Cudd_EquivDC(DdManager* dd, DdNode* f, DdNode* g, DdNode* unless);
DdNode* Cudd_Increasing(DdManager* dd, DdNode* f, int variable);
DdNode* Cudd_Decreasing(DdManager* dd, DdNode* f, int variable);
int Cudd_DagSize(DdNode* f);
int Cudd_SharingSize(DdNode** functions, int count);
int Cudd_CountLeaves(DdNode* f);
double Cudd_CountPath(DdNode* f);
double Cudd_CountPathsToNonZero(DdNode* f);
double Cudd_CountMinterm(DdManager* dd, DdNode* f, int variables);
long double Cudd_LdblCountMinterm(const DdManager* dd, DdNode* f, int variables);
int Cudd_ApaPrintMinterm(FILE* file, const DdManager* dd, DdNode* f, int variables);
DdNode* Cudd_Support(DdManager* dd, DdNode* f);
int Cudd_SupportSize(DdManager* dd, DdNode* f);
int* Cudd_SupportIndex(DdManager* dd, DdNode* f);
int Cudd_SupportIndices(DdManager* dd, DdNode* f, int** variables);
DdNode* Cudd_VectorSupport(DdManager* dd, DdNode** functions, int count);
int Cudd_VectorSupportSize(DdManager* dd, DdNode** functions, int count);
int Cudd_VectorSupportIndices(DdManager* dd, DdNode** functions, int count, int** variables);

/* Generators and printing */
DdGen* Cudd_FirstCube(DdManager* dd, DdNode* f, int** cube, CUDD_VALUE_TYPE* value);
int Cudd_NextCube(DdGen* gen, int** cube, CUDD_VALUE_TYPE* value);
DdGen* Cudd_FirstPrime(DdManager* dd, DdNode* lower, DdNode* upper, int** cube);
int Cudd_NextPrime(DdGen* gen, int** cube);
DdGen* Cudd_FirstNode(DdManager* dd, DdNode* f, DdNode** node);
int Cudd_NextNode(DdGen* gen, DdNode** node);
DdGen* Cudd_zddFirstPath(DdManager* dd, DdNode* f, int** path);
int Cudd_zddNextPath(DdGen* gen, int** path);
int Cudd_IsGenEmpty(DdGen* gen);
int Cudd_GenFree(DdGen* gen);
int Cudd_PrintMinterm(DdManager* dd, DdNode* f);
int Cudd_bddPrintCover(DdManager* dd, DdNode* lower, DdNode* upper);
int Cudd_PrintDebug(DdManager* dd, DdNode* f, int variables, int detail);
int Cudd_zddPrintMinterm(DdManager* dd, DdNode* f);
int Cudd_zddPrintDebug(DdManager* dd, DdNode* f, int variables, int detail);
char* Cudd_FactoredFormString(DdManager* dd, DdNode* f, DdNames inputs);
int Cudd_DumpDot(DdManager* dd, int count, DdNode** f, DdNames inputs, DdNames outputs, FILE* file);
int Cudd_zddDumpDot(DdManager* dd, int count, DdNode** f, DdNames inputs, DdNames outputs,
                    FILE* file);
int Cudd_DumpBlif(DdManager* dd, int count, DdNode** f, DdNames inputs, DdNames outputs,
                  char* model, FILE* file, int is_multi_valued);

/* ZDDs, which have variables and an order of their own */
int Cudd_ReadZddSize(DdManager* dd);
int Cudd_zddVarsFromBddVars(DdManager* dd, int multiplicity);
DdNode* Cudd_zddIthVar(DdManager* dd, int variable);
DdNode* Cudd_ReadZddOne(DdManager* dd, int level);
int Cudd_ReadPermZdd(DdManager* dd, int variable);
int Cudd_ReadInvPermZdd(DdManager* dd, int level);
int Cudd_zddShuffleHeap(DdManager* dd, int* order);
int Cudd_zddReduceHeap(DdManager* dd, Cudd_ReorderingType method, int least_nodes);
void Cudd_AutodynEnableZdd(DdManager* dd, Cudd_ReorderingType method);
void Cudd_AutodynDisableZdd(DdManager* dd);
int Cudd_ReorderingStatusZdd(DdManager* dd, Cudd_ReorderingType* method);
void Cudd_zddRealignEnable(DdManager* dd);
void Cudd_zddRealignDisable(DdManager* dd);
MtrNode* Cudd_MakeZddTreeNode(DdManager* dd, unsigned top_variable, unsigned size, unsigned type);
DdNode* Cudd_zddUnion(DdManager* dd, DdNode* f, DdNode* g);
DdNode* Cudd_zddIntersect(DdManager* dd, DdNode* f, DdNode* g);
DdNode* Cudd_zddDiff(DdManager* dd, DdNode* f, DdNode* g);
DdNode* Cudd_zddDiffConst(DdManager* dd, DdNode* f, DdNode* g);
DdNode* Cudd_zddIte(DdManager* dd, DdNode* f, DdNode* g, DdNode* h);
DdNode* Cudd_zddChange(DdManager* dd, DdNode* f, int variable);
DdNode* Cudd_zddSubset0(DdManager* dd, DdNode* f, int variable);
DdNode* Cudd_zddSubset1(DdManager* dd, DdNode* f, int variable);
DdNode* Cudd_zddUnateProduct(DdManager* dd, DdNode* f, DdNode* g);
DdNode* Cudd_zddProduct(DdManager* dd, DdNode* f, DdNode* g);
DdNode* Cudd_zddDivide(DdManager* dd, DdNode* f, DdNode* g);
DdNode* Cudd_zddWeakDiv(DdManager* dd, DdNode* f, DdNode* g);
DdNode* Cudd_zddIsop(DdManager* dd, DdNode* lower, DdNode* upper, DdNode** cover);
DdNode* Cudd_zddPortFromBdd(DdManager* dd, DdNode* f);
DdNode* Cudd_zddPortToBdd(DdManager* dd, DdNode* f);
DdNode* Cudd_zddSupport(DdManager* dd, DdNode* f);
int Cudd_zddDagSize(DdNode* f);
int Cudd_zddCount(DdManager* dd, DdNode* f);
double Cudd_zddCountDouble(DdManager* dd, DdNode* f);
double Cudd_zddCountMinterm(DdManager* dd, DdNode* f, int variables);

#ifdef __cplusplus
}
#endif
#endif
