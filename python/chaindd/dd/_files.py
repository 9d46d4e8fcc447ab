"""dd's JSON and pickle files, which list nodes as (level, low, high) under their numbers."""

from __future__ import annotations

import json
import os
import pathlib
import pickle
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, NoReturn

from .. import _core, _display, _files
from ..errors import Error, InputError, UsageError
from ._function import Function, nodes_below, regular

if TYPE_CHECKING:
    from ._manager import BDD

Path = str | os.PathLike[str]
Roots = list[Function] | dict[str, Function]

_PICTURES = ("dot", "pdf", "png", "svg")
_TYPES = (*_PICTURES, "json", "pickle", "dddmp", "cdd")


def _type_of(path: Path) -> str:
    extension = pathlib.Path(path).suffix[1:].lower()
    return "pickle" if extension == "p" else extension


def dump(bdd: BDD, path: Path, roots: Iterable[Function] | Roots, filetype: str | None) -> None:
    """Writes the file whole or not at all."""
    filetype = filetype or _type_of(path)
    if filetype not in _TYPES:
        raise UsageError(f"{path}: the file type {filetype!r} is none of {', '.join(_TYPES)}")
    named: Roots = dict(roots) if isinstance(roots, Mapping) else list(roots)
    functions = list(named.values()) if isinstance(named, dict) else named
    for u in functions:
        bdd._check(u)
    if filetype in _PICTURES:
        _display.draw(named or bdd.true, path, format=filetype)
    elif filetype in ("json", "pickle"):
        _core._write_file(pathlib.Path(path), _node_table(bdd, named, functions, filetype))
    else:
        _files.save(path, named, format=filetype)


def _node_table(bdd: BDD, roots: Roots, functions: list[Function], filetype: str) -> bytes:
    numbers = {bdd.true: 1}

    def number(u: Function) -> int:
        return -numbers[regular(u)] if u.negated else numbers[u]

    table = {}
    for node in nodes_below(functions):
        numbers[node] = len(numbers) + 1
        table[numbers[node]] = (node.level, number(node.low), number(node.high))
    listed: object = list(map(number, functions))
    if isinstance(roots, dict):
        listed = dict(zip(roots, map(number, functions)))
    if filetype == "pickle":
        leaf = {1: (len(bdd.vars), None, None)}
        return pickle.dumps({"vars": bdd.var_levels, "succ": leaf | table, "roots": listed}, 2)
    # dd reads these a line at a time.
    lines = [f'"level_of_var": {json.dumps(bdd.var_levels)}', f'"roots": {json.dumps(listed)}']
    for key, (level, *edges) in table.items():
        children = [{1: "T", -1: "F"}.get(edge, edge) for edge in edges]
        lines.append(f'"{key}": {json.dumps([level, *children])}')
    return ("{\n" + ",\n".join(lines) + "\n}\n").encode()


class _PlainUnpickler(pickle.Unpickler):
    def find_class(self, module: str, name: str) -> NoReturn:
        raise pickle.UnpicklingError(f"it names {module}.{name}, and dd's files hold only data")


def read_pickle(path: Path) -> Any:
    """Reads numbers, strings and containers, and runs no code."""
    with open(path, "rb") as file:
        try:
            return _PlainUnpickler(file).load()
        except (pickle.UnpicklingError, EOFError, ValueError, LookupError, TypeError) as error:
            raise InputError(f"{path}: not a pickle of dd: {error}") from error


def load(bdd: BDD, path: Path) -> Roots:
    """Declares the variables that are new, in the file's order."""
    filetype = _type_of(path)
    if filetype not in ("json", "pickle"):
        model = _files.load(path, bdd.kind)
        used = frozenset().union(*(output.support() for output in model.outputs))
        bdd.declare(*(str(var) for var in model.manager.order() if var in used))
        return [bdd._imported(output) for output in model.outputs]
    try:
        if filetype == "pickle":
            data = read_pickle(path)
            return _built(bdd, data["vars"], data["succ"], data["roots"])
        data = json.loads(pathlib.Path(path).read_bytes())
        levels, roots = data.pop("level_of_var"), data.pop("roots")
        return _built(bdd, levels, {int(key): node for key, node in data.items()}, roots)
    except (Error, OSError):
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"{path}: not a file of dd: {type(error).__name__}: {error}") from error


def _built(bdd: BDD, levels: dict[str, int], table: dict[int, Any], roots: Any) -> Roots:
    names = {level: name for name, level in levels.items()}
    bdd.declare(*(names[level] for level in sorted(names)))
    made: dict[object, Function] = {1: bdd.true, "T": bdd.true, "F": bdd.false}

    def function(edge: int | str) -> Function:
        return ~made[-edge] if isinstance(edge, int) and edge < 0 else made[edge]

    for key, (level, low, high) in sorted(table.items(), key=lambda item: -int(item[1][0])):
        if low is not None:
            made[key] = bdd.var(names[level]).ite(function(high), function(low))
    if isinstance(roots, dict):
        return {name: function(edge) for name, edge in roots.items()}
    return [function(edge) for edge in roots or ()]
