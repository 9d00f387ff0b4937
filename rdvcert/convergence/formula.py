"""Formulas as they are written, and how to print them as text and as LaTeX."""

from dataclasses import dataclass, field
from enum import Enum
from string import digits
from typing import TypeAlias


class Operator(Enum):
    ADD = "+"
    SUBTRACT = "-"
    MULTIPLY = "·"
    DIVIDE = "/"
    NEGATE = "negate"
    POWER = "^"
    MIN = "min"
    MAX = "max"


@dataclass(frozen=True)
class Atom:
    """A decimal number, or one of X, δ, n and e."""

    text: str
    column: int = field(default=1, compare=False)

    def __str__(self) -> str:
        return self.text


@dataclass(frozen=True)
class Operation:
    operator: Operator
    operands: tuple["Formula", ...]
    column: int = field(default=1, compare=False)

    def __str__(self) -> str:
        """Text that the grammar of claims reads back as the same value."""
        return _write(self, tex=False)


Formula: TypeAlias = Atom | Operation

_SUM, _PRODUCT, _POWER, _ATOM = range(4)
_BINDING = {
    Operator.ADD: _SUM,
    Operator.SUBTRACT: _SUM,
    Operator.NEGATE: _SUM,
    Operator.MULTIPLY: _PRODUCT,
    Operator.DIVIDE: _PRODUCT,
    Operator.POWER: _POWER,
}


def latex(formula: Formula) -> str:
    """The formula for LaTeX's math mode."""
    return _write(formula, tex=True)


def _write(formula: Formula, tex: bool, binding: int = _SUM) -> str:
    """`binding` is how tightly the formula must hold together to do without parentheses."""
    if isinstance(formula, Atom):
        return r"\delta" if tex and formula.text == "δ" else formula.text
    if _BINDING.get(formula.operator, _ATOM) < binding:
        return f"({_write(formula, tex)})"
    left, right = formula.operands[0], formula.operands[-1]
    symbol = formula.operator.value
    match formula.operator:
        case Operator.ADD | Operator.SUBTRACT:
            return f"{_write(left, tex)} {symbol} {_write(right, tex, _PRODUCT)}"
        case Operator.NEGATE:
            return f"-{_write(left, tex, _PRODUCT)}"
        case Operator.DIVIDE:
            return f"{_write(left, tex, _PRODUCT)}/{_write(right, tex, _POWER)}"
        case Operator.MULTIPLY:
            first, second = _write(left, tex, _PRODUCT), _write(right, tex, _POWER)
            if _ends_plainly(left) and not second.startswith((*digits, "m", r"\m")):
                return f"{first} {second}" if tex else first + second
            return rf"{first} \cdot {second}" if tex else first + symbol + second
        case Operator.POWER:
            base = _write(left, tex, _ATOM)
            if tex:
                return f"{base}^{{{_write(right, tex)}}}"
            return f"{base}^{_write(right, tex, _ATOM)}"
        case Operator.MIN | Operator.MAX:
            name = rf"\{symbol}" if tex else symbol
            return f"{name}({', '.join(_write(each, tex) for each in formula.operands)})"


def _ends_plainly(formula: Formula) -> bool:
    """Whether a factor may follow without a dot: not after 1/2 or 2^n, where it would mislead."""
    if isinstance(formula, Atom):
        return True
    if formula.operator is Operator.MULTIPLY:
        return all(map(_ends_plainly, formula.operands))
    return formula.operator not in (Operator.DIVIDE, Operator.POWER)
