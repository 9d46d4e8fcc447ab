"""Stands in for `dd.cudd` and `dd.autoref`: change the import, and choose any kind.

    from chaindd.dd import BDD

    bdd = BDD(kind="czdd")

docs/python.md lists what differs.
"""

import collections
import pathlib
import pickle
from collections.abc import Iterable, Mapping
from typing import Any

from .. import _core
from ._files import read_pickle
from ._function import Function
from ._manager import BDD

__all__ = [
    "BDD",
    "DEFAULT_MEMORY",
    "Function",
    "and_exists",
    "copy_bdd",
    "copy_vars",
    "count_nodes",
    "count_nodes_per_level",
    "dump",
    "image",
    "load",
    "or_forall",
    "preimage",
    "reorder",
    "restrict",
]

DEFAULT_MEMORY = 2**30
"""What dd.cudd takes for `memory_estimate`, which has no effect here."""


def and_exists(u: Function, v: Function, qvars: Iterable[str]) -> Function:
    r"""`\E qvars: u /\ v`, without building the conjunction."""
    return u.and_exists(v, u.bdd._listed(qvars))


def or_forall(u: Function, v: Function, qvars: Iterable[str]) -> Function:
    r"""`\A qvars: u \/ v`, without building the disjunction."""
    return ~and_exists(~u, ~v, qvars)


def restrict(u: Function, care_set: Function) -> Function:
    """Coudert and Madre's restrict: agrees with `u` on `care_set`, and is no larger than `u`."""
    simpler = u.simplify(care_set.exists(care_set.support - u.support))
    is_smaller = simpler.node_count("bdd-ce") < u.node_count("bdd-ce")
    return simpler if is_smaller or care_set.is_zero() else u


def image(
    trans: Function,
    source: Function,
    rename: Mapping[str, str],
    qvars: Iterable[str],
    forall: bool = False,
) -> Function:
    """Quantifies `qvars` in `trans & source`, and then renames."""
    product = (trans & source).forall(*qvars) if forall else and_exists(trans, source, qvars)
    return product.rename(rename)


def preimage(
    trans: Function,
    target: Function,
    rename: Mapping[str, str],
    qvars: Iterable[str],
    forall: bool = False,
) -> Function:
    """Renames `target`, and then quantifies `qvars` in its conjunction with `trans`."""
    renamed = target.rename(rename)
    return (trans & renamed).forall(*qvars) if forall else and_exists(trans, renamed, qvars)


def reorder(
    bdd: BDD, dvars: Mapping[str, int] | None = None, order: Mapping[str, int] | None = None
) -> None:
    """As `bdd.reorder`. dd.cudd calls the levels `dvars`, and dd.autoref `order`."""
    bdd.reorder(order if dvars is None else dvars)


def copy_vars(source: BDD, target: BDD) -> None:
    """Declares the variables of `source` in `target`, top first."""
    target.declare(*sorted(source.vars, key=source.level_of_var))


def copy_bdd(u: Function, target: Any) -> Any:
    """The same function in `target`, which has declared its variables."""
    return u.bdd.copy(u, target)


def count_nodes(functions: Iterable[Function]) -> int:
    """The nodes of all these functions. Shared ones count once."""
    functions = list(functions)
    return _core.node_count(functions) if functions else 0


def count_nodes_per_level(bdd: BDD) -> dict[str, int]:
    """For each variable, the nodes in use that start at its level."""
    tops = collections.Counter(
        node.top for node in _core.Diagram([bdd.false, *bdd._live()]).nodes()
    )
    return {var: tops[level] for var, level in bdd.var_levels.items()}


def dump(u: Function, file_name: str) -> None:
    """Writes the order to `file_name.pickle` and the function to `file_name.dddmp`."""
    u.bdd.dump(f"{file_name}.dddmp", [u])
    order = pickle.dumps({"variable_order": u.bdd.var_levels})
    _core._write_file(pathlib.Path(f"{file_name}.pickle"), order)


def load(file_name: str, bdd: BDD, reordering: bool = False) -> Function:
    """Reads what `dump` wrote, and gives `bdd` that order."""
    levels: dict[object, int] = read_pickle(f"{file_name}.pickle")["variable_order"]
    bdd.declare(*map(str, levels))
    bdd.set_order(sorted(bdd.order(), key=lambda var: levels.get(var, len(levels))))
    (u,) = bdd.load(f"{file_name}.dddmp")
    assert isinstance(u, Function)
    return u
