"""An algorithm's rules as a table, for a paper or a notebook."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from rdvcert.render import inline, latex
from rdvcert.render.markup import join, tag
from rdvcert.render.pictures.lights import lights_of
from rdvcert.render.pictures.rules import MEANINGS, OWN_UNIT, SIDE
from rdvcert.spec.algorithm import (
    Algorithm,
    Color,
    Faults,
    Goal,
    Length,
    Rule,
    Side,
    default_goal,
    start_text,
)
from rdvcert.spec.printer import guard_text, order_text, side_text

_ANY, _KEEP = "*", "–"
_HEAD = ("own", "other", "side", "distance", "", "color", "move")
_COLORED, _TESTS = (0, 1, 5), (2, 3)
_MATH = {"δ": r"\delta ", "<=": r"\le ", ">=": r"\ge ", "≤": r"\le ", "≥": r"\ge ", "→": r"\to "}


class _Row(NamedTuple):
    me: tuple[Color, ...] | str
    other: tuple[Color, ...] | str
    side: str
    distance: str
    arrow: str
    color: tuple[Color, ...] | str
    move: str


def _row(rule: Rule) -> _Row:
    distance = replace(rule, me=None, other=None, side=Side.NEITHER)
    test = guard_text(distance, ()).removeprefix("(*, *)").strip()
    color = _KEEP if rule.color is None else (rule.color,)
    move = order_text(rule.move, rule.unit)
    return _Row(rule.me or _ANY, rule.other or _ANY, side_text(rule.side), test, "→", color, move)


def _shown(rows: list[_Row]) -> list[int]:
    """The columns. Those of the side and the distance are left out if no rule tests them."""
    return [n for n in range(len(_HEAD)) if n not in _TESTS or any(row[n] for row in rows)]


def _settings(algorithm: Algorithm) -> str:
    start = start_text(algorithm.start, algorithm.colors)
    words = [f"{algorithm.lights} lights", f"{algorithm.moves} moves", f"start {start}"]
    words += [] if algorithm.faults is Faults.NONE else [f"{algorithm.faults} faults"]
    is_usual = algorithm.goal is default_goal(algorithm.rules) is Goal.GATHER
    words += [] if is_usual else [f"goal {algorithm.goal}"]
    words += [f"{algorithm.sides} sides"] if algorithm.sides else []
    return ", ".join(words)


def _legend(algorithm: Algorithm, formula: Callable[[str], str] = str) -> str:
    rules = algorithm.rules
    keys = {
        f"{formula(_ANY)}: any color": any(None in (rule.me, rule.other) for rule in rules),
        f"{_KEEP}: keep the color": any(rule.color is None for rule in rules),
        **{
            f"{move}: {text}": any(r.move is move for r in rules) for move, text in MEANINGS.items()
        },
        f"{formula('d')}: the distance": any(r.span or isinstance(r.move, Length) for r in rules),
        f"{formula('u')}: {OWN_UNIT}": algorithm.framing.units,
        f"side: {SIDE}": algorithm.framing.sides,
        "a length: move so far toward the other robot": any(
            isinstance(rule.move, Length) for rule in rules
        ),
    }
    used = "; ".join(key for key, applies in keys.items() if applies)
    return f"The first rule that matches applies. {used}."


def rules_html(algorithm: Algorithm) -> str:
    """One element that needs no style sheet."""
    pills = [
        inline.pill(name, light.ink, light.paint)
        for name, light in zip(algorithm.colors, lights_of(algorithm.colors), strict=True)
    ]

    def cell(value: tuple[Color, ...] | str) -> str:
        return value if isinstance(value, str) else join(x for c in value for x in (pills[c], " "))

    rows = [_row(rule) for rule in algorithm.rules]
    shown = _shown(rows)
    body = ([str(n), *(cell(row[c]) for c in shown)] for n, row in enumerate(rows, start=1))
    return inline.block(
        tag("p", tag("b", algorithm.name), f" ({_settings(algorithm)})"),
        inline.table(["rule", *(_HEAD[column] for column in shown)], body),
        tag("p", tag("small", _legend(algorithm))),
    )


def rules_latex(algorithm: Algorithm) -> str:
    """A table that needs no package and fits the text width. Long cells wrap."""
    rows = [_row(rule) for rule in algorithm.rules]
    shown = _shown(rows)

    def plain(value: tuple[Color, ...] | str) -> str:
        return value if isinstance(value, str) else " or ".join(algorithm.colors[c] for c in value)

    def width(column: int, text: str) -> float:
        return latex.width_of(text if column in _COLORED else re.sub("[δ≤≥→-]", "+", text))

    widths = {c: max(width(c, t) for t in (_HEAD[c], *(plain(r[c]) for r in rows))) for c in shown}
    most = _widest(list(widths.values()), latex.TEXT_WIDTH - latex.GAP * len(shown))

    def cell(column: int, value: tuple[Color, ...] | str) -> str:
        wraps = widths[column] > most
        if isinstance(value, tuple):
            text = (latex.breakable if wraps else latex.escape)(plain(value))
        else:
            text = _formula(value) if re.search("[δ*→]|(?<![a-z])[du]", value) else value
        return latex.ragged(text) if wraps else text

    body = [
        (
            " & ".join(cell(column, row[column]) for column in shown),
            max(1 + int(width(column, plain(row[column])) / most) for column in shown),
        )
        for row in rows
    ]
    # The list of colors stands below the last row, and needs room on its page.
    table_width = sum(min(width, most) for width in widths.values())
    last, lines = body.pop()
    body.append((last, lines + int(latex.width_of(", ".join(algorithm.colors)) / table_width)))
    parts = latex.in_parts(body)
    types = [latex.wrapping(most) if widths[column] > most else "l" for column in shown]
    head = " & ".join(_HEAD[column] for column in shown)
    legends = _latex_legends(algorithm, len(parts))
    table = latex.tabulars(types, head, list(zip(parts, legends, strict=True)))
    return table.replace(f" {_KEEP}", " --")


def _latex_legends(algorithm: Algorithm, parts: int) -> Iterator[str]:
    """They are read back. A color that no rule names is one to start with, so all are listed."""
    keys = _legend(algorithm, _formula).replace(": ", ":~")
    for part in range(parts):
        colors = f"; colors {', '.join(algorithm.colors)}" if part == parts - 1 else ""
        name, settings = map(latex.breakable, (algorithm.name, _settings(algorithm) + colors))
        yield rf"\textbf{{{name}}} ({settings}){', continued' if part else ''}. {keys}"


def _widest(widths: list[float], room: float) -> float:
    """The most that a column may take, if those that need less leave the rest to the others."""
    for narrower, width in enumerate(sorted(widths)):
        if width > (share := room / (len(widths) - narrower)):
            return share
        room -= width
    return math.inf


def _formula(text: str) -> str:
    return "$" + re.sub("|".join(_MATH), lambda match: _MATH[match[0]], text).strip() + "$"
