/* Storing and loading BDDs in CUDD's DDDMP format, on chaindd. */
#ifndef CHAINDD_CUDD_DDDMP_H
#define CHAINDD_CUDD_DDDMP_H

#include "cudd.h"

#define DDDMP_FAILURE 0
#define DDDMP_SUCCESS 1
#define DDDMP_MODE_TEXT 'A'
#define DDDMP_MODE_BINARY 'B'
#define DDDMP_MODE_DEFAULT 'D'

typedef enum {
  DDDMP_VARIDS, DDDMP_VARPERMIDS, DDDMP_VARAUXIDS, DDDMP_VARNAMES, DDDMP_VARDEFAULT
} Dddmp_VarInfoType;
typedef enum {
  DDDMP_VAR_MATCHIDS, DDDMP_VAR_MATCHPERMIDS, DDDMP_VAR_MATCHAUXIDS, DDDMP_VAR_MATCHNAMES,
  DDDMP_VAR_COMPOSEIDS
} Dddmp_VarMatchType;
typedef enum { DDDMP_ROOT_MATCHNAMES, DDDMP_ROOT_MATCHLIST } Dddmp_RootMatchType;

#ifdef __cplusplus
extern "C" {
#endif

/* Each takes `file` if that is not null, and else opens `path`. Loaded roots have a reference. */
int Dddmp_cuddBddStore(DdManager* dd, char* title, DdNode* f, char** names, int* aux_ids, int mode,
                       Dddmp_VarInfoType info, char* path, FILE* file);
int Dddmp_cuddBddArrayStore(DdManager* dd, char* title, int count, DdNode** f, char** root_names,
                            char** names, int* aux_ids, int mode, Dddmp_VarInfoType info,
                            char* path, FILE* file);
DdNode* Dddmp_cuddBddLoad(DdManager* dd, Dddmp_VarMatchType match, char** names, int* aux_ids,
                          int* images, int mode, char* path, FILE* file);
int Dddmp_cuddBddArrayLoad(DdManager* dd, Dddmp_RootMatchType root_match, char** root_names,
                           Dddmp_VarMatchType match, char** names, int* aux_ids, int* images,
                           int mode, char* path, FILE* file, DdNode*** roots);

#ifdef __cplusplus
}
#endif
#endif
