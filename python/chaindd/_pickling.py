"""Pickles of managers and functions.

A pickle names its manager by a random token. Where that manager is alive with the same variables,
loading joins it. So what a worker process sends back combines with what the parent holds.
"""

import os
import weakref
from collections.abc import Callable
from typing import Any

from . import _core
from ._core import Function, Manager

Reduced = tuple[Callable[..., object], tuple[Any, ...]]

_tokens: weakref.WeakKeyDictionary[Manager, bytes] = weakref.WeakKeyDictionary()
_managers: weakref.WeakValueDictionary[tuple[bytes, int], Manager] = weakref.WeakValueDictionary()


def reduce_manager(manager: Manager) -> Reduced:
    """Keeps the kind, the names and the order; not the limits or the callback."""
    token = _tokens.setdefault(manager, os.urandom(16))
    variables = manager.variables()
    _managers[token, len(variables)] = manager
    return restore_manager, (type(manager), token, manager.kind, variables, manager.order())


def restore_manager(
    cls: type[Manager], token: bytes, kind: str, variables: list[int | str], order: list[int | str]
) -> Manager:
    """The living manager of this token, or else a new one."""
    manager = _managers.get((token, len(variables)))
    if manager is None or manager.variables() != variables:
        manager = cls(kind=kind)
        for variable in variables:
            manager.add_variables([variable] if isinstance(variable, str) else 1)
        manager.set_order(order)
        _tokens[manager] = token
        _managers[token, len(variables)] = manager
    return manager


def reduce_function(function: Function) -> Reduced:
    """The nodes travel as the bytes of a .cdd file."""
    return restore_function, (function.manager, _core._cdd_bytes(function))


def restore_function(manager: Manager, data: bytes) -> Function:
    """Stored pickles name this function."""
    return _core._from_cdd_bytes(manager, data)
