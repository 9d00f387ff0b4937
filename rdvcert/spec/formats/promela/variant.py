"""The algorithms in the preprocessor's output: which inlines they are, and their tables."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple, cast

from rdvcert.spec.algorithm import Action, Algorithm, Lights, Move, Rule, Table, observations
from rdvcert.spec.formats.promela.colors import color_names, inferred_colors, listed_colors
from rdvcert.spec.formats.promela.expressions import (
    COMMAND,
    GATHERED,
    ME,
    MOVE,
    NEW_COLOR,
    OBS,
    OTHER,
    Fault,
    State,
)
from rdvcert.spec.formats.promela.inlines import Inline, Paster, definitions
from rdvcert.spec.formats.promela.interpreter import Program
from rdvcert.spec.formats.promela.macros import Macros, expand
from rdvcert.spec.formats.promela.selections import ABOUT, Output
from rdvcert.spec.formats.promela.separators import with_separators
from rdvcert.spec.formats.promela.tokens import Lexeme, texts
from rdvcert.spec.header import as_name
from rdvcert.spec.parser import parse
from rdvcert.spec.printer import observation_text, spec_text


class _Entry(NamedTuple):
    at: Lexeme
    macros: Macros
    call: list[Lexeme]
    """How the model runs the inline."""
    is_replaced: bool = False
    """Whether the file goes on to define `Algorithm` as something else."""


class Variant:
    """The file under one choice of `ALGO`."""

    def __init__(self, output: Output) -> None:
        self.preprocessor, self.file = output.preprocessor, output.preprocessor.file
        self.inlines = definitions(self.file, output.program)
        self.used_lines: set[int] = set()
        """Those of the inlines that the algorithms run."""
        self._helpers = {
            name.text
            for inline in self.inlines.values()
            for name, after in pairwise(inline.body)
            if after.text == "("
        }

    def algorithms(self) -> list[Algorithm]:
        entries = list(self._entries())
        titles = [self._title(entry) for entry in entries]
        return [
            self._algorithm(entry, title if titles.count(title) == 1 else entry.at.text)
            for entry, title in zip(entries, titles, strict=True)
        ]

    def _entries(self) -> Iterator[_Entry]:
        """The model comes after the file, and so sees the macros as they are at its end.

        Algorithms that stand side by side with that one have the macros in force at their inlines.
        """
        final = self.preprocessor.real_macros()
        side_by_side = [it for it in self.inlines.values() if self._call(it, {})]
        for inline, own in zip(self.inlines.values(), self.preprocessor.at_inlines, strict=True):
            self.file.spend(len(final))
            macros = {**own, **final}
            is_last = "Algorithm" in macros or side_by_side[-1:] == [inline]
            if is_last and (call := self._call(inline, macros)):
                yield _Entry(inline.name, macros, call)
            elif call := self._call(inline, macros := {**final, **own}):
                for name in self.preprocessor.redefined.intersection(ABOUT) - own.keys():
                    message = f"{name} has several values; define it above each inline"
                    raise self.file.error(inline.name, message)
                yield _Entry(inline.name, macros, call, is_replaced="Algorithm" in macros)

    def _call(self, inline: Inline, macros: Macros) -> list[Lexeme]:
        """Empty if the inline is no algorithm."""
        name = inline.name
        if "Algorithm" in macros:
            head = "Algorithm"
        elif len(inline.parameters) == 2 and name.text not in self._helpers:
            head = name.text
        else:
            return []
        # The model's two variables are no names of the file, whatever macros it has.
        words = [
            Lexeme(word, name.line, name.column) for word in (head, "(", OBS, ",", COMMAND, ")")
        ]
        shielded = [word._replace(macros=frozenset((OBS, COMMAND))) for word in words]
        call = expand(self.file, shielded, macros)
        return call if name.text in texts(call) else []

    def _title(self, entry: _Entry) -> str:
        if "ALGO_NAME" not in entry.macros:
            return entry.at.text
        parts = expand(self.file, [Lexeme("ALGO_NAME", entry.at.line, 1)], entry.macros)
        return "".join(part.text.strip('"') for part in parts)

    def _algorithm(self, entry: _Entry, name: str) -> Algorithm:
        file, at = self.file, entry.at
        if entry.is_replaced:
            file.warn(at, "Algorithm is defined again further down, so SPIN does not run this")
        paster = Paster(file, self.inlines)
        lexemes = with_separators(file, paster.pasted(entry.call))
        self.used_lines.update(self.inlines[called].name.line for called in paster.called)
        program = Program(file, file.parse(lexemes, "sequence", at), paster.nicknames)
        numbers = listed_colors(file, at, entry.macros) or inferred_colors(at, program, lexemes)
        file.spend(2 * len(numbers) ** 2 * (program.expressions.size // 4 + 20))
        names, aliases = color_names(file, numbers, entry.macros)
        algorithm = parse(_spec(as_name(name), names, self._table(at, program, numbers, names)))
        return replace(algorithm, warnings=file.take_warnings(), aliases=aliases)

    def _table(
        self, at: Lexeme, program: Program, numbers: list[int], names: tuple[str, ...]
    ) -> Table:
        table = {}
        for seen in observations(len(numbers)):
            state = {ME: numbers[seen.me], OTHER: numbers[seen.other], GATHERED: seen.gathered}
            try:
                table[seen] = _action(at, program.run(state), numbers)
            except Fault as fault:
                place, message = fault.args
                raise self.file.error(
                    place, f"on {observation_text(seen, names)}, {message}"
                ) from None
        return table


def _action(at: Lexeme, state: State, numbers: list[int]) -> Action:
    for field in (NEW_COLOR, MOVE):
        if field not in state:
            raise Fault(at, f"this does not set {field}")
    color = int(state[NEW_COLOR])
    if color not in numbers:
        advice = "a byte wraps, so that -1 is 255" if color > 127 else "define NUM_COLORS"
        raise Fault(at, f"the new color {color} is none of the colors; {advice}")
    return Action(numbers.index(color), cast(Move, state[MOVE]))


def _spec(name: str, colors: tuple[str, ...], table: Table) -> str:
    """The table as rules, under external or internal lights if it ignores one color."""
    lights = Lights.FULL
    if len(colors) > 1 and all(table[seen] == table[seen._replace(me=0)] for seen in table):
        lights = Lights.EXTERNAL
    elif len(colors) > 1 and all(table[seen] == table[seen._replace(other=0)] for seen in table):
        lights = Lights.INTERNAL
    rules: dict[Rule, None] = {}
    for seen, (color, move) in table.items():
        me = None if lights is Lights.EXTERNAL else (seen.me,)
        other = None if lights is Lights.INTERNAL else (seen.other,)
        is_alike = table[seen] == table[seen._replace(gathered=not seen.gathered)]
        rules[Rule(me, other, None if is_alike else seen.gathered, color, move)] = None
    return spec_text(name, colors, rules, lights=lights)
