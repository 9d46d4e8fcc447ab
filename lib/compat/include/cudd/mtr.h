/* The little of CUDD's trees that groups of variables need is in cudd.h. */
#include "cudd.h"
