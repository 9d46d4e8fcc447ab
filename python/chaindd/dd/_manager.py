"""dd's BDD."""

from __future__ import annotations

import itertools
import logging
import operator
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from typing import Any, cast

from .. import _core
from ..errors import UsageError
from . import _files
from ._expressions import OPERATORS, Parser
from ._function import Function
from ._variables import Variables

# The manager makes Functions of this package, which the stubs of its base cannot say.
_Base: Any = _core.Manager
_support: Any = _core.Function.support
# mypy: disable-error-code="override,no-any-return"

_log = logging.getLogger("chaindd.dd")


class BDD(Variables):
    """A `chaindd.Manager` with the methods of `dd.cudd.BDD` and `dd.autoref.BDD`."""

    def __init__(
        self,
        levels: Mapping[str, int] | int | None = None,
        initial_cache_size: int | None = None,
        *,
        memory_estimate: int | None = None,
        kind: str | None = None,
    ) -> None:
        """`kind` is one of `chaindd.KINDS`; by default CHAINDD_KIND, or else "bdd-ce".

        Tables grow as needed, so the sizes are ignored.
        """
        asked_kind, threads = _core._environment()
        super().__init__(kind or asked_kind or "bdd-ce")
        self.set_threads(1 if threads is None else threads)
        self._set_function_type(Function)
        self._ints: dict[Function, int] = {}
        self._by_int: dict[int, Function] = {}
        self._counter = itertools.count(2)
        self._increfs: dict[Function, list[Function]] = {}
        self.configure(reordering=True)
        if isinstance(levels, Mapping):
            for var, level in levels.items():
                self.add_var(var, level)

    true = cast(Function, property(_Base.one, doc="The constant true."))
    false = cast(Function, property(_Base.zero, doc="The constant false."))
    var: Callable[..., Function] = _core._variable

    def cube(self, dvars: Mapping[str, bool] | Iterable[str]) -> Function:
        """The conjunction of some variables, or of the literals that a mapping gives."""
        return _Base.cube(self, dvars if isinstance(dvars, Mapping) else dict.fromkeys(dvars, True))

    def add_expr(self, expr: str) -> Function:
        r"""The function of a formula, such as `\E x: (x /\ ~ y) => z`."""
        return Parser(self, expr).parse()

    def to_expr(self, u: Function) -> str:
        """A formula of nested `ite`, which can be exponentially longer than the diagram."""
        nodes, (root,) = _core._node_table(self._check(u))
        texts = {1: "TRUE", -1: "FALSE"}

        def text(edge: int) -> str:
            return texts[edge] if edge in texts else f"(~ {texts[-edge]})"

        for number, (var, low, high) in enumerate(nodes, 2):
            is_plain = (low, high) == (-1, 1)
            texts[number] = str(var) if is_plain else f"ite({var}, {text(high)}, {text(low)})"
        return text(root)

    def apply(
        self, op: str, u: Function, v: Function | None = None, w: Function | None = None
    ) -> Function:
        """Applies an operator by its name or symbol, such as "and", "=>" or "ite"."""
        operands = (u,) if v is None else (u, v) if w is None else (u, v, w)
        meaning = OPERATORS.get(op)
        if meaning is None or meaning.arity != len(operands) or (v is None and w is not None):
            raise UsageError(f"there is no operator {op!r} of {len(operands)} operands")
        if u.bdd is not self:
            self._check(u)
        return meaning.apply(*operands)

    def ite(self, g: Function, u: Function, v: Function) -> Function:
        """`u` where `g` holds, and `v` elsewhere."""
        return g.ite(u, v)

    def find_or_add(self, var: str, low: Function, high: Function) -> Function:
        """`high` where the variable is true, and `low` elsewhere."""
        return self.var(var).ite(high, low)

    def let(self, definitions: Mapping[str, bool | str | Function], u: Function) -> Function:
        """Replaces variables, all at once, by values, by other variables or by functions."""
        plain: Any = _core._let_plainly(self, definitions, u) if type(definitions) is dict else None
        if plain is not None:
            return plain
        functions = {var: self._as_function(value) for var, value in definitions.items()}
        return self._check(u).compose(functions)

    def _as_function(self, value: object) -> Function:
        if isinstance(value, Function):
            return value
        if isinstance(value, str):
            return self.var(value)
        if value not in (False, True):
            raise UsageError(f"a variable stands for a bool, a name or a Function, not {value!r}")
        return self.true if value else self.false

    def quantify(self, u: Function, qvars: Iterable[str], forall: bool = False) -> Function:
        """Quantifies variables existentially, or else universally."""
        return self.forall(qvars, u) if forall else self.exist(qvars, u)

    def exist(
        self, variables: Iterable[str] = (), u: Function | None = None, *, qvars: Iterable[str] = ()
    ) -> Function:
        """Holds where `u` does for some values of the variables, which dd.autoref calls `qvars`."""
        return self._check(u).exists(self._listed(variables, qvars))

    def forall(
        self, variables: Iterable[str] = (), u: Function | None = None, *, qvars: Iterable[str] = ()
    ) -> Function:
        """Holds where `u` does for all values of the variables, which dd.autoref calls `qvars`."""
        return self._check(u).forall(*self._listed(variables, qvars))

    def _listed(self, *groups: Iterable[str]) -> list[str]:
        """As in dd, a string lists its letters. If those are no variables, it is one name."""
        names: list[str] = []
        for group in groups:
            names.extend([group] if isinstance(group, str) and set(group) - self.vars else group)
        return names

    def support(self, u: Function, as_levels: bool = False) -> set[Any]:
        """The variables that `u` depends on, or their levels."""
        names = _support(u if u.bdd is self else self._check(u))
        return set(map(self.level_of, names) if as_levels else names)

    def succ(self, u: Function) -> tuple[int, Function | None, Function | None]:
        """`u.level`, `u.low` and `u.high`."""
        return self._check(u).level, u.low, u.high

    def count(self, u: Function, nvars: int | None = None) -> int:
        """The exact number of solutions over its support, or over so many variables."""
        support = self.support(u)
        nvars = len(support) if nvars is None else operator.index(nvars)
        if nvars < len(support):
            raise UsageError(f"the function depends on {len(support)} variables, not on {nvars}")
        return _core.Function.count(u, support) << (nvars - len(support))

    def pick(self, u: Function, care_vars: Collection[str] | None = None) -> dict[str, bool] | None:
        """The first of `pick_iter`, or None."""
        cube = self._check(u).pick_cube()
        return None if cube is None else next(self._completed(u, [cube], care_vars))

    def pick_iter(
        self, u: Function, care_vars: Collection[str] | None = None
    ) -> Iterator[dict[str, bool]]:
        """Disjoint assignments that cover `u`. Each has all `care_vars`, or else the support."""
        return self._completed(self._check(u), u.cubes(), care_vars)

    def _completed(
        self, u: Function, cubes: Iterable[Any], care_vars: Collection[str] | None
    ) -> Iterator[dict[str, bool]]:
        support = self.support(u)
        care = support if care_vars is None else set(care_vars)
        if not support <= care:
            _log.warning("care_vars lacks %s, on which the function depends", support - care)
        for cube in cubes:
            free = sorted(care.difference(cube))
            for values in itertools.product((False, True), repeat=len(free)):
                yield cube | dict(zip(free, values))

    def copy(self, u: Function, other: Any) -> Any:
        """The same function in another manager, also one of dd, that has its variables."""
        if isinstance(other, BDD):
            return u if self._check(u).bdd is other else other._imported(u)
        nodes, roots = _core._node_table(self._check(u))
        return _files.built(other, enumerate(nodes, 2), roots)[0]

    def _imported(self, u: _core.Function) -> Function:
        support = _support(u)
        if not support:
            return self.true if u.is_one() else self.false
        # Any variable can stand for one that the function does not depend on.
        spare = next(iter(support))
        names = [
            var if var in support or var in self.vars else spare for var in u.manager.variables()
        ]
        return _Base.import_(self, u, names)

    def dump(
        self,
        filename: _files.Path,
        roots: Iterable[Function] | dict[str, Function] | None = None,
        filetype: str | None = None,
        **unused: object,
    ) -> None:
        """Writes json, pickle (.p), dddmp, cdd, dot, pdf, png or svg; by default, all functions."""
        functions = list(dict.fromkeys(self._live())) if roots is None else roots
        _files.dump(self, filename, functions, filetype)

    def load(self, filename: _files.Path, levels: bool = True) -> Any:
        """The list or dict of functions in a file of dd, or in any that `chaindd.load` reads."""
        return _files.load(self, filename)

    def __len__(self) -> int:
        """The nodes of all functions that are alive."""
        live = self._live()
        return _core.node_count(live) if live else 0

    def __contains__(self, u: Function) -> bool:
        return self._check(u) is u

    def __str__(self) -> str:
        return f"{self.kind} manager with {len(self.vars)} variables and {len(self)} nodes"

    def statistics(self, exact_node_count: bool = False) -> dict[str, float]:
        """Those of dd.cudd that have a meaning here, and chaindd's own."""
        own = super().statistics()
        return own | {
            "n_vars": len(self.vars),
            "n_nodes": len(self),
            "peak_nodes": own["peak_stored_nodes"],
            "peak_live_nodes": own["peak_stored_nodes"],
            "reordering_time": own["reorder_seconds"],
            "n_reorderings": own["reorderings"],
            "mem": own["total_bytes"],
        }

    def assert_consistent(self) -> None:
        """Checks that `vars` still lists the variables."""
        if self.vars != {var for var in self.variables() if isinstance(var, str)}:
            raise AssertionError("vars has been changed")

    def incref(self, u: Function) -> None:
        """Keeps a function until `decref`. Holding it does the same."""
        self._add_references(u, 1)
        copy = u & u
        self._increfs.setdefault(copy, []).append(copy)

    def decref(self, u: Function, recursive: bool = False, _direct: bool = False) -> None:
        """Undoes an `incref`, or else gives up the object's own reference."""
        self._add_references(u, 0 if _direct else -1)
        if u._ref > 0 and u in self._increfs:
            self._increfs[u].pop()
            if not self._increfs[u]:
                del self._increfs[u]

    def _add_references(self, u: Function, change: int) -> None:
        if self._check(u)._ref <= 0:
            raise RuntimeError("decref has given up the last reference of this object")
        u._ref += change

    def collect_garbage(self) -> None:
        """Frees unused nodes, and the functions that only `int(u)` or `str(u)` has kept."""
        live = {v for u in self._live() for v in (u, ~u)}
        self._ints = {u: number for u, number in self._ints.items() if u in live}
        self._by_int = {number: u for u, number in self._ints.items()}
        self.collect()

    def reorder(self, var_order: Mapping[str, int] | None = None) -> None:
        """Collects garbage. Then moves every variable to the level given for it, or else sifts."""
        if self._ints:
            self.collect_garbage()
        super().reorder(var_order)

    def _check(self, u: Function | None) -> Function:
        if not isinstance(u, Function):
            raise TypeError(f"expected a Function, not {type(u).__name__}")
        if u.bdd is not self:
            raise UsageError("the function belongs to another manager")
        return u

    def _live(self) -> list[Function]:
        numbered = set(map(id, self._ints))
        return [u for u in _Base._functions(self) if id(u) not in numbered and u._ref > 0]

    def _int_of(self, u: Function) -> int:
        """Nodes move, so their numbers come from a table. A negation has the negative."""
        negated = u.negated
        node = ~u if negated else u & u
        if node.is_one():
            return -1 if negated else 1
        if node not in self._ints:
            self._by_int[self._ints.setdefault(node, next(self._counter))] = node
        return -self._ints[node] if negated else self._ints[node]

    def _add_int(self, i: int) -> Function:
        """The inverse of `int(u)`."""
        node = self.true if abs(i) == 1 else self._by_int.get(abs(i))
        if node is None:
            raise UsageError(f"there is no node @{i}")
        return ~node if i < 0 else node & node
