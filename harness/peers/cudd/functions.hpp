#pragma once

#include <cstddef>

#include "packages/plugin.hpp"

// CUDD 3's functions. The module of the Python package dd exports them without a header, and they
// are called directly, so Python costs nothing. Nodes are declared as handles.
namespace chaindd::peer {

extern "C" {

using Binary = Handle(void* manager, Handle f, Handle g);
using Ternary = Handle(void* manager, Handle f, Handle g, Handle h);
using WithVariable = Handle(void* manager, Handle f, unsigned variable);
using Lookup = unsigned(void* manager, unsigned index);

void* Cudd_Init(unsigned bdd_variables, unsigned zdd_variables, unsigned slots, unsigned cache,
                std::size_t memory);
void Cudd_AutodynEnable(void* manager, int method);
void Cudd_AutodynEnableZdd(void* manager, int method);
int Cudd_ReduceHeap(void* manager, int method, int least);
int Cudd_zddReduceHeap(void* manager, int method, int least);
Lookup Cudd_ReadPerm, Cudd_ReadPermZdd, Cudd_ReadInvPerm, Cudd_ReadInvPermZdd;

void Cudd_Ref(Handle f);
void Cudd_IterDerefBdd(void* manager, Handle f);
void Cudd_RecursiveDerefZdd(void* manager, Handle f);
Handle Cudd_T(Handle f);
Handle Cudd_E(Handle f);
unsigned Cudd_NodeReadIndex(Handle f);

Handle Cudd_ReadOne(void* manager);
Handle Cudd_ReadZero(void* manager);
Handle Cudd_ReadZddOne(void* manager, unsigned level);
Handle Cudd_bddIthVar(void* manager, unsigned variable);
int Cudd_bddLeq(void* manager, Handle f, Handle g);
int Cudd_SetVarMap(void* manager, const Handle* x, const Handle* y, int count);
Handle Cudd_bddVarMap(void* manager, Handle f);
Handle Cudd_bddPermute(void* manager, Handle f, const unsigned* images);
Handle Cudd_bddVectorCompose(void* manager, Handle f, const Handle* images);
Handle Cudd_bddCompose(void* manager, Handle f, Handle g, unsigned variable);
Binary Cudd_bddAnd, Cudd_bddOr, Cudd_bddXor, Cudd_Cofactor, Cudd_bddExistAbstract,
    Cudd_bddUnivAbstract, Cudd_bddConstrain, Cudd_bddRestrict, Cudd_zddIntersect, Cudd_zddUnion,
    Cudd_zddDiff;
Ternary Cudd_bddIte, Cudd_bddAndAbstract, Cudd_zddIte;
WithVariable Cudd_zddSubset0, Cudd_zddSubset1, Cudd_zddChange;
}

}  // namespace chaindd::peer
