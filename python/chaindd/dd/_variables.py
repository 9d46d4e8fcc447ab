"""The part of dd's manager that declares and orders variables."""

from __future__ import annotations

import os
import weakref
from collections.abc import ItemsView, Iterable, Iterator, KeysView, Mapping, ValuesView
from typing import Any

from .. import _core
from ..errors import UsageError

_CUDD_SETTINGS = {
    "garbage_collection": True,
    "loose_up_to": 0,
    "max_cache_soft": 0,
    "max_cache_hard": 0,
    "min_hit": 30,
    "max_growth": 1.2,
    "max_swaps": 2_000_000,
    "max_vars": 1000,
}
_NO_LIMIT = 2**64 - 1


def _record_if_asked(manager: _core.Manager) -> None:
    """A worker of multiprocessing leaves by `os._exit`, which would cut its recording off."""
    if not os.environ.get("CHAINDD_RECORD"):
        return
    from multiprocessing import parent_process, util

    def end_with_worker(recorded: _core.Manager) -> None:
        known = weakref.ref(recorded)

        def end() -> None:
            alive = known()
            if alive is not None and parent_process() is not None:
                _core._stop_recording(alive)

        util.Finalize(None, end, exitpriority=0)

    _core._record_from_environment(manager)
    end_with_worker(manager)
    util.register_after_fork(manager, end_with_worker)


class Names(set[str]):
    """`bdd.vars`: a set of names as in dd.cudd, and a mapping to levels as in dd.autoref."""

    def __init__(self, manager: Variables) -> None:
        self._manager = weakref.ref(manager)

    def _levels(self) -> dict[str, int]:
        manager = self._manager()
        return dict.fromkeys(set.__iter__(self), 0) if manager is None else manager.var_levels

    def __iter__(self) -> Iterator[str]:
        return iter(self._levels())

    def __eq__(self, other: object) -> bool:
        return self._levels() == other if isinstance(other, dict) else super().__eq__(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __repr__(self) -> str:
        return repr(set(self))

    def __reduce__(self) -> tuple[type, tuple[list[str]]]:
        return set, (list(self),)

    def __getitem__(self, name: str) -> int:
        manager = self._manager()
        if manager is None or name not in self:
            raise KeyError(name)
        return manager.level_of(name)

    def get(self, name: str, default: int | None = None) -> int | None:
        """A variable's level."""
        return self[name] if name in self else default

    def keys(self) -> KeysView[str]:
        """The names."""
        return self._levels().keys()

    def values(self) -> ValuesView[int]:
        """Their levels."""
        return self._levels().values()

    def items(self) -> ItemsView[str, int]:
        """Names and levels."""
        return self._levels().items()


class Variables(_core.Manager):
    """Variables without a name fill the gaps that dd.cudd allows between indices and levels."""

    def __init__(self, kind: str) -> None:
        super().__init__(kind)
        self.vars = Names(self)
        self._index_of_var: dict[str, int] = {}
        self._var_with_index: dict[int, str] = {}
        self._settings: dict[str, Any] = dict(_CUDD_SETTINGS)

    def add_variables(self, variables: int | Iterable[str], *, absent: bool = False) -> int:
        """As `chaindd.Manager.add_variables`."""
        if self.variable_count() == 0:
            _record_if_asked(self)
        if not isinstance(variables, Iterable):
            return super().add_variables(variables, absent=absent)
        names = list(variables)
        first = super().add_variables(names, absent=absent)
        for index, name in enumerate(names, first):
            self._register(name, index)
        return first

    def _register(self, name: str, index: int) -> None:
        self.vars.add(name)
        self._index_of_var[name] = index
        self._var_with_index[index] = name

    def declare(self, *variables: str) -> None:
        """Adds those of the names that are new, below all others."""
        self.add_variables(name for name in dict.fromkeys(variables) if name not in self.vars)

    def add_var(self, var: str, index: int | None = None, level: int | None = None) -> int:
        """Declares a variable, perhaps with an index or at a level, and returns its index."""
        wanted = level if index is None else index
        if var in self.vars:
            found = self._index_of_var[var] if level is None else self.level_of(var)
            if wanted not in (None, found):
                raise UsageError(f"the variable {var!r} is declared at {found}, not at {wanted}")
            return found
        if wanted is None:
            return self.add_variables([var])
        self.add_variables(max(0, wanted + 1 - self.variable_count()))
        index = wanted if level is None else self.number(self.variable_at(level))
        if index in self._var_with_index:
            raise UsageError(f"the place {wanted} belongs to {self._var_with_index[index]!r}")
        self.set_name(index, var)
        self._register(var, index)
        return wanted

    def insert_var(self, var: str, level: int) -> int:
        """Declares a variable at a level, above those that were there, and returns its index."""
        self.add_variables(max(0, level - self.variable_count()))
        order = self.order()
        index = self.add_variables([var])
        self.set_order([*order[:level], var, *order[level:]])
        return index

    def level_of_var(self, var: str) -> int:
        """A variable's level, from 0 at the top."""
        return self.level_of(var)

    def var_at_level(self, level: int) -> str:
        """The variable at a level."""
        if level >= 2**31:
            raise OverflowError(f"the level {level} is beyond that of the constants")
        name = self._var_with_index.get(self.number(self.variable_at(level)))
        if name is None:
            raise UsageError(f"no variable is declared at level {level}")
        return name

    @property
    def var_levels(self) -> dict[str, int]:
        """Each variable's level."""
        return {name: self.level_of(name) for name in self._index_of_var}

    def reorder(self, var_order: Mapping[str, int] | None = None) -> None:
        """Moves every variable to the level given for it, or else sifts."""
        if var_order is None:
            self.sift()
            return
        if len(var_order) != len(self.vars) or len(set(var_order.values())) != len(self.vars):
            raise UsageError(f"each of the {len(self.vars)} variables needs a level of its own")
        names = iter(sorted(var_order, key=var_order.__getitem__))
        self.set_order([next(names) if isinstance(old, str) else old for old in self.order()])

    def group(self, vrs: Mapping[str, int]) -> None:  # type: ignore[override]
        """Ties so many levels, from that of each variable down, so that they move as one."""
        for var, size in vrs.items():
            first = self.level_of(var)
            super().group([self.variable_at(level) for level in range(first, first + size)])

    def configure(self, **settings: Any) -> dict[str, Any]:
        """Applies settings and returns the old ones. Only `reordering` and `max_memory` act."""
        max_memory = self.memory_limit() or _NO_LIMIT
        old = dict(self._settings, reordering=self.auto_reorder(), max_memory=max_memory)
        for name in settings.keys() - old.keys():
            raise UsageError(f"there is no setting {name!r}; choose from {', '.join(old)}")
        if "max_memory" in settings:
            self.set_memory_limit(int(settings["max_memory"]))
        if bool(settings.get("reordering", old["reordering"])) != bool(old["reordering"]):
            self.set_auto_reorder(not old["reordering"])
        self._settings.update(settings)
        return old
