"""The value of an expression on one observation.

A tree is first turned into a function. So an unknown name is an error even in a branch that never
runs, and the colors that the rules name are known before any is tried.
"""

import operator
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple, cast

from lark import Token, Tree

from rdvcert.spec.algorithm import PAPER_COLORS, Move
from rdvcert.spec.formats.promela.tokens import File, Lexeme
from rdvcert.spec.words import quote, unknown

ROOTS = OBS, COMMAND = "obs", "command"
"""The variables that the model calls an algorithm with."""
ME, OTHER, GATHERED = "obs.color.me", "obs.color.other", "obs.same_position"
NEW_COLOR, MOVE = "command.new_color", "command.move"
_RECORDS = (OBS, "obs.color", COMMAND)
_FIELD_TYPES = {ME: "byte", OTHER: "byte", GATHERED: "bool", NEW_COLOR: "byte", MOVE: "mtype"}
FIELDS = frozenset(path.rpartition(".")[2] for path in (*_FIELD_TYPES, "obs.color"))

_RANGES = {
    **{"bit": range(2), "bool": range(2), "byte": range(1 << 8)},
    **{"short": range(-(1 << 15), 1 << 15), "int": range(-(1 << 31), 1 << 31)},
}
TYPES = (*_RANGES, "mtype")

Value = int | Move
State = Mapping[str, Value]
"""The observation, and those variables and fields of the command that are set."""

CONSTANTS: dict[str, Value] = {
    **{"STAY": Move.STAY, "TO_HALF": Move.M2H, "TO_OTHER": Move.M2O},
    **{"true": 1, "false": 0},
}


def _quotient(a: int, b: int) -> int:
    """Toward 0, as in C."""
    return a // b if (a < 0) == (b < 0) else -(-a // b)


_OPERATORS: dict[str, Callable[[int, int], int]] = {
    **{"==": operator.eq, "!=": operator.ne, "<": operator.lt, "<=": operator.le},
    **{">": operator.gt, ">=": operator.ge, "+": operator.add, "-": operator.sub},
    **{"*": operator.mul, "/": _quotient, "%": lambda a, b: a - b * _quotient(a, b)},
}


class Fault(Exception):
    """Something went wrong on one observation. The arguments are a token and a message."""


class Term(NamedTuple):
    value: Callable[[State], Value]
    at: Token
    is_move: bool = False
    is_constant: bool = True
    path: str | None = None
    """Its key in a state, if it is a variable or a part of one."""
    type: str | None = None


def stored(value: Value, type_: str | None) -> Value:
    """What a variable of that type keeps of a value: the low bits."""
    if isinstance(value, Move) or type_ not in _RANGES:
        return value
    held = _RANGES[type_]
    return held.start + (value - held.start) % (held.stop - held.start)


def variable(path: str, type_: str | None, at: Token) -> Term:
    def value(state: State) -> Value:
        if path not in state:
            raise Fault(at, "this is read before it is set")
        return state[path]

    return Term(value, at, type_ == "mtype", False, path, type_)


def constant(file: File, lexemes: Sequence[Lexeme], at: Lexeme) -> int:
    term = Expressions(file, {}).number(file.parse(lexemes, "value", at))
    try:
        return cast(int, term.value({}))
    except Fault as fault:
        raise file.error(*fault.args) from None


def subtrees(tree: Tree[Token]) -> list[Tree[Token]]:
    return [child for child in tree.children if isinstance(child, Tree)]


class Expressions:
    def __init__(self, file: File, nicknames: Mapping[str, str]) -> None:
        self.file, self._nicknames = file, nicknames
        self.variables: dict[str, str] = {}
        """The local variables in scope, with their types."""
        self.named_colors: set[int] = set()
        self.computed_color: Token | None = None
        """Where a color is first an operand of arithmetic or of an order."""
        self.size = 0
        """A bound on the steps of one run."""

    def count(self) -> None:
        self.size += 1
        self.file.spend(5)

    def number(self, tree: Tree[Token]) -> Term:
        term = self.term(tree)
        if term.is_move:
            raise self.file.error(term.at, "expected a number or a test, not a move")
        return term

    def term(self, tree: Tree[Token], whole: bool = True) -> Term:
        self.count()
        at, parts = cast(Token, tree.children[0]), subtrees(tree)
        if tree.data == "number":
            return Term(lambda _: int(at), at)
        if tree.data == "path":
            term = self._path(tree)
            if whole and term.path in _RECORDS:
                raise self.file.error(at, f"expected a field of {quote(at)}")
            return term
        if tree.data == "unary":
            return self._unary(at, self.number(parts[0]))
        if tree.data == "binary":
            return self._binary(cast(Token, tree.children[1]), parts)
        test, (a, b) = self.number(parts[0]), self._alike(parts[1:])

        def value(state: State) -> Value:
            self.file.spend(1)
            return (a if test.value(state) else b).value(state)

        return Term(value, test.at, a.is_move, all(it.is_constant for it in (test, a, b)))

    def note_color(self, field: Term, value: Term, is_assigned: bool = False) -> None:
        if field.path in (ME, OTHER, NEW_COLOR) and value.is_constant:
            try:
                color = value.value({})
            except Fault as fault:
                raise self.file.error(*fault.args) from None
            self.named_colors.add(int(stored(color, field.type) if is_assigned else color))

    def _alike(self, parts: list[Tree[Token]]) -> tuple[Term, Term]:
        a, b = (self.term(part) for part in parts)
        if a.is_move != b.is_move:
            raise self.file.error(b.at, "a move and a number do not go together")
        return a, b

    def _unary(self, sign: Token, inner: Term) -> Term:
        def value(state: State) -> int:
            number = cast(int, inner.value(state))
            return not number if sign == "!" else _checked(-number, sign)

        return Term(value, sign, False, inner.is_constant)

    def _binary(self, sign: Token, parts: list[Tree[Token]]) -> Term:
        if sign in ("==", "!="):
            a, b = self._alike(parts)
            self.note_color(a, b)
            self.note_color(b, a)
        else:
            a, b = (self.number(part) for part in parts)
            if sign not in ("&&", "||") and {a.path, b.path} & {ME, OTHER, NEW_COLOR}:
                self.computed_color = self.computed_color or sign

        def value(state: State) -> int:
            self.file.spend(1)
            left = cast(int, a.value(state))
            if sign in ("&&", "||"):
                return bool(left) if bool(left) == (sign == "||") else bool(b.value(state))
            try:
                return _checked(_OPERATORS[sign](left, cast(int, b.value(state))), sign)
            except ZeroDivisionError:
                raise Fault(sign, "this divides by zero") from None

        return Term(value, a.at, False, a.is_constant and b.is_constant)

    def _path(self, tree: Tree[Token]) -> Term:
        root, *names = cast(list[Token], tree.children)
        term = self._name(root)
        for name in names:
            path = f"{term.path}.{name}"
            if path == "obs.near_position":
                message = "near_position is not read; write a spec with a test such as 'd <= δ'"
                raise self.file.error(name, message)
            if path not in _RECORDS and path not in _FIELD_TYPES:
                fields = "color.me, color.other, same_position; new_color, move"
                raise self.file.error(name, f"unknown field {quote(name)}; there are {fields}")
            term = variable(path, _FIELD_TYPES.get(path), root)
        return term

    def _name(self, name: Token) -> Term:
        if name in CONSTANTS:
            fixed = CONSTANTS[name]
            return Term(lambda _: fixed, name, isinstance(fixed, Move))
        if name in ROOTS or name in self.variables:
            return variable(str(name), self.variables.get(name), name)
        if name in self._nicknames:
            self.file.warn_of_rejection(name, f"{quote(name)}, a parameter of another inline")
            return variable(self._nicknames[name], None, name)
        known = dict.fromkeys((*self._nicknames, *self.variables, *PAPER_COLORS, *CONSTANTS))
        known.pop(name, None)
        raise self.file.error(name, unknown(name, known, "name"))


def _checked(number: int, at: Token) -> int:
    """C leaves an overflow undefined, so SPIN has no one answer."""
    if abs(number) >= 1 << 31:
        raise Fault(at, "this overflows")
    return number
