"""Seeded sequences of calls, which a layer and its original must answer alike.

A table gives each call's result and arguments as letters, such as "ff:f" for two functions that
give a third. A subclass of Player says what its letters mean.
"""

import ctypes
import multiprocessing
import os
import random
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

KINDS = ["bdd", "cbdd", "zdd", "czdd", "bdd-ce", "cbdd-ce"]
BIN = Path(os.environ["CHAINDD_PROGRAM"]).parent
LAYERS = BIN.parent / "lib/chaindd"
LIBC = ctypes.CDLL(None)
LIBC.open_memstream.restype = ctypes.c_void_p


def ints(values):
    return (ctypes.c_int * max(len(values), 1))(*values)


def printed(write):
    """What `write` prints to the FILE that it is given."""
    text, size = ctypes.c_char_p(), ctypes.c_size_t()
    file = ctypes.c_void_p(LIBC.open_memstream(ctypes.byref(text), ctypes.byref(size)))
    write(file)
    LIBC.fclose(file)
    return text.value.decode()


def table(text):
    """From lines of a signature and the names that have it."""
    lines = [line.split() for line in text.strip().splitlines()]
    return [(name, *signature.split(":")) for signature, *names in lines for name in names]


class Player:
    """Plays a table on one library. `seen` gets all that a program could see."""

    def __init__(self, library, seed):
        self.library, self.random, self.seen = library, random.Random(seed), []

    def call(self, name, *arguments, result=ctypes.c_int):
        function = getattr(self.library, name)
        function.restype = result
        return function(*arguments)

    def play(self, calls, count):
        for name, parameters, result in self.random.choices(calls, k=count):
            arguments = [value for letter in parameters for value in self.arguments(letter)]
            self.seen.append((name, self.outcome(name, arguments, result)))


def in_child(work, *arguments):
    """Each library gets a process of its own, since both have global state and the same names."""
    with ProcessPoolExecutor(1, multiprocessing.get_context("fork")) as child:
        return child.submit(work, *arguments).result()


def assert_alike(trace, ours, theirs, kind):
    """SEEDS in the environment asks for a longer comparison."""
    for number in range(int(os.environ.get("SEEDS", 1))):
        traces = [in_child(trace, library, f"{kind} {number}") for library in (ours, theirs)]
        for step, (our_step, their_step) in enumerate(zip(*traces, strict=True)):
            assert our_step == their_step, f"seed {number}, step {step}"
