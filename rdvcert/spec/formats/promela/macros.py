"""Macros: those that the authors' Types.pml defines, and how all are expanded."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rdvcert.spec.algorithm import PAPER_COLORS
from rdvcert.spec.formats.promela.tokens import File, Lexeme, take_arguments
from rdvcert.spec.words import quote


class Macro(NamedTuple):
    parameters: tuple[str, ...] | None
    body: Sequence[Lexeme]


Macros = Mapping[str, Macro]

TYPES_GUARD = "__TYPES_PML__"
_TYPES = {
    **{name: str(number) for number, name in enumerate(PAPER_COLORS)},
    **{"RIGID": "100", "NON_RIGID": "101", "ROBOT_A": "0", "ROBOT_B": "1"},
    **{"robot_t": "bit", "color_t": "byte", "move_t": "mtype", "position_t": "mtype"},
    # These are no part of an algorithm. They count as defined, and stay unknown names if used.
    **{name: name for name in ("GATHERED", "MAX_PHASES", "FAIR_LIMIT", "nextPhase", "otherRobot")},
    TYPES_GUARD: TYPES_GUARD,
}
BUILT_IN: Macros = {name: Macro(None, [Lexeme(text, 1, 1)]) for name, text in _TYPES.items()}


def expand(file: File, lexemes: Sequence[Lexeme], macros: Macros) -> list[Lexeme]:
    """What a macro stands for is placed where the macro is used, as the preprocessor prints it."""
    file.spend(len(lexemes) + 1)
    result: list[Lexeme] = []
    rest = list(reversed(lexemes))
    while rest:
        name = rest.pop()
        macro = None if name.text in name.macros else macros.get(name.text)
        is_call = bool(rest) and rest[-1].text == "("
        if macro is None or (macro.parameters is not None and not is_call):
            result.append(name)
            continue
        given: dict[str, list[Lexeme]] = {}
        within = name.macros
        if macro.parameters is not None:
            arguments, closing = _arguments(file, name, macro.parameters, rest)
            expanded = (expand(file, argument, macros) for argument in arguments)
            given = dict(zip(macro.parameters, expanded, strict=False))
            within &= closing.macros
        within |= {name.text}
        parts = [given.get(lexeme.text, [lexeme]) for lexeme in macro.body]
        file.spend((sum(map(len, parts)) + 1) * (1 + len(within) // 8))
        if rest:
            rest[-1] = rest[-1]._replace(spaced=True)
        body = [
            Lexeme(lexeme.text, name.line, name.column, lexeme.spaced, within | lexeme.macros)
            for part in parts
            for lexeme in part
        ]
        body[:1] = [first._replace(spaced=name.spaced) for first in body[:1]]
        rest += reversed(body)  # its last name may take arguments from what follows
    return result


def _arguments(
    file: File, name: Lexeme, parameters: tuple[str, ...], rest: list[Lexeme]
) -> tuple[list[list[Lexeme]], Lexeme]:
    if not all(parameter.isidentifier() for parameter in parameters):
        raise file.error(name, f"the parameters of {quote(name.text)} must be plain names")
    arguments, closing = take_arguments(rest)
    fits = len(arguments) == len(parameters) or (not parameters and arguments == [[]])
    if closing is None or not fits:
        message = f"{quote(name.text)} takes {len(parameters)} arguments in parentheses"
        raise file.error(name, message)
    return arguments, closing
