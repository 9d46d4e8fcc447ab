"""dd's JSON and pickle files, which list nodes as (level, low, high) under their numbers."""

from __future__ import annotations

import json
import os
import pathlib
import pickle
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, NoReturn

from .. import _core, _display, _files
from ..errors import Error, InputError, TooLargeError, UsageError
from ._function import Function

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
        try:
            _display.draw(named or bdd.true, path, format=filetype)
        except TooLargeError:
            if filetype != "dot":
                raise
            _display.draw(named, path, format="plain-dot")
    elif filetype in ("json", "pickle"):
        _core._write_file(pathlib.Path(path), _listing(bdd, named, functions, filetype))
    else:
        _files.save(path, named, format=filetype)


def _listing(bdd: BDD, roots: Roots, functions: list[Function], filetype: str) -> bytes:
    nodes, edges = _core._node_table(functions) if functions else ([], [])
    table = {key: (bdd.level_of(var), low, high) for key, (var, low, high) in enumerate(nodes, 2)}
    listed = dict(zip(roots, edges)) if isinstance(roots, dict) else edges
    if filetype == "pickle":
        leaf = {1: (len(bdd.vars), None, None)}
        return pickle.dumps({"vars": bdd.var_levels, "succ": leaf | table, "roots": listed}, 2)
    # dd reads these a line at a time.
    lines = [f'"level_of_var": {json.dumps(bdd.var_levels)}', f'"roots": {json.dumps(listed)}']
    for key, (level, *pair) in table.items():
        children = [{1: "T", -1: "F"}.get(edge, edge) for edge in pair]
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
            return _loaded(bdd, data["vars"], data["succ"], data["roots"])
        data = json.loads(pathlib.Path(path).read_bytes())
        levels, roots = data.pop("level_of_var"), data.pop("roots")
        return _loaded(bdd, levels, {int(key): node for key, node in data.items()}, roots)
    except (Error, OSError):
        raise
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        raise InputError(f"{path}: not a file of dd: {type(error).__name__}: {error}") from error


def _loaded(bdd: BDD, levels: dict[str, int], table: dict[int, Any], roots: Any) -> Roots:
    names = {level: name for name, level in levels.items()}
    bdd.declare(*(names[level] for level in sorted(names)))
    lowest_first = sorted(table.items(), key=lambda item: -int(item[1][0]))
    nodes = [(key, (names[level], low, high)) for key, (level, low, high) in lowest_first if high]
    if isinstance(roots, dict):
        return dict(zip(roots, built(bdd, nodes, roots.values())))
    return built(bdd, nodes, roots or ())


def built(bdd: Any, nodes: Iterable[tuple[int, Any]], roots: Iterable[int]) -> list[Any]:
    """Builds numbered (variable, low, high), children first, in a manager of either package."""
    made = {1: bdd.true, "T": bdd.true, "F": bdd.false}

    def function(edge: int | str) -> Any:
        return ~made[-edge] if isinstance(edge, int) and edge < 0 else made[edge]

    for key, (var, low, high) in nodes:
        made[key] = bdd.ite(bdd.var(var), function(high), function(low))
    return [function(edge) for edge in roots]
