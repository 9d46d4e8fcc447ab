"""Safety games in SYNTCOMP's AIGER format, solved with automatic reordering on."""

import importlib
import os
import pathlib
import re
import sys
import time
from typing import Any


def files(is_smoke: bool) -> list[pathlib.Path]:
    """The .aag files in the data folder's `games`, or for a smoke test the smallest."""
    folder = pathlib.Path(os.environ.get("CHAINDD_DATA", "."), "games")
    found = sorted(folder.glob("*.aag"))
    if not found:
        print(f"the games are left out: there is no .aag file in {folder}", file=sys.stderr)
    return sorted(found, key=os.path.getsize)[:1] if is_smoke else found


class Game:
    """The controller picks its inputs after the environment, and must keep the output at 0."""

    def __init__(self, path: pathlib.Path) -> None:
        header, *lines = (line.split() for line in path.read_text().splitlines())
        inputs, latches, outputs, gates = map(int, header[2:6])
        body = [list(map(int, line)) for line in lines[: inputs + latches + outputs + gates]]
        self.inputs = [line[0] for line in body[:inputs]]
        self.next = {line[0]: line[1] for line in body[inputs:][:latches]}
        self.error = body[inputs + latches][0]
        self.gates = {line[0]: line[1:] for line in body[-gates:]}
        symbols = re.findall(r"^i(\d+) controllable_", path.read_text(), re.MULTILINE)
        self.controlled = [self.inputs[int(position)] for position in symbols]

    def functions(self, bdd: Any) -> tuple[dict[str, Any], Any]:
        """The next value of each latch, and the output."""
        known = {0: bdd.false} | {v: bdd.var(f"v{v}") for v in [*self.inputs, *self.next]}

        def function_of(literal: int) -> Any:
            signal = literal - literal % 2
            if signal not in known:
                left, right = map(function_of, self.gates[signal])
                known[signal] = left & right
            return known[signal] if literal == signal else ~known[signal]

        result = {f"v{v}": function_of(f) for v, f in self.next.items()}, function_of(self.error)
        known.clear()  # The recursive closure would keep every gate alive, and sifting busy.
        return result

    def solve(self, bdd: Any) -> tuple[bool, int]:
        """Whether the controller wins, and the rounds of the fixed point that told."""
        bdd.declare(*(f"v{v}" for v in [*self.inputs, *self.next]))
        step, error = self.functions(bdd)
        controller = [f"v{v}" for v in self.controlled]
        environment = [f"v{v}" for v in self.inputs if v not in self.controlled]
        start = bdd.cube({latch: False for latch in step})
        lost, rounds = bdd.false, 0
        while start & lost == bdd.false:
            forced = bdd.exist(environment, bdd.forall(controller, error | bdd.let(step, lost)))
            if forced <= lost:
                return True, rounds
            lost, rounds = lost | forced, rounds + 1
        return False, rounds


def time_game(package: str, folder: str | None, path: pathlib.Path) -> tuple[float, object]:
    """The seconds from making the manager to the verdict, and that verdict.

    The package comes from `folder`, if there is one.
    """
    sys.path[:0] = [folder] if folder else []
    module, game = importlib.import_module(package), Game(path)
    sys.setrecursionlimit(len(game.gates) + 1000)
    start = time.perf_counter()
    bdd = module.BDD()
    bdd.configure(reordering=True)
    verdict = game.solve(bdd)
    return time.perf_counter() - start, verdict
