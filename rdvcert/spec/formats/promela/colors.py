"""Which colors an algorithm has, and what they are called."""

import re

from rdvcert.errors import InputError, LimitError
from rdvcert.spec.algorithm import MAX_COLORS, PAPER_COLORS, Aliases, StartKind
from rdvcert.spec.formats.promela.expressions import constant
from rdvcert.spec.formats.promela.macros import BUILT_IN, Macros, expand
from rdvcert.spec.formats.promela.selections import ABOUT
from rdvcert.spec.formats.promela.tokens import File, Lexeme, texts
from rdvcert.spec.words import fold

_ARITHMETIC = re.compile(r"[-+*/%()0-9]+")


def color_numbers(file: File, at: Lexeme, macros: Macros, named: set[int]) -> list[int]:
    numbers: range | list[int] = sorted(named or {0})
    for name, more in (("NUM_COLORS", 0), ("MAX_COLOR", 1)):
        if name in macros:
            at = next(iter(macros[name].body), at)
            value = expand(file, [Lexeme(name, at.line, at.column)], macros)
            numbers = range(constant(file, value, at) + more)
            break
    if len(numbers) > MAX_COLORS:
        message = f"an algorithm may have at most {MAX_COLORS} colors, not {len(numbers)}"
        raise LimitError(file.point(at, message))
    if not numbers or not 0 <= numbers[0] <= numbers[-1] <= 255:
        raise file.error(at, "there must be a color, and colors are numbers from 0 to 255")
    first, last = (_value(file, name, macros) for name in ("BLACK", "MAX_COLOR"))
    if last is not None and (first, last) != (numbers[0], numbers[-1]):
        file.warn(
            at,
            f"the colors are read as {numbers[0]} to {numbers[-1]}, but the authors' model "
            f"starts robots with BLACK to MAX_COLOR, which is {first} to {last}",
        )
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
