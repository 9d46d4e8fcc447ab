from collections.abc import (
    Callable,
    Iterable,
    Iterator,
    Mapping,
    Sequence
)
import fractions
import os
import pathlib
from typing import Any, overload


# mypy: disable-error-code="type-arg"
from typing import NoReturn, TypeVar

_F = TypeVar("_F", bound=Function)
__version__: str

KINDS: tuple[str, ...]

SUCCESSORS: tuple[str, ...]

class Function:
    """
    A Boolean function of all its manager's variables.

    It is equally the family of its solutions, each the set of the variables that are 1. Functions are
    immutable: they hash, copy and pickle, and keep their manager alive.

    `~f`, `f & g`, `f | g`, `f ^ g` and `f - g` are NOT, AND, OR, XOR and `f & ~g`. One operand may be
    True or False. `f == g` takes constant time. `f <= g` says whether every solution of `f` is one of
    `g`.
    """

    def __lt__(self, other: Function, /) -> bool: ...

    def __le__(self, other: Function, /) -> bool: ...

    def __gt__(self, other: Function, /) -> bool: ...

    def __ge__(self, other: Function, /) -> bool: ...

    def __sub__(self: _F, other: Function | bool, /) -> _F: ...

    def __rsub__(self: _F, other: bool, /) -> _F: ...

    def __bool__(self) -> NoReturn: ...

    def __invert__(self: _F) -> _F: ...

    def __and__(self: _F, other: Function | bool, /) -> _F: ...

    def __rand__(self: _F, other: bool, /) -> _F: ...

    def __xor__(self: _F, other: Function | bool, /) -> _F: ...

    def __rxor__(self: _F, other: bool, /) -> _F: ...

    def __or__(self: _F, other: Function | bool, /) -> _F: ...

    def __ror__(self: _F, other: bool, /) -> _F: ...

    def fold(self, leaf: Callable[[bool], Any], prefix: Callable[[range, str, Any], Any], merge: Callable[[Any, Any], Any]) -> Any:
        """
        Your own query: a value for all solutions, bottom-up, with a few calls per node.

        `leaf(True)` is the value of the one assignment to no levels, and `leaf(False)` of none.
        `prefix(levels, values, below)` puts a range of levels above each assignment of `below`;
        their `values` are "zeros", "some_one" or "any". `merge(lo, hi)` unites disjoint sets.
        """

    def ite(self, then: Function, otherwise: Function) -> Function:
        """`then` where this function holds, and `otherwise` elsewhere."""

    def restrict(self, values: Mapping[Any, bool]) -> Function:
        """The function with these variables fixed. It does not depend on them."""

    def exists(self, variables: Iterable[int | str | Function] | int | str | Function) -> Function:
        """Holds where this function does for some values of the variables."""

    def forall(self, variables: Iterable[int | str | Function] | int | str | Function) -> Function:
        """Holds where this function does for all values of the variables."""

    def and_exists(self, other: Function, variables: Iterable[int | str | Function] | int | str | Function) -> Function:
        """`(self & other).exists(variables)`, without building the AND."""

    def constrain(self, care: Function) -> Function:
        """
        The generalised cofactor: at each point, the value at the nearest solution of `care`.
        """

    def simplify(self, care: Function) -> Function:
        """
        Coudert and Madre's restrict: a function that agrees on `care`, mostly a smaller one.
        """

    def compose(self, replacements: Mapping[Any, Any]) -> Function:
        """Replaces variables by functions, all at once."""

    def rename(self, old_to_new: Mapping[Any, Any]) -> Function:
        """Replaces variables by variables, all at once."""

    def branch(self) -> tuple[int | str, Function, Function] | None:
        """
        Its top variable and the cofactors for 0 and 1, in any kind. None for a constant.
        """

    def implies(self, other: Function) -> bool:
        """Whether every solution is one of `other`. It builds no node."""

    def disjoint(self, other: Function) -> bool:
        """Whether no solution is one of `other`. It builds no node."""

    def onset(self, variable: int | str | Function) -> Function:
        """The members that hold the variable, with it taken out."""

    def offset(self, variable: int | str | Function) -> Function:
        """The members that lack the variable."""

    def change(self, variable: int | str | Function) -> Function:
        """Every member with the variable toggled."""

    def join(self, other: Function) -> Function:
        """All unions of a member and one of `other`."""

    def meet(self, other: Function) -> Function:
        """All intersections of a member and one of `other`."""

    def quotient(self, other: Function) -> Function:
        """
        The sets that are disjoint from every member of `other` and, with each, give a member.
        """

    def remainder(self, other: Function) -> Function:
        """`self - other.join(self.quotient(other))`."""

    def minimal(self) -> Function:
        """The members that contain no other member."""

    def maximal(self) -> Function:
        """The members that no other member contains."""

    def subsets(self, other: Function) -> Function:
        """The members that are a subset of some member of `other`."""

    def non_subsets(self, other: Function) -> Function:
        """The members that are a subset of no member of `other`."""

    def supersets(self, other: Function) -> Function:
        """The members that are a superset of some member of `other`."""

    def non_supersets(self, other: Function) -> Function:
        """The members that are a superset of no member of `other`."""

    def of_size(self, size: int) -> Function:
        """The members that hold so many variables."""

    def of_weight(self, weights: Mapping[Any, Any], relation: str, bound: int) -> Function:
        """
        The members whose variables' integer weights sum to '<=', '>=' or '==' the bound.
        """

    @property
    def manager(self) -> Manager:
        """The manager that owns its nodes."""

    def __copy__(self) -> Function: ...

    def __deepcopy__(self, memo: object, /) -> Function: ...

    def __reduce__(self) -> Any: ...

    def __repr__(self) -> str: ...

    def _repr_mimebundle_(self, *args: object, **kwargs: object) -> dict[str, str]: ...

    def is_zero(self) -> bool:
        """Whether it has no solution."""

    def is_one(self) -> bool:
        """Whether every assignment is a solution."""

    def evaluate(self, ones: Iterable[int | str | Function] | int | str | Function) -> bool:
        """
        The value where just these variables are 1, or those that a mapping makes true.
        """

    def __contains__(self, arg: Iterable[int | str | Function] | int | str | Function, /) -> bool:
        """Whether the family holds this set."""

    def support(self) -> frozenset[int | str]:
        """The variables that the value depends on."""

    def node_count(self, kind: str | None = None) -> int:
        """
        Its nodes, leaves included; or those that it would have in one of `KINDS` or `SUCCESSORS`.
        """

    @overload
    def isop(self) -> tuple[Function, Iterator[dict[int | str, bool]], int]:
        """
        An irredundant sum of products: its function, its cubes lazily, and their number.
        """

    @overload
    def isop(self, upper: Function) -> tuple[Function, Iterator[dict[int | str, bool]], int]:
        """The same, of a function between this one and `upper`."""

    def solutions(self) -> Iterator[frozenset[int | str]]:
        """
        Every solution, lazily, ascending as binary numbers with the top variable first.
        """

    def cubes(self) -> Iterator[dict[int | str, bool]]:
        """
        Disjoint partial assignments that cover it, lazily: the paths of its BDD.
        """

    def pick_solution(self) -> frozenset[int | str] | None:
        """The first of `solutions()`, found on one path, or None."""

    def pick_cube(self) -> dict[int | str, bool] | None:
        """Likewise the first of `cubes()`."""

    def lightest(self, weights: Mapping[Any, Any] | Iterable[Any]) -> tuple[frozenset[int | str], int | float | fractions.Fraction] | None:
        """
        A member of least weight and that weight, or None. What a mapping leaves out weighs 0.

        It is exact if all weights are ints or Fractions.
        """

    def heaviest(self, weights: Mapping[Any, Any] | Iterable[Any]) -> tuple[frozenset[int | str], int | float | fractions.Fraction] | None:
        """As `lightest`, for the greatest weight."""

    def lightest_first(self, weights: Mapping[Any, Any] | Iterable[Any]) -> Iterator[tuple[frozenset[int | str], int | float | fractions.Fraction]]:
        """Every member with its weight, lazily, by ascending weight."""

    def heaviest_first(self, weights: Mapping[Any, Any] | Iterable[Any]) -> Iterator[tuple[frozenset[int | str], int | float | fractions.Fraction]]:
        """Every member with its weight, lazily, by descending weight."""

    def sample(self, count: int, seed: int | None = None) -> list[frozenset[int | str]]:
        """
        So many exactly uniform solutions, drawn independently.

        A seed gives the same ones in every kind and on every machine.
        """

    def count(self, variables: Iterable[int | str | Function] | int | str | Function | None = None) -> int:
        """
        The exact number of solutions, over all variables or over these, which hold its support.
        """

    def count_by_size(self) -> list[int]:
        """Element k is the number of members with k variables."""

    def profile(self) -> list[int]:
        """For each level from the top, the inner nodes that start there."""

    def count_per_variable(self, weights: Mapping[Any, Any] | Iterable[Any] | None = None) -> dict[int | str, Any]:
        """
        For each variable, the count or weighted count of the solutions in which it is 1.
        """

    def weighted_count(self, weights: Mapping[Any, Any] | Iterable[Any]) -> int | float | fractions.Fraction:
        """
        The sum over all solutions of the product of their literals' weights.

        Each variable has a pair, for 0 and for 1; one that a mapping leaves out has (1, 1).
        The sum is exact if all weights are ints or Fractions.
        """

    def probability(self, chances: Mapping[Any, Any] | Iterable[Any]) -> int | float | fractions.Fraction:
        """
        The chance that it holds if each variable is 1 with its own chance, independently.

        One that a mapping leaves out has 1/2. It is exact if no chance is a float.
        """

    def _size(self) -> int: ...

class Edge:
    """Points at a leaf or at a node of one Diagram or Builder."""

    @property
    def index(self) -> int | None:
        """The position of its node in `Diagram.nodes()`, or None for a leaf."""

    @property
    def leaf(self) -> bool | None:
        """The label of its leaf, before any complement, or None for a node."""

    @property
    def is_complemented(self) -> bool:
        """Whether it negates what it points at."""

    def __invert__(self) -> Edge: ...

class Node:
    """A decision node over the levels `top` to `bottom`."""

    @property
    def top(self) -> int:
        """The first level of the chain, from 0."""

    @property
    def bottom(self) -> int:
        """Its last; equal to `top` in a plain node."""

    @property
    def lo(self) -> Edge:
        """The branch for 0."""

    @property
    def hi(self) -> Edge:
        """The branch for 1."""

class Diagram:
    """A read-only copy of the nodes of some functions."""

    def __init__(self, functions: Iterable[Function] | Function) -> None:
        """Takes at least one function, all of one manager."""

    @property
    def kind(self) -> str:
        """How nodes and skipped levels are read."""

    def variable_count(self) -> int:
        """The number of variables, and so of levels."""

    def variable_at(self, level: int) -> int:
        """The number of a level's variable."""

    def nodes(self) -> list[Node]:
        """The nodes, children before parents."""

    def roots(self) -> list[Edge]:
        """One edge per function."""

class Builder:
    """Describes a diagram bottom-up, for `Manager.import_diagram`."""

    def __init__(self, kind: str, variables: int) -> None:
        """`kind` says how its nodes and skipped levels are read."""

    def leaf(self, value: bool) -> Edge:
        """The edge to a constant."""

    def node(self, level: int, lo: Edge, hi: Edge) -> Edge:
        """A node above its two children."""

    def chain(self, top: int, bottom: int, lo: Edge, hi: Edge) -> Edge:
        """A node over several levels."""

    def finish(self, roots: Sequence[Edge]) -> Diagram:
        """Hands over the nodes, and keeps none."""

class Manager:
    """
    Owns variables and nodes, in one kind of diagram.

    A variable is given by its name, its number or its own Function. Threads may
    share a manager: their calls take turns.
    """

    def __init__(self, kind: str, variables: int | Iterable[str] = 0) -> None:
        """
        `kind` is one of `KINDS`. `variables` is their number or their names, top first.
        """

    @property
    def kind(self) -> str:
        """How functions are stored. It changes size and speed, never an answer."""

    def variable_count(self) -> int:
        """The number of variables."""

    def variables(self) -> list[int | str]:
        """
        All variables by number, as results give them: by name if they were given one.
        """

    def add_variables(self, variables: int | Iterable[str], *, absent: bool = False) -> int:
        """
        Adds so many variables, or these names, below all others. Returns the first's number.

        Existing functions do not depend on them. With `absent`, they are instead in none of
        those functions' sets, so counts stay.
        """

    def name(self, variable: int | str | Function) -> str:
        """The name given to it, or else "x" and its number."""

    def number(self, variable: int | str | Function) -> int:
        """Its number, from 0 in order of creation. Reordering never changes it."""

    def set_name(self, variable: int | str | Function, name: str) -> None:
        """Names a variable. Names are not empty and differ from each other."""

    def zero(self) -> Function:
        """The constant false: the empty family."""

    def one(self) -> Function:
        """The constant true: the family of all sets."""

    def variable(self, variable: int | str | Function) -> Function:
        """Holds where this variable is 1, whatever the others are."""

    def cube(self, values: Mapping[Any, bool]) -> Function:
        """
        Holds where these variables have these values, whatever the others are.
        """

    def from_sets(self, sets: Iterable[Iterable[int | str | Function]]) -> Function:
        """
        The family of just these sets. A mapping stands for the variables that it makes true.
        """

    def at_most(self, variables: Iterable[int | str | Function] | int | str | Function, count: int) -> Function:
        """Holds where at most `count` of the variables are 1."""

    def at_least(self, variables: Iterable[int | str | Function] | int | str | Function, count: int) -> Function:
        """Holds where at least `count` of the variables are 1."""

    def exactly(self, variables: Iterable[int | str | Function] | int | str | Function, count: int) -> Function:
        """Holds where exactly `count` of the variables are 1."""

    def linear(self, weights: Mapping[Any, Any], relation: str, bound: int) -> Function:
        """
        Holds where the integer weights of the variables that are 1 sum to "<=", ">=" or
        "==" the bound.
        """

    def import_(self, function: Function, variables: Iterable[int | str | Function] | int | str | Function | None = None) -> Function:
        """
        Converts a function of another manager, of any kind and order.

        Its variable i becomes `variables[i]`. By default variables keep their name, or their
        number if they or this manager have no names. Further variables here are free.
        """

    def import_diagram(self, diagram: Diagram) -> list[Function]:
        """The diagram's functions, one per root. Variables keep their number."""

    def order(self) -> list[int | str]:
        """The variables from top to bottom."""

    def level_of(self, variable: int | str | Function) -> int:
        """A variable's position in the order, from 0 at the top."""

    def variable_at(self, level: int) -> int | str:
        """The variable at a position in the order."""

    def set_order(self, variables: Iterable[int | str | Function] | int | str | Function) -> None:
        """Takes every variable once, top first. Functions keep their meaning."""

    def group(self, variables: Iterable[int | str | Function] | int | str | Function) -> None:
        """Ties variables on adjacent levels, so that sifting moves them as one."""

    def groups(self) -> list[list[int | str]]:
        """The groups that are tied."""

    def auto_reorder(self) -> bool:
        """Whether it sifts by itself."""

    def sift(self) -> None:
        """
        Looks for an order with fewer nodes. It never ends larger than it began.
        """

    def set_auto_reorder(self, enabled: bool) -> None:
        """Sifts whenever the diagrams have grown enough."""

    def threads(self) -> int:
        """The threads that an operation may use."""

    def set_threads(self, threads: int) -> None:
        """
        Threads inside one operation; 0 means all cores. A new manager uses one.
        """

    def memory_limit(self) -> int | None:
        """The limit in bytes, if there is one."""

    def set_memory_limit(self, limit: int | None) -> None:
        """An operation that needs more bytes raises MemoryLimitError."""

    def query_memory_limit(self) -> int | None:
        """That of queries, if there is one."""

    def set_query_memory_limit(self, limit: int | None) -> None:
        """
        Bounds what each count, iterator, Diagram or Ranking takes beside the manager's memory.
        """

    def set_time_limit(self, seconds: float | None) -> None:
        """Operations raise TimeLimitError once this time has passed, from now."""

    def cancel(self) -> None:
        """
        Makes the running operation, or else the next, raise CancelledError. For any thread.
        """

    def set_progress_callback(self, callback: Callable[[dict[str, float]], object] | None) -> None:
        """
        Gets `statistics()` about ten times a second while operations run.

        It may raise or call `cancel()`, but cannot start an operation of this manager.
        """

    def collect(self) -> None:
        """Frees unreachable nodes now. This also happens by itself."""

    def statistics(self) -> dict[str, float]:
        """
        The work so far and the memory now, under the names of the C++ `Statistics`.
        """

    def __repr__(self) -> str: ...

    def __reduce__(self) -> tuple[Any, ...]: ...

    def __deepcopy__(self, memo: object, /) -> Manager: ...

    @property
    def _token(self) -> bytes: ...

    @_token.setter
    def _token(self, arg: bytes, /) -> None: ...

    def _set_function_type(self, arg: type, /) -> None: ...

    def _functions(self) -> list[Function]: ...

class Transitions:
    """A transition relation, prepared once for a loop."""

    def __init__(self, relation: Function, present_to_next: Mapping[Any, Any], inputs: Iterable[int | str | Function] | int | str | Function = ()) -> None:
        """
        `inputs` take any value in each step. Variables that are not named keep theirs.
        """

    def image(self, states: Function) -> Function:
        """The states that one step leads to from `states`."""

    def preimage(self, states: Function) -> Function:
        """The states from which one step leads into `states`."""

class _Iterator:
    def __iter__(self) -> _Iterator: ...

    def __next__(self) -> object: ...

def node_count(functions: Iterable[Function] | Function, kind: str | None = None) -> int:
    """
    As `Function.node_count`, for several functions. Shared nodes count once.
    """

class Ranking:
    """
    Numbers the solutions of a function from 0, as `solutions()` lists them now.
    """

    def __init__(self, function: Function) -> None:
        """Counts the solutions below each node, once."""

    def size(self) -> int:
        """The number of solutions."""

    def rank(self, solution: Iterable[int | str | Function] | int | str | Function) -> int:
        """The number of a solution."""

    def unrank(self, rank: int) -> frozenset[int | str]:
        """The solution with this number."""

    def sample(self, count: int, seed: int | None = None) -> list[frozenset[int | str]]:
        """
        So many exactly uniform solutions, drawn independently.

        A seed gives the same ones in every kind and on every machine.
        """

def _record(arg0: Manager, arg1: str | os.PathLike, /) -> None: ...

def _stop_recording(arg: Manager, /) -> None: ...

def _record_from_environment(arg: Manager, /) -> None: ...

def _environment() -> tuple[str | None, int | None]: ...

class _Request:
    def __init__(self, source: bytes | str | os.PathLike, format: str | None = None, order: str | Sequence[str] | str | os.PathLike = 'auto', outputs: Sequence[str] = (), variables: Sequence[str] = (), top: str = '', reorder: str = 'none', threads: int | None = None, memory_limit: int | None = None, time_limit: float | None = None, progress: object | None = None, parameters: Mapping[str, int] = {}) -> None: ...

    def load(self, arg: str, /) -> tuple[Any, ...]: ...

    def load_into(self, arg: Manager, /) -> tuple[Any, ...]: ...

    def count(self, arg0: str, arg1: bool, /) -> tuple[Any, ...]: ...

    def reach(self, arg0: str, arg1: bool, /) -> tuple[Any, ...]: ...

    def notes(self) -> list[str]: ...

def _save(path: str | os.PathLike, functions: Iterable[Function] | Function, names: Sequence[str], format: str | None) -> list[str]: ...

def _write_file(arg0: str | os.PathLike, arg1: bytes, /) -> None: ...

def _filled_in(arg0: str | os.PathLike, arg1: Mapping[str, int], /) -> pathlib.Path: ...

def _cdd_bytes(arg: Function, /) -> bytes: ...

def _from_cdd_bytes(arg0: Manager, arg1: bytes, /) -> Function: ...

def _picture(functions: Iterable[Function] | Function, names: Sequence[str], kinds: Sequence[str], extension: str, show_zero: bool, highlight_chains: bool, max_size: int | None) -> bytes: ...

def _profile_picture(functions: Iterable[Function] | Function) -> bytes: ...

_low: Any

_high: Any

_var: Any

_negated: Any

_variable: Any

def _node_table(arg: Iterable[Function] | Function, /) -> tuple[list[tuple[int | str, int, int]], list[int]]: ...

def _let_plainly(arg0: Manager, arg1: dict, arg2: Function, /) -> Function | None: ...
