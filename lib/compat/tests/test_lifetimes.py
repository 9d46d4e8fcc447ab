"""Programs that use handles without references, for just as long as the real package keeps them.

Each is written on the real package, which says when it collects, and then run on the layer.
"""

import ctypes
import functools
import random
from ctypes import c_double, c_int, c_void_p

import pytest
import test_buddy
import test_cudd
from calls import KINDS, in_child

VARIABLES = 24


class Package:
    def __init__(self, path):
        self.library = ctypes.CDLL(path)

    def call(self, name, *arguments, result=c_int):
        function = getattr(self.library, name)
        function.restype = result
        return function(*arguments)


class Buddy(Package):
    def __init__(self, path):
        super().__init__(path)
        self.library.bdd_init(30_000, 1000)
        self.library.bdd_gbc_hook(None)
        self.library.bdd_setvarnum(VARIABLES)
        self.hold, self.release = self.library.bdd_addref, self.library.bdd_delref
        self.collect = self.library.bdd_gbc

    def collections(self):
        statistics = (c_int * 10)()
        self.library.bdd_stats(statistics)
        return statistics[8]

    def literal(self, variable, value):
        return self.call("bdd_ithvar" if value else "bdd_nithvar", variable)

    def apply(self, operator, f, g):
        return self.library.bdd_apply(f, g, operator)

    def children(self, f):
        return [self.library.bdd_low(f), self.library.bdd_high(f)] if f > 1 else []

    def look(self, f):
        return self.call("bdd_satcount", f, result=c_double), self.library.bdd_nodecount(f)


class Cudd(Package):
    operators, deref = ["bddAnd", "bddXor", "bddOr"], "RecursiveDeref"

    def __init__(self, path):
        super().__init__(path)
        self.dd = c_void_p(self.node("Init", VARIABLES, VARIABLES, 2, 256, None))

    def node(self, name, *arguments):
        return self.call(f"Cudd_{name}", *arguments, result=c_void_p)

    def hold(self, f):
        self.node("Ref", c_void_p(f))

    def release(self, f):
        self.node(self.deref, self.dd, c_void_p(f))

    def collect(self):
        """A program cannot ask for that."""

    def collections(self):
        return self.call("Cudd_ReadGarbageCollections", self.dd)

    def literal(self, variable, value):
        return self.node("bddIthVar", self.dd, variable) ^ (1 - value)

    def apply(self, operator, f, g):
        return self.node(self.operators[operator], self.dd, c_void_p(f), c_void_p(g))

    def children(self, f):
        is_leaf = self.call("Cudd_IsConstant", c_void_p(f))
        return [] if is_leaf else [self.node(name, c_void_p(f)) for name in "ET"]

    def look(self, f):
        count = self.call("Cudd_CountMinterm", self.dd, c_void_p(f), VARIABLES, result=c_double)
        return count, self.call("Cudd_DagSize", c_void_p(f))


class CuddZdds(Cudd):
    operators, deref = ["zddIntersect", "zddDiff", "zddUnion"], "RecursiveDerefZdd"

    @functools.cache
    def literal(self, variable, value):
        everything = c_void_p(self.node("ReadZddOne", self.dd, 0))
        self.hold(f := self.node("zddSubset0", self.dd, everything, variable))
        self.hold(f := self.node("zddChange", self.dd, c_void_p(f), variable) if value else f)
        return f


def step(package, handles, command, *arguments):
    """Operands are positions in `handles`, which gets each result."""
    if command == "literal":
        handles.append(package.literal(*arguments))
    elif command == "apply":
        handles.append(package.apply(arguments[0], *(handles[i] for i in arguments[1:])))
    elif command == "child":
        f = handles[arguments[0]]
        handles.append((package.children(f) or [f, f])[arguments[1]])
    else:
        return getattr(package, command)(*(handles[i] for i in arguments))


class Writer:
    def __init__(self, make, path):
        self.package, self.random = make(path), random.Random(1)
        self.program, self.handles, self.held = [], [], []
        self.valid, self.collections, self.survivors = [], 0, 0

    def do(self, *command):
        count = len(self.handles)
        answer = step(self.package, self.handles, *command)
        self.program.append((command, answer if command[0] == "look" else None))
        if self.collections != self.package.collections():
            self.collections = self.package.collections()
            nodes = self.nodes_below([self.handles[i] for i in self.held])
            self.valid = [i for i in self.valid if self.handles[i] in nodes]
            self.survivors += len(self.valid)
        self.valid += range(count, len(self.handles))
        return count

    def nodes_below(self, open_nodes):
        seen = set()
        while open_nodes:
            if (f := open_nodes.pop()) not in seen:
                seen.add(f)
                open_nodes += self.package.children(f)
        return seen

    def hold(self, position):
        self.held.append(position)
        self.do("hold", position)
        return position

    def release(self, position):
        self.held.remove(position)
        self.do("release", position)

    def run_of_literals(self, f):
        """Runs make chains, in which the other kinds hide a node."""
        first, operator, value = (self.random.randrange(n) for n in (VARIABLES, 3, 2))
        for variable in reversed(range(first, min(first + 5, VARIABLES))):
            longer = self.hold(self.do("apply", operator, self.do("literal", variable, value), f))
            self.release(f)
            f = longer
        return f

    def round(self):
        chance = self.random
        f = self.hold(self.do("literal", chance.randrange(VARIABLES), 1))
        for _ in range(3):
            other = self.hold(self.do("literal", chance.randrange(VARIABLES), 1))
            other = self.run_of_literals(other)
            self.hold(self.do("apply", chance.randrange(3), f, other))
            f = self.held[-1]
        f = self.hold(self.do("apply", chance.choice([1, 2]), f, chance.choice(self.held)))
        for _ in range(chance.randrange(12)):
            f = self.do("child", f, chance.randrange(2))
        careless = self.do("apply", 0, *chance.sample(self.held, 2))
        if isinstance(self.package, Cudd):  # It aborts if it collects a result that was never held.
            self.release(self.hold(careless))
        while len(self.held) > 12:
            self.release(chance.choice(self.held))
        if chance.random() < 0.02:
            self.do("collect")
        for position in chance.sample(self.valid, 8):
            self.do("look", position)


def write(make, path):
    writer = Writer(make, path)
    for _ in range(400):
        writer.round()
    assert writer.collections > 2 and writer.survivors > 100
    return writer.program


def run(make, path, program):
    package, handles = make(path), []
    for number, (command, answer) in enumerate(program):
        assert answer in (step(package, handles, *command), None), f"step {number}: {command}"
    return package.collections()


@functools.cache
def program_for(make, path):
    return in_child(write, make, path)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "make, ours, theirs",
    [(Buddy, test_buddy.OURS, test_buddy.THEIRS)]
    + [(make, test_cudd.OURS, path) for make in (Cudd, CuddZdds) for path in test_cudd.WHEEL[:1]],
)
def test_a_handle_lasts_wherever_the_real_package_keeps_it(make, ours, theirs, kind, monkeypatch):
    monkeypatch.setenv("CHAINDD_KIND", kind)
    assert in_child(run, make, ours, program_for(make, theirs)) > 0
