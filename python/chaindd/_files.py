"""Loading and saving."""

import contextlib
import dataclasses
import io
import operator
import os
import pathlib
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import IO, Any

from . import _core
from ._core import Function, Manager
from .errors import Note, UsageError, _in_python_terms

Path = str | os.PathLike[str]
Source = Path | IO[str] | IO[bytes]
Order = Path | Iterable[str] | Manager
Progress = Callable[[dict[str, float]], object]


@dataclasses.dataclass(frozen=True)
class Model:
    """The functions of a file. `model["carry"]` is the output of that name."""

    manager: Manager
    outputs: list[Function]
    output_names: list[str]

    def __getitem__(self, name: str) -> Function:
        if name not in self.output_names:
            raise KeyError(name)
        return self.outputs[self.output_names.index(name)]


Functions = Function | Iterable[Function] | Mapping[str, Function] | Model


def with_names(functions: Functions) -> tuple[list[Function], list[str]]:
    """The functions, and their names or none."""
    if isinstance(functions, Model):
        return functions.outputs, functions.output_names
    if isinstance(functions, Mapping):
        return list(functions.values()), list(functions)
    return [functions] if isinstance(functions, Function) else list(functions), []


def listed(names: str | Iterable[str]) -> list[str]:
    """One name is not a list of its letters."""
    found = [names] if isinstance(names, str) else list(names)
    for name in found:
        if not isinstance(name, (str, bytes)):
            raise TypeError(f"a name must be a string, not {name!r}; str() makes one")
    return found


def warn(notes: Iterable[str]) -> None:
    """Warns in the name of whoever called the caller."""
    for note in notes:
        warnings.warn(_in_python_terms(note), Note, stacklevel=3)


def request(source: Source, order: Order = "auto", **options: Any) -> _core._Request:
    """What the native module needs to read one input."""
    if isinstance(order, Manager):
        order = [order.name(variable) for variable in order.order()]
    elif isinstance(order, (str, os.PathLike)):
        order = order if order in ("auto", "file", "fanin", "comments") else pathlib.Path(order)
    else:
        order = list(order)
    options["order"] = order
    for name in options.keys() & {"outputs", "variables"}:
        options[name] = listed(options[name])
    given = options.get("parameters") or {}
    options["parameters"] = {name: operator.index(value) for name, value in given.items()}
    if isinstance(source, (str, bytes, os.PathLike)):
        path = os.fsdecode(source)
        os.stat(_core._filled_in(pathlib.Path(path), options["parameters"]))  # FileNotFoundError
        return _core._Request(pathlib.Path(path), **options)
    if not hasattr(source, "read"):
        raise TypeError(f"expected a path or an open file, not {type(source).__name__}")
    data = source.read()
    return _core._Request(data.encode() if isinstance(data, str) else bytes(data), **options)


def load(
    source: Source,
    kind: str | None = None,
    *,
    manager: Manager | None = None,
    format: str | None = None,
    order: Order = "auto",
    outputs: Iterable[str] = (),
    variables: Iterable[str] = (),
    top: str = "",
    reorder: str = "none",
    threads: int | None = None,
    memory_limit: int | None = None,
    time_limit: float | None = None,
    progress: Progress | None = None,
    parameters: Mapping[str, int] | None = None,
) -> Model:
    """Builds a circuit, formula or saved diagram. What a reader passes over is a `Note` warning.

    source: a path, or an open file.
    kind: of the new manager; "cbdd-ce" by default.
    manager: one to build in instead, under its own limits and callback. Variables are matched by
        name, and the others are added.
    format: such as "blif" or "cnf"; by default the path's extension.
    order: "auto", "file", "fanin", "comments", an order file, all names top first, or a manager
        to follow.
    outputs: those to build; by default all.
    variables: those of an expression, a set or a file of Graphillion; by default its own.
    top: the BLIF model to build.
    reorder: "sift" once when built, or "auto" also while building.
    threads, memory_limit, time_limit, progress: as the setters of `Manager`, for the building.
    parameters: the member of a family, such as {"k": 8} for "perm{k}.cnf" or for a formula in k.
    """
    if manager is not None:
        if kind not in (None, manager.kind) or (memory_limit, time_limit, progress) != (None,) * 3:
            raise UsageError("an existing manager has its own kind, limits and progress callback")
    asked = request(
        source,
        order,
        format=format,
        outputs=outputs,
        variables=variables,
        top=top,
        reorder=reorder,
        threads=threads,
        memory_limit=memory_limit,
        time_limit=time_limit,
        progress=progress,
        parameters=parameters,
    )
    model = Model(*(asked.load(kind or "cbdd-ce") if manager is None else asked.load_into(manager)))
    warn(asked.notes())
    return model


def parse(
    expression: str, kind: str | None = None, *, manager: Manager | None = None, **parameters: int
) -> Function:
    """The function of an expression such as "a & !b | c", with its variables as they appear.

    Further arguments pick the member of a family: parse("or(i in 1..k: x[i] & y[i])", k=8).
    """
    text = io.StringIO(expression)
    model = load(text, kind, manager=manager, format="expr", order="file", parameters=parameters)
    return model.outputs[0]


def save(path: Path, functions: Functions, *, format: str | None = None) -> None:
    """Writes .cdd, .dddmp, .blif or .cmd, whole or not at all. A mapping names the outputs."""
    warn(_core._save(pathlib.Path(path), *with_names(functions), format))


@contextlib.contextmanager
def record(manager: Manager, path: Path) -> Iterator[None]:
    """Writes the manager's operations inside a `with` block to a .cmd or .cmd.gz script.

    `load` replays it. Its outputs are the results that were alive after the last operation.
    """
    _core._record(manager, pathlib.Path(path))
    try:
        yield
    finally:
        _core._stop_recording(manager)
