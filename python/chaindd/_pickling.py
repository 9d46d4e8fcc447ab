"""Pickles and copies of managers and functions.

A pickle names its manager by a token. Where that manager is alive with the same variables, loading
joins it. So what a worker process sends back combines with what the parent holds.
"""

import hashlib
import itertools
import multiprocessing
import os
import weakref
from collections.abc import Callable
from typing import Any

from . import _core
from ._core import Function, Manager

Reduced = tuple[Callable[..., object], tuple[Any, ...]]
Labels = list[int | str]

_SETTINGS = ("auto_reorder", "threads", "memory_limit", "query_memory_limit")

_serials = itertools.count()
# By token and number of variables, which is None for the manager that got the token first.
_managers: weakref.WeakValueDictionary[tuple[bytes, int | None], Manager]
_managers = weakref.WeakValueDictionary()


def new_token(manager: Manager) -> bytes:
    """A spawned worker makes the global managers again as it starts. They get the same tokens."""
    if multiprocessing.parent_process() is None:
        family = bytes(multiprocessing.current_process().authkey)
        token = hashlib.sha256(family + str(next(_serials)).encode()).digest()[:16]
    else:
        token = os.urandom(16)
    _managers[token, None] = manager
    return token


def _outline(manager: Manager) -> tuple[str, Labels, Labels, dict[str, Any]]:
    """All but the functions, the time limit and the callback."""
    settings = {name: getattr(manager, name)() for name in _SETTINGS}
    settings |= {"groups": manager.groups(), "dd": getattr(manager, "_settings", {})}
    return manager.kind, manager.variables(), manager.order(), settings


def _made(
    cls: type[Manager], kind: str, variables: Labels, order: Labels, settings: dict[str, Any]
) -> Manager:
    manager = cls(kind=kind)
    for variable in variables:
        manager.add_variables([variable] if isinstance(variable, str) else 1)
    manager.set_order(order)
    for name in settings.keys() & _SETTINGS:
        getattr(manager, f"set_{name}")(settings[name])
    for group in settings.get("groups", ()):
        Manager.group(manager, group)
    getattr(manager, "_settings", {}).update(settings.get("dd", {}))
    return manager


def reduce_manager(manager: Manager) -> Reduced:
    """Its token and outline."""
    _managers[manager._token, manager.variable_count()] = manager
    return restore_manager, (type(manager), manager._token, *_outline(manager))


def restore_manager(
    cls: type[Manager],
    token: bytes,
    kind: str,
    variables: Labels,
    order: Labels,
    settings: dict[str, Any] | None = None,
) -> Manager:
    """The living manager of this token, or else a new one. Stored pickles name this function."""
    for key in (token, len(variables)), (token, None):
        manager = _managers.get(key)
        if isinstance(manager, cls) and (manager._token, manager.kind) == (token, kind):
            if manager.variables() == variables:
                return manager
    manager = _managers[token, len(variables)] = _made(cls, kind, variables, order, settings or {})
    manager._token = token
    return manager


def copy_manager(manager: Manager) -> Manager:
    """An independent manager with the same variables, order and settings."""
    return _made(type(manager), *_outline(manager))


def reduce_function(function: Function) -> Reduced:
    """The nodes travel as the bytes of a .cdd file."""
    return restore_function, (function.manager, _core._cdd_bytes(function))


def restore_function(manager: Manager, data: bytes) -> Function:
    """Stored pickles name this function."""
    return _core._from_cdd_bytes(manager, data)


def copy_function(function: Function, memo: dict[int, Any]) -> Function:
    """It follows its manager if that has been copied, and else makes the manager stay with it."""
    manager = memo.setdefault(id(function.manager), function.manager)
    if manager is function.manager:
        return function
    return restore_function(manager, _core._cdd_bytes(function))
