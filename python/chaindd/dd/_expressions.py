"""dd's operators and formulas. The parser keeps its own stacks, so nesting has no limit."""

from __future__ import annotations

import operator
import re
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from ..errors import UsageError
from ._function import Function

if TYPE_CHECKING:
    from ._manager import BDD


class FormulaError(UsageError, RuntimeError):
    """A syntax error, for which dd raises RuntimeError."""


class Operator(NamedTuple):
    """One that waits for its operands. Those of higher precedence bind tighter."""

    precedence: int
    arity: int
    apply: Callable[..., Function]


def _for_all(variables: Function, u: Function) -> Function:
    return u.forall(*variables.support)


def _there_is(variables: Function, u: Function) -> Function:
    return u.exists(variables.support)


def _same(u: Function) -> Function:
    return u


OPERATORS = {
    name: meaning
    for names, meaning in {
        r"\A forall": Operator(0, 2, _for_all),
        r"\E exists": Operator(0, 2, _there_is),
        "<=> <-> equiv": Operator(1, 2, Function.equiv),
        "=> -> implies": Operator(2, 2, Function.implies),
        "- diff": Operator(3, 2, operator.sub),
        "# ^ xor": Operator(4, 2, operator.xor),
        r"\/ | || or": Operator(5, 2, operator.or_),
        r"/\ & && and": Operator(6, 2, operator.and_),
        "=": Operator(7, 2, Function.equiv),
        "~ ! not": Operator(8, 1, operator.invert),
        "ite": Operator(-1, 3, Function.ite),
    }.items()
    for name in names.split()
}
_INFIX = {
    name: meaning
    for name, meaning in OPERATORS.items()
    if meaning.arity == 2 and meaning.precedence > 0 and not name.isalpha()
}
_BRACKET = Operator(-1, 1, _same)
_NAME = re.compile(r"[^\W\d][\w.']*")
_TOKEN = re.compile(
    r"\s+|\\\*.*|\(\*[\s\S]*?(?:\*\)|(\Z))"  # Space and comments. Group 1 is an unclosed one.
    rf"|({_NAME.pattern}|@\s*-?\s*\d+|<[=-]>|[=-]>|/\\|\\[/AES]|&&|\|\||.)"
)


class Parser:
    """Builds one formula."""

    def __init__(self, bdd: BDD, text: str) -> None:
        self._bdd = bdd
        self._text = text
        self._matches = _TOKEN.finditer(text)
        self._position = 0
        self._values: list[Function] = []
        self._waiting: list[Operator] = []
        self._commas_due: list[int] = []  # One number for each open bracket.

    def parse(self) -> Function:
        """The whole text's function."""
        while True:
            self._read_operand()
            token = self._next()
            while token == ")" and self._commas_due[-1:] == [0]:
                self._commas_due.pop()
                self._reduce(0)
                self._apply_last()
                token = self._next()
            if token in _INFIX:
                self._reduce(_INFIX[token].precedence)
                self._waiting.append(_INFIX[token])
            elif token == "," and any(self._commas_due[-1:]):
                self._commas_due[-1] -= 1
                self._reduce(0)
            elif token or self._commas_due:
                closing = (
                    "the end" if not self._commas_due else "','" if self._commas_due[-1] else "')'"
                )
                raise self._error(f"an operator or {closing}")
            else:
                self._reduce(0)
                return self._values[0]

    def _next(self) -> str:
        """The next token, which is empty at the end."""
        for match in self._matches:
            self._position = match.start()
            if match[1] is not None:
                raise self._error("a comment that ends")
            if match[2]:
                return match[2]
        self._position = len(self._text)
        return ""

    def _error(self, expected: str) -> FormulaError:
        start = self._position
        line = self._text.count("\n", 0, start) + 1
        column = start - self._text.rfind("\n", 0, start)
        rest = self._text[start:][:20]
        found = repr(rest) if rest else "the end"
        return FormulaError(f"line {line}, column {column}: expected {expected}, not {found}")

    def _expect(self, *tokens: str) -> str:
        token = self._next()
        if token not in tokens:
            raise self._error(" or ".join(map(repr, tokens)))
        return token

    def _name(self) -> str:
        token = self._next()
        if not _NAME.fullmatch(token):
            raise self._error("a variable")
        return token

    def _read_operand(self) -> None:
        while True:
            token = self._next()
            if token in ("~", "!"):
                self._waiting.append(OPERATORS[token])
            elif token in ("(", "ite"):
                if token == "ite":
                    self._expect("(")
                self._waiting.append(OPERATORS.get(token, _BRACKET))
                self._commas_due.append(self._waiting[-1].arity - 1)
            elif token in (r"\A", r"\E", r"\S"):
                self._waiting.append(Operator(0, 1, self._binder(token)))
            else:
                self._values.append(self._atom(token))
                return

    def _binder(self, token: str) -> Callable[[Function], Function]:
        names = {}
        while True:
            new = old = self._name()
            if token == r"\S":
                self._expect("/")
                old = self._name()
            names[old] = new
            if self._expect(",", ":") == ":":
                break
        if token == r"\S":
            return lambda u: u.rename(names)
        return lambda u: self._bdd.quantify(u, names, forall=token == r"\A")

    def _atom(self, token: str) -> Function:
        if token in ("TRUE", "True", "FALSE", "False") or (
            token in ("true", "false") and token not in self._bdd.vars
        ):
            return self._bdd.true if token[0] in "Tt" else self._bdd.false
        if token.startswith("@") and len(token) > 1:
            return self._bdd._add_int(int("".join(token[1:].split())))
        if not _NAME.fullmatch(token):
            raise self._error("a formula")
        return self._bdd.var(token)

    def _reduce(self, precedence: int) -> None:
        while self._waiting and self._waiting[-1].precedence >= precedence:
            self._apply_last()

    def _apply_last(self) -> None:
        _, arity, apply = self._waiting.pop()
        self._values[-arity:] = [apply(*self._values[-arity:])]
