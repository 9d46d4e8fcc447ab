"""The BuDDy layer against Debian's BuDDy, call by call."""

import ctypes
import re

import pytest
from calls import KINDS, LAYERS, Player, assert_alike, ints, printed, table

OURS, THEIRS = LAYERS / "libbdd.so.0", "libbdd.so.0"
HANDLER = ctypes.CFUNCTYPE(None, ctypes.c_int)

# f function, s set, c cube, v variable, o operator, b bit, p pair, d domain, n small number,
# V and D lists of variables and domains, w vector; results: also int, real, text and array.
CALLS = table("""
    ff:f    bdd_and bdd_or bdd_xor bdd_imp bdd_biimp bdd_constrain bdd_simplify
    f:f     bdd_not bdd_support bdd_satone bdd_fullsatone
    ffo:f   bdd_apply bdd_apply
    fff:f   bdd_ite bdd_ite
    fs:f    bdd_exist bdd_forall bdd_unique
    ffos:f  bdd_appex bdd_appall bdd_appuni
    fc:f    bdd_restrict bdd_exist
    ffv:f   bdd_compose
    fp:f    bdd_replace bdd_veccompose
    fsb:f   bdd_satoneset
    v:f     bdd_ithvar bdd_nithvar
    V:f     bdd_makeset
    pvv:i   bdd_setpair
    vv:i    bdd_swapvar
    v:i     bdd_var2level bdd_level2var
    f:i     bdd_var bdd_nodecount
    f:r     bdd_satcount bdd_satcountln bdd_pathcount
    fs:r    bdd_satcountset bdd_satcountlnset
    f:a     bdd_varprofile
    f:t     bdd_fprintset bdd_fprintdot bdd_save
    dn:f    fdd_ithvar
    d:f     fdd_ithset fdd_domain
    dd:f    fdd_equals
    D:f     fdd_makeset
    fd:i    fdd_scanvar
    pdd:i   fdd_setpair
    d:i     fdd_varnum fdd_domainsize
    ww:w    bvec_add bvec_sub bvec_mul
    wnf:w   bvec_shlfixed bvec_shrfixed
    fww:w   bvec_ite
    d:w     bvec_varfdd
    ww:f    bvec_lth bvec_lte bvec_gth bvec_gte bvec_equ bvec_neq
    w:i     bvec_isconst bvec_val
""")


class Vector(ctypes.Structure):
    _fields_ = [("bitnum", ctypes.c_int), ("bitvec", ctypes.POINTER(ctypes.c_int))]


def renumbered(name, text):
    """The numbers of nodes are each library's own, so they are given again as they appear."""
    places = {
        "bdd_fprintset": r"$^",
        "bdd_fprintdot": r"(?m)^\d+|(?<=> )\d+",
        "bdd_save": r"(?m)^\d+(?=( \d+){3}$)|(?<= )\d+(?=( \d+)?$)",
    }
    numbers = {"0": "0", "1": "1"}
    head, *rest = text.split("\n", 1)

    def number(found):
        return numbers.setdefault(found[0], str(len(numbers)))

    return head, [re.sub(places[name], number, lines) for lines in rest]


class Buddy(Player):
    def __init__(self, library, seed):
        super().__init__(library, seed)
        self.errors = []
        self.on_error = HANDLER(self.errors.append)
        library.bdd_init(100_000, 1000)
        library.bdd_error_hook(self.on_error)
        library.bdd_gbc_hook(None)
        library.fdd_extdomain(ints([6, 6, 3]), 3)
        self.pool = [library.bdd_ithvar(i % 8) for i in range(16)]
        self.pair = ctypes.c_void_p(self.call("bdd_newpair", result=ctypes.c_void_p))

    def arguments(self, letter):
        below, library = self.random.randrange, self.library
        if letter in "VDsc":
            count = 3 if letter == "D" else 8
            some = self.random.sample(range(count), below(4))
            if letter in "VD":
                return ints(some), len(some)
            value = below(8) if letter == "c" else -1
            return [library.bdd_addref(library.bdd_ibuildcube(value, len(some), ints(some)))]
        if letter == "w":
            return [Vector(3, ints(self.random.choices(self.pool, k=3)))]
        # Some numbers are out of range.
        bounds = {"v": 9, "o": 11, "b": 2, "d": 4, "n": 7}
        others = {"f": self.random.choice([0, 1] + 3 * self.pool), "p": self.pair}
        return [below(bounds[letter]) if letter in bounds else others[letter]]

    def keep(self, f):
        """Its paths, from a walk, and which functions of the pool have its number."""
        self.library.bdd_addref(f)
        shown = self.walk(f), [f == g for g in self.pool]
        mixed = self.library.bdd_addref(self.library.bdd_xor(f, self.random.choice(self.pool)))
        self.library.bdd_delref(f)
        self.pool.append(mixed if mixed > 1 else self.library.bdd_ithvar(0))
        self.library.bdd_delref(self.pool.pop(self.random.randrange(16)))
        return shown

    def walk(self, f):
        low, high = self.library.bdd_low, self.library.bdd_high
        return f if f < 2 else (self.library.bdd_var(f), self.walk(low(f)), self.walk(high(f)))

    def outcome(self, name, arguments, result):
        if result == "t":
            value = renumbered(name, printed(lambda file: self.call(name, file, *arguments)))
        elif result == "a":
            value = self.call(name, *arguments, result=ctypes.POINTER(ctypes.c_int))[:8]
        elif result == "w":
            vector = self.call(name, *arguments, result=Vector)
            value = [self.walk(vector.bitvec[i]) for i in range(vector.bitnum)]
            self.library.bvec_free(vector)
        else:
            number = ctypes.c_double if result == "r" else ctypes.c_int
            value = self.call(name, *arguments, result=number)
        errors, self.errors[:] = self.errors[:1], []
        self.library.bdd_clear_error()
        return errors or (self.keep(value) if result == "f" else value)


def trace(path, seed):
    library = ctypes.CDLL(path)
    player = Buddy(library, seed)
    for _ in range(8):
        player.play(CALLS, 100)
        library.bdd_gbc()
        library.bdd_freepair(player.pair)
        player.pair = ctypes.c_void_p(player.call("bdd_newpair", result=ctypes.c_void_p))
    library.bdd_done()
    return player.seen


@pytest.mark.parametrize("kind", KINDS)
def test_random_calls_give_what_they_give_in_buddy(kind, monkeypatch):
    monkeypatch.setenv("CHAINDD_KIND", kind)
    assert_alike(trace, OURS, THEIRS, kind)
