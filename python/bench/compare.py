"""Times the same Python code on chaindd and its peers, and checks that the answers agree."""

import argparse
import csv
import dataclasses
import importlib
import multiprocessing
import os
import pathlib
import sys
import time
import timeit
from collections.abc import Callable, Sequence
from typing import Any

import families
import games
from rounds import Row, installed, rows


@dataclasses.dataclass
class Package:
    """What a workload needs beside the operators `~`, `&` and `|`."""

    variables: list[Any]
    true: Any
    false: Any
    xor: Callable[[Any, Any], Any]
    count: Callable[[Any], Any]
    # Given the current and the next variables, makes the function from (states, relation) to image.
    imager: Callable[[Sequence[int], Sequence[int]], Callable[[Any, Any], Any]]


def like_dd(module: Any, size: int) -> Package:
    """dd.cudd or its stand-in, in a fixed order."""
    bdd = module.BDD()
    bdd.configure(reordering=False)
    names = [f"v{i}" for i in range(size)]
    bdd.declare(*names)

    def imager(now: Sequence[int], then: Sequence[int]) -> Callable[[Any, Any], Any]:
        old = {names[i] for i in now}
        back = {names[j]: names[i] for i, j in zip(now, then)}
        return lambda states, step: bdd.let(back, module.and_exists(states, step, old))

    return Package(
        [bdd.var(name) for name in names],
        bdd.true,
        bdd.false,
        lambda f, g: bdd.apply("xor", f, g),
        lambda f: bdd.count(f, size),
        imager,
    )


def oxidd(size: int) -> Package:
    """With complement edges like the others, and tables that hold every workload."""
    module = importlib.import_module("oxidd.bcdd")
    conjunction = importlib.import_module("oxidd.util").BooleanOperator.AND
    manager = module.BCDDManager(1 << 25, 1 << 20, 1)
    variables = [manager.var(i) for i in manager.add_vars(size)]

    def imager(now: Sequence[int], then: Sequence[int]) -> Callable[[Any, Any], Any]:
        old = manager.true()
        for i in reversed(now):
            old &= variables[i]
        back = variables[0].make_substitution([(j, variables[i]) for i, j in zip(now, then)])
        return lambda states, step: states.apply_exists(conjunction, step, old).substitute(back)

    return Package(
        variables,
        manager.true(),
        manager.false(),
        lambda f, g: f ^ g,
        lambda f: f.sat_count(size),
        imager,
    )


PACKAGES: dict[str, Callable[[int], Package]] = {
    "chaindd.dd": lambda size: like_dd(importlib.import_module("chaindd.dd"), size),
    "dd.cudd": lambda size: like_dd(importlib.import_module("dd.cudd"), size),
    "oxidd": oxidd,
}


def queens(make: Callable[[int], Package], n: int) -> tuple[Package, Any]:
    """Row by row, some square holds a queen that no other attacks."""
    p = make(n * n)
    board = p.true
    for row in range(n):
        somewhere = p.false
        for column in range(n):
            here = p.true
            for square in reversed(range(n * n)):
                down, across = abs(square // n - row), abs(square % n - column)
                if down == 0 or across in (0, down):
                    here &= ~p.variables[square] if down or across else p.variables[square]
            somewhere |= here
        board &= somewhere
    return p, board


def multiplier(make: Callable[[int], Package], n: int) -> tuple[Package, Any]:
    """All bits of an array multiplier. The answer is the middle one."""
    p = make(2 * n)
    bits = [p.false] * (2 * n)
    for i in range(n):
        carry = p.false
        for j in range(n):
            term = p.variables[j] & p.variables[n + i]
            half = p.xor(bits[i + j], term)
            bits[i + j], carry = p.xor(half, carry), (bits[i + j] & term) | (half & carry)
        bits[i + n] = carry
    return p, bits[n]


def pegs(make: Callable[[int], Package], width: int) -> tuple[Package, Any]:
    """Breadth-first search of peg solitaire on four rows, with one relation for all jumps."""
    holes = 4 * width
    p = make(2 * holes)
    now, then = p.variables[::2], p.variables[1::2]
    lines = [(h, h + 4, h + 8) for h in range(holes - 8)]
    lines += [(h, h + 1, h + 2) for h in range(holes) if h % 4 < 2]
    step = p.false
    for start, over, end in lines + [line[::-1] for line in lines]:
        jump = now[start] & now[over] & ~now[end] & ~then[start] & ~then[over] & then[end]
        for hole in reversed(range(holes)):
            if hole not in (start, over, end):
                jump &= ~p.xor(now[hole], then[hole])
        step |= jump
    reached = p.true
    for hole in reversed(range(holes)):
        reached &= ~now[hole] if hole == 5 else now[hole]
    image = p.imager(range(0, 2 * holes, 2), range(1, 2 * holes, 2))
    frontier = reached
    while frontier != p.false:
        frontier = image(frontier, step) & ~reached
        reached |= frontier
    return p, reached


# Each with its size, and the size for a smoke test.
WORKLOADS = {"queens": (queens, 11, 6), "multiplier": (multiplier, 12, 6), "pegs": (pegs, 6, 3)}
CALLS = [
    "u & v",
    "u | v",
    "~u",
    "u == v",
    "u <= v",
    "hash(u)",
    "bdd.var('a')",
    "bdd.ite(u, v, w)",
    "bdd.apply('xor', u, v)",
    "bdd.exist(['a'], u)",
    "bdd.let({'a': 'd'}, u)",
    "bdd.let({'a': True}, u)",
    "bdd.count(u)",
    "bdd.support(u)",
    "bdd.pick(u)",
    "bdd.add_expr('a & b')",
    "u.low",
    "u.var",
    "u.negated",
    "len(u)",
]


def time_workload(package: str, name: str, size: int) -> tuple[float, float]:
    """The seconds from making the manager to having the result, and that result's count."""
    importlib.import_module(package)
    start = time.perf_counter()
    made, result = WORKLOADS[name][0](PACKAGES[package], size)
    return time.perf_counter() - start, float(made.count(result))


def time_call(package: str, call: str, number: int) -> tuple[float, float]:
    """The seconds of one call on functions of two variables."""
    bdd = importlib.import_module(package).BDD()
    bdd.declare(*"abcd")
    names = {"bdd": bdd, "u": bdd.add_expr("a & !b"), "v": bdd.add_expr("b | c"), "w": bdd.var("d")}
    return min(timeit.repeat(call, globals=names, number=number, repeat=5)) / number, 0


def main() -> None:
    """Writes bench-python.csv."""
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--out", type=pathlib.Path, default=pathlib.Path("out/bench"))
    parser.add_argument("--repeat", type=int, default=3)
    parser.add_argument("--smoke", action="store_true", help="tiny sizes")
    every = ["calls", *WORKLOADS, "games", "families"]
    parser.add_argument("--workload", help=f"a list of: {', '.join(every)}")
    options, _ = parser.parse_known_args()  # `make bench` passes those of chaindd-bench too.
    wanted = options.workload.split(",") if options.workload else every
    packages = ["chaindd.dd", *filter(installed, list(PACKAGES)[1:])]
    table: list[Row] = []
    for call in CALLS if "calls" in wanted else []:
        number = 10 if options.smoke else 2000
        table += rows(
            call,
            [p for p in packages if p != "oxidd"],
            options.repeat,
            lambda package: time_call(package, call, number),
        )
    players: dict[str, tuple[str, str | None]] = {p: (p, None) for p in packages if p != "oxidd"}
    if folder := os.environ.get("CHAINDD_OPTIMISED_DD"):
        if not list(pathlib.Path(folder).glob("dd/cudd.*.so")):
            sys.exit(f"there is no dd/cudd.*.so in {folder}")
        players["optimised CUDD"] = ("dd.cudd", folder)
    # Each run gets a process of its own.
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        for name in filter(wanted.__contains__, WORKLOADS):
            size = WORKLOADS[name][2] if options.smoke else WORKLOADS[name][1]
            table += rows(
                f"{name}-{size}",
                packages,
                options.repeat,
                lambda package: pool.apply(time_workload, (package, name, size)),
            )
        for path in games.files(options.smoke) if "games" in wanted else []:
            table += rows(
                f"game {path.stem}",
                list(players),
                options.repeat,
                lambda label: pool.apply(games.time_game, (*players[label], path)),
            )
        for name in families.OPERATIONS if "families" in wanted else []:
            table += rows(
                f"family {name}",
                ["chaindd", *filter(installed, ["graphillion"])],
                options.repeat,
                lambda package: pool.apply(families.time_operation, (package, name, options.smoke)),
            )
    if table:
        options.out.mkdir(parents=True, exist_ok=True)
        with open(options.out / "bench-python.csv", "w", newline="") as file:
            writer = csv.DictWriter(file, list(table[0]), lineterminator="\n")
            writer.writeheader()
            writer.writerows(table)


if __name__ == "__main__":
    main()
