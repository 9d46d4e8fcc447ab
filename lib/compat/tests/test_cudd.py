"""The CUDD layer against the CUDD inside the wheel of dd, call by call."""

import ctypes
import functools
import re
from ctypes import byref, c_double, c_int, c_void_p
from pathlib import Path

import pytest
from calls import KINDS, LAYERS, Player, assert_alike, ints, printed, table

OURS = LAYERS / "libchaindd-cudd.so"
WHEEL = sorted(Path(__file__).parents[3].glob("build/venv/lib/*/site-packages/dd/cudd*.so"))
VARIABLES = 6

# m manager, f BDD, z ZDD, s set, c cube, u two BDDs of which the first implies the second,
# v variable, n a count of variables, b 1 or 2, d 1 to 4, l a limit that is enough, P permutation,
# W weights, F a BDD per variable, A a list of BDDs and ZDDs, X two lists of variables, V one list,
# 0 null. Results: int, real, text, string and generator too.
CALLS = table("""
    mff:f   bddAnd bddOr bddNand bddNor bddXor bddXnor bddConstrain bddRestrict bddLICompaction
    mff:f   bddIntersect
    mfff:f  bddIte bddIte
    mfs:f   bddExistAbstract bddUnivAbstract
    mfc:f   Cofactor bddExistAbstract
    mffs:f  bddAndAbstract bddXorExistAbstract
    mfv:f   bddBooleanDiff Increasing Decreasing
    mffv:f  bddCompose
    mfF:f   bddVectorCompose
    mfP:f   bddPermute
    mfX:f   bddSwapVariables
    mfV:f   bddPickOneMinterm
    mfW:f   Eval
    mf:f    Support FindEssential
    mz:f    Support
    mf0:f   LargestCube
    mcf:f   bddMakePrime
    mu:f    bddIsop
    mffl:f  bddAndLimit bddXnorLimit
    mW:f    CubeArrayToBdd
    mz:f    zddPortToBdd zddSupport
    mf:z    zddPortFromBdd zddPortFromBdd
    mzz:z   zddUnion zddIntersect zddDiff zddUnateProduct
    mzzz:z  zddIte
    mzv:z   zddChange zddSubset0 zddSubset1
    mv:z    ReadZddOne
    mP:i    ShuffleHeap
    mv:i    ReadPerm ReadInvPerm ReadPermZdd
    mf:i    SupportSize CheckCube bddIsVar
    mff:i   bddLeq
    mfff:i  bddLeqUnless EquivDC
    mfvb:i  bddIsVarEssential
    mfW:i   ShortestLength
    m:i     Random
    f:i     DagSize NodeReadIndex IsConstant
    z:i     zddDagSize DagSize CountLeaves
    A:i     SharingSize
    mz:i    zddCount SupportSize
    z:r     CountPath CountPathsToNonZero
    f:r     CountPath CountPathsToNonZero
    mfn:r   CountMinterm
    mzn:r   zddCountMinterm CountMinterm
    mfnd:t  PrintDebug
    mznd:t  zddPrintDebug PrintDebug
    mf:t    PrintMinterm
    mz:t    zddPrintMinterm
    mu:t    bddPrintCover
    mf0:s   FactoredFormString
    mf:g    FirstCube FirstNode
    mz:g    zddFirstPath FirstNode
""")


def pointers(values):
    return (c_void_p * len(values))(*values)


def renumbered(text):
    """The IDs of nodes are each library's own, and so are its counts of references."""
    ids = {}
    text = re.sub(r"r = \d+", "r", text)
    return re.sub(r"0x\w+", lambda found: ids.setdefault(found[0], f"#{len(ids)}"), text)


class Cudd(Player):
    def __init__(self, library, seed):
        super().__init__(library, seed)
        self.dd = c_void_p(self.node("Init", VARIABLES, VARIABLES, 256, 256, c_void_p()))
        self.variables = [self.node("bddIthVar", self.dd, i) for i in range(VARIABLES)]
        self.one, self.empty = self.node("ReadOne", self.dd), self.node("ReadZero", self.dd)
        self.pools = {"f": self.variables * 2, "z": [self.one] * 12}
        for f in self.pools["f"] + self.pools["z"]:
            self.call("Ref", c_void_p(f))

    def call(self, name, *arguments, result=c_int):
        return super().call(f"Cudd_{name}", *arguments, result=result)

    def node(self, name, *arguments):
        return self.call(name, *arguments, result=c_void_p)

    def held(self, name, *arguments):
        f = c_void_p(self.node(name, self.dd, *arguments))
        self.call("Ref", f)
        return f

    def arguments(self, letter):
        random, order = self.random, self.random.sample(range(VARIABLES), VARIABLES)
        shuffled = [self.variables[i] for i in order]
        functions = [f ^ random.randrange(2) for f in [self.one, *self.pools["f"] * 2]]
        f, g = map(c_void_p, random.sample(functions, 2))
        bits = ints(random.choices([0, 1], k=VARIABLES))
        return {
            "m": lambda: [self.dd],
            "f": lambda: [f],
            "z": lambda: [c_void_p(random.choice([self.empty, self.one, *self.pools["z"]]))],
            "s": lambda: [self.held("IndicesToCube", ints(order), random.randrange(4))],
            "c": lambda: [self.held("bddComputeCube", pointers(shuffled), bits, order[0])],
            "u": lambda: [f, self.held("bddOr", f, g)],
            "v": lambda: [order[0]],
            "n": lambda: [VARIABLES + 2],
            "b": lambda: [bits[0] + 1],
            "d": lambda: [order[0] % 4 + 1],
            "l": lambda: [40],
            "A": lambda: [pointers(random.sample(functions + self.pools["z"] * 2, 3)), 3],
            "P": lambda: [ints(order)],
            "W": lambda: [bits],
            "F": lambda: [pointers(random.sample(functions + shuffled * 4, VARIABLES))],
            "X": lambda: [pointers(shuffled[:2]), pointers(shuffled[2:]), 2],
            "V": lambda: [pointers(shuffled), VARIABLES],
            "0": lambda: [None],
        }[letter]()

    def walk(self, f):
        if self.call("IsConstant", c_void_p(f)):
            return f & 1, f == self.empty
        children = [self.walk(self.node(name, c_void_p(f))) for name in "TE"]
        return f & 1, self.call("NodeReadIndex", c_void_p(f)), *children

    def keep(self, f, letter):
        """Its nodes, from a walk, and which functions of the pool have its pointer."""
        pool = self.pools[letter]
        self.call("Ref", c_void_p(f))
        shown = self.walk(f), [f == g for g in pool]
        if letter == "f":
            pool.append(self.held("bddXor", c_void_p(f), c_void_p(self.random.choice(pool))).value)
            self.call("RecursiveDeref", self.dd, c_void_p(f))
        else:
            pool.append(f)
        release = "RecursiveDeref" if letter == "f" else "RecursiveDerefZdd"
        self.call(release, self.dd, c_void_p(pool.pop(self.random.randrange(12))))
        return shown

    def generated(self, name, arguments):
        item, value, items = ctypes.POINTER(c_int)(), c_double(), []
        outputs = [byref(item), byref(value)][: 1 + (name == "FirstCube")]
        generator = c_void_p(self.node(name, *arguments, *outputs))
        while not self.call("IsGenEmpty", generator):
            is_node = name == "FirstNode"
            items.append(self.walk(ctypes.cast(item, c_void_p).value) if is_node else item[:6])
            self.call(name.replace("First", "Next"), generator, *outputs)
        self.call("GenFree", generator)
        return items

    def outcome(self, name, arguments, result):
        def write(file):
            self.call("SetStdout", self.dd, file)
            self.call(name, *arguments)

        self.call("ClearErrorCode", self.dd)
        if name == "ShuffleHeap":  # CUDD ports only between equal orders.
            self.call("zddShuffleHeap", *arguments)
        if result in "fz":
            f = self.node(name, *arguments)
            return self.keep(f, result) if f else self.call("ReadErrorCode", self.dd)
        if result in "tg":
            return renumbered(printed(write)) if result == "t" else self.generated(name, arguments)
        types = {"i": c_int, "r": c_double, "s": ctypes.c_char_p}
        return self.call(name, *arguments, result=types[result])


def trace(calls, path, seed):
    player = Cudd(ctypes.CDLL(path), seed)
    player.play(calls, 500)
    player.call("Quit", player.dd)
    return player.seen


@pytest.mark.parametrize("theirs", WHEEL, ids=lambda path: path.name.split(".")[0])
@pytest.mark.parametrize("kind", KINDS)
def test_random_calls_give_what_they_give_in_cudd(kind, theirs, monkeypatch):
    """Each of the wheel's two modules holds a part of CUDD."""
    calls = [call for call in CALLS if hasattr(ctypes.CDLL(theirs), f"Cudd_{call[0]}")]
    monkeypatch.setenv("CHAINDD_KIND", kind)
    assert_alike(functools.partial(trace, calls), OURS, theirs, kind)
