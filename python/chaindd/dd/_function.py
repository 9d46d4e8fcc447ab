"""dd's Function."""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import TYPE_CHECKING, Any

from .. import _core

if TYPE_CHECKING:
    from ._manager import BDD

LEAF_LEVEL = 2**31 - 1

# dd gives some names another meaning, and the stubs cannot say which subclass a result has.
# mypy: disable-error-code="override,assignment,no-any-return"
_Base: Any = _core.Function


class Function(_core.Function):
    """A `chaindd.Function` with the methods of dd.

    In every kind it shows itself as a node of a BDD with complement edges: `low` and `high` are
    the cofactors of the function, or of its negation if it is `negated`.
    """

    __slots__ = ("_references",)

    # These are inherited, and give this class.
    ite: Callable[..., Function]
    exists: Callable[..., Function]
    and_exists: Callable[..., Function]
    restrict: Callable[..., Function]
    simplify: Callable[..., Function]
    rename: Callable[..., Function]
    compose: Callable[..., Function]

    bdd: BDD = _Base.manager
    var: str | None = _core._var
    low: Function | None = _core._low
    high: Function | None = _core._high
    negated: bool = _core._negated
    dag_size: int = property(_Base.node_count, doc="Its nodes in the manager's kind.")
    __len__ = _Base._size

    @property
    def level(self) -> int:
        """The level of `var`. A constant lies below every level."""
        var = self.var
        return LEAF_LEVEL if var is None else self.bdd.level_of(var)

    @property
    def node(self) -> int:
        """`int(self)`, as in dd.autoref."""
        return int(self)

    @property
    def ref(self) -> int:
        """How many objects and parent nodes hold this function or its negation."""
        nodes, (own, *held) = _core._node_table([self, *self.bdd._live()])
        held += (edge for _, *children in nodes for edge in children)
        return held.count(own) + held.count(-own)

    @property
    def _ref(self) -> int:
        """This object's own references: 1, but for `BDD.incref` and `BDD.decref`."""
        return getattr(self, "_references", 1)

    @_ref.setter
    def _ref(self, references: int) -> None:
        self._references = references

    @property
    def support(self) -> set[str]:
        """The variables that it depends on."""
        return set(_Base.support(self))

    def __bool__(self) -> bool:
        return True

    def __int__(self) -> int:
        return self.bdd._int_of(self)

    def __str__(self) -> str:
        return f"@{int(self)}"

    def implies(self, other: Function) -> Function:
        """The function `self => other`. To ask whether that always holds, write `<=`."""
        return ~(self - other)

    def equiv(self, other: Function) -> Function:
        """The function `self <=> other`. To ask whether that always holds, write `==`."""
        return ~(self ^ other)

    def let(self, /, **definitions: bool | str | Function) -> Function:
        """As `BDD.let`."""
        return self.bdd.let(definitions, self)

    def exist(self, *variables: str) -> Function:
        """As `BDD.exist`."""
        return self.exists(variables)

    def forall(self, *variables: str) -> Function:
        """As `BDD.forall`."""
        return _Base.forall(self, variables)

    def pick(self, care_vars: Collection[str] | None = None) -> dict[str, bool] | None:
        """As `BDD.pick`."""
        return self.bdd.pick(self, care_vars)

    def count(self, nvars: int | None = None) -> int:
        """As `BDD.count`."""
        return self.bdd.count(self, nvars)

    def to_expr(self) -> str:
        """As `BDD.to_expr`."""
        return self.bdd.to_expr(self)
