"""Which colors an algorithm has, and what they are called."""

import re
from collections.abc import Sequence

from rdvcert.errors import InputError, LimitError
from rdvcert.spec.algorithm import MAX_COLORS, PAPER_COLORS, Aliases, StartKind
from rdvcert.spec.formats.promela.expressions import constant
from rdvcert.spec.formats.promela.interpreter import Program
from rdvcert.spec.formats.promela.macros import BUILT_IN, Macros, expand
from rdvcert.spec.formats.promela.selections import ABOUT
from rdvcert.spec.formats.promela.tokens import File, Lexeme, texts
from rdvcert.spec.words import fold

_ARITHMETIC = re.compile(r"[-+*/%()0-9]+")


def listed_colors(file: File, at: Lexeme, macros: Macros) -> list[int]:
    """Those that `NUM_COLORS` or else `MAX_COLOR` gives. Empty if neither is defined."""
    name = next((name for name in ("NUM_COLORS", "MAX_COLOR") if name in macros), None)
    if name is None:
        return []
    at = next(iter(macros[name].body), at)
    value = constant(file, expand(file, [Lexeme(name, at.line, at.column)], macros), at)
    numbers = _checked(file, at, range(value + 1 if name == "MAX_COLOR" else value))
    first, last = (_value(file, name, macros) for name in ("BLACK", "MAX_COLOR"))
    if last is not None and (first, last) != (0, numbers[-1]):
        file.warn(
            at,
            f"the colors are read as 0 to {numbers[-1]}, but the authors' model "
            f"starts robots with BLACK to MAX_COLOR, which is {first} to {last}",
        )
    return numbers


def inferred_colors(at: Lexeme, program: Program, lexemes: Sequence[Lexeme]) -> list[int]:
    """Those that the rules compare with, assign, or call by the paper's names."""
    file = program.file
    if program.first_variable:
        message = "with variables, the rules do not show what the colors are; define MAX_COLOR"
        raise file.error(program.first_variable, message)
    named = program.expressions.named_colors | {
        number
        for lexeme in lexemes
        for number, name in enumerate(PAPER_COLORS)
        if name in lexeme.macros and lexeme.text == str(number)
    }
    numbers = _checked(file, at, sorted(named or {0}))
    computed = program.expressions.computed_color
    if computed or numbers != list(range(len(numbers))):
        message = f"the colors are taken to be those that the rules name, {str(numbers)[1:-1]}"
        file.warn(computed or at, f"{message}; if there are more, define MAX_COLOR")
    return numbers


def _checked(file: File, at: Lexeme, numbers: Sequence[int]) -> list[int]:
    if len(numbers) > MAX_COLORS:
        message = f"an algorithm may have at most {MAX_COLORS} colors, not {len(numbers)}"
        raise LimitError(file.point(at, message))
    if not numbers or not 0 <= numbers[0] <= numbers[-1] <= 255:
        raise file.error(at, "there must be a color, and colors are numbers from 0 to 255")
    return list(numbers)


def color_names(file: File, numbers: list[int], macros: Macros) -> tuple[tuple[str, ...], Aliases]:
    """The paper's names, and the file's own as aliases.

    Where the file gives one of the paper's names to another color, the name is the file's.
    """
    usual = [PAPER_COLORS[n] if n < len(PAPER_COLORS) else str(n) for n in numbers]
    own: dict[str, int] = {}
    for name, macro in macros.items():
        is_for_the_model = name in (*ABOUT, "ALGO") or name.startswith("ALGO_")
        if macro is BUILT_IN.get(name) or is_for_the_model or fold(name) in tuple(StartKind):
            continue
        if (value := _value(file, name, macros)) in numbers:
            own[name] = numbers.index(value)
    borrowed = {name.upper(): color for name, color in own.items() if name.upper() in PAPER_COLORS}
    names = list(usual)
    if any(borrowed.get(name, color) != color for color, name in enumerate(usual)):
        names = [
            str(n) if name in borrowed else name for n, name in zip(numbers, usual, strict=True)
        ]
        for name, color in borrowed.items():
            names[color] = name
    aliases = {name: color for color, name in enumerate(usual) if name not in borrowed} | own
    return tuple(names), tuple((name, it) for name, it in aliases.items() if name not in names)


def _value(file: File, name: str, macros: Macros) -> int | None:
    """The number that a macro stands for, if it does."""
    at = Lexeme(name, 1, 1)
    try:
        lexemes = expand(file, [at], macros)
        if len(lexemes) == 1 and re.fullmatch("[1-9][0-9]{0,8}|0", lexemes[0].text):
            return int(lexemes[0].text)
        is_arithmetic = _ARITHMETIC.fullmatch("".join(texts(lexemes)))
        return constant(file, lexemes, at) if is_arithmetic else None
    except InputError:  # a macro that nothing uses may hold anything
        return None
