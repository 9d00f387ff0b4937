"""An algorithm from a Python function."""

import dis
import inspect
import math
import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise, product
from typing import Any

from rdvcert.api import arguments
from rdvcert.api.symbolic import Distance, fraction_of
from rdvcert.errors import InputError, LimitError
from rdvcert.spec.algorithm import (
    MAX_COLORS,
    MAX_CONSTANT,
    MAX_THRESHOLDS,
    Algorithm,
    Color,
    Move,
    Order,
    Rule,
    Span,
    bands,
)
from rdvcert.spec.parser import parse
from rdvcert.spec.printer import order_text, spec_text
from rdvcert.spec.words import choose, quote

RuleFunction = Callable[[str, str, Any], tuple[str | None, object]]

_DISTANCE_NAMES = ("d", "dist", "distance")

_MOVE = re.compile(r"[^#;,\n\r\v\f\x1c-\x1e\x85\u2028\u2029]+")  # nothing that would end a rule


def build(
    name: str, colors: Sequence[str], rule: RuleFunction, *, distance: bool | None = None
) -> Algorithm:
    """Make an algorithm of `rule(me, other, gathered)`, which returns a color and a move.

    Colors and moves go by name, as in a spec: `"WHITE", "M2H"` or `"BLACK", "d/3"`. The color
    `None` keeps the light as it is.

    With `distance`, which is the default if the third argument is named `d`, `dist` or `distance`,
    that argument is the distance in units of δ. The rule may test it, as in `1 <= d < 2`, and
    return a move such as `d / 2` or `d - 0.25`.
    """
    name, names = arguments.text("name", name), _colors(colors)
    _require_readable(name, names)
    third = _third_argument(rule)
    if distance is None:
        distance = third in _DISTANCE_NAMES
        if not distance and third != "gathered" and _orders_things(rule):
            _require_no_measuring(rule, names)
    rules_for = _rules_by_distance if arguments.flag("distance", distance) else _rules_by_place
    pairs = product(range(len(names)), repeat=2)
    rules = [each for me, other in pairs for each in rules_for(rule, names, me, other)]
    return parse(spec_text(name, names, rules), "<build>")


def _colors(colors: object) -> tuple[str, ...]:
    # A set has no order, and the order of the colors is part of the spec.
    names = [] if isinstance(colors, str | set | frozenset) else arguments.several(colors)
    if not names or not all(isinstance(name, str) for name in names):
        raise arguments.wrong("colors", "a list of names", colors)
    if len(names) > MAX_COLORS:
        raise LimitError(f"an algorithm may have at most {MAX_COLORS} colors")
    return tuple(names)


def _require_readable(name: str, colors: tuple[str, ...]) -> None:
    """The spec is the algorithm, so it must read back with these very names."""
    read = parse(spec_text(name, colors, [Rule(None, None, None, None, Move.STAY)]), "<build>")
    if read.name != name:
        raise InputError(f"a spec would read the name {quote(name)} as {quote(read.name)}")
    if read.colors != colors:
        raise InputError(f"a spec would read the colors {list(colors)} as {list(read.colors)}")


def _third_argument(rule: RuleFunction) -> str:
    try:
        bound = inspect.signature(rule).bind("me", "other", False)
    except (TypeError, ValueError):
        raise arguments.wrong("rule", "a function of me, other and gathered", rule) from None
    return list(bound.arguments)[-1].lower()


def _orders_things(rule: RuleFunction) -> bool:
    """Only such a rule is tried with a distance too: others may count on how often they run."""
    steps = dis.get_instructions(rule) if inspect.isfunction(rule) else ()
    return any(step.opname == "COMPARE_OP" and step.argval[0] in "<>" for step in steps)


def _require_no_measuring(rule: RuleFunction, colors: tuple[str, ...]) -> None:
    thresholds: set[Fraction] = set()
    for me, other in product(colors, repeat=2):
        with suppress(InputError, TypeError):  # it takes its argument for a flag
            rule(me, other, Distance.near(Fraction(1), thresholds))
        if thresholds:
            raise InputError(
                "the rule compares its third argument with a number, but that says only whether "
                "the robots are gathered; for the distance, name it d or pass distance=True"
            )


def _rules_by_place(
    rule: RuleFunction, colors: tuple[str, ...], me: Color, other: Color
) -> Iterator[Rule]:
    apart, gathered = (_action(rule, colors, me, other, here) for here in (False, True))
    if gathered != apart:
        yield Rule((me,), (other,), True, *gathered)
    yield Rule((me,), (other,), None, *apart)


def _rules_by_distance(
    rule: RuleFunction, colors: tuple[str, ...], me: Color, other: Color
) -> Iterator[Rule]:
    """Ask in each band, until the rule names no new threshold."""
    named: set[Fraction] = set()
    thresholds = None
    while thresholds != (thresholds := tuple(sorted(named - {Fraction(0)}))):
        if len(thresholds) > MAX_THRESHOLDS:
            raise LimitError(f"a rule may compare d with at most {MAX_THRESHOLDS} distances")
        spans = [Span(Fraction(0), True, Fraction(0), True), *bands(thresholds)]
        samples = (span.sample for span in spans)
        actions = [_action(rule, colors, me, other, Distance.near(d, named)) for d in samples]
    # The first rule that matches applies, so each needs only its upper end.
    for span, (action, following) in zip(spans, pairwise(actions), strict=False):
        if action != following and span.high == 0:
            yield Rule((me,), (other,), True, *action)
        elif action != following:
            yield Rule((me,), (other,), None, *action, span._replace(low=Fraction(0), has_low=True))
    yield Rule((me,), (other,), None, *actions[-1])


def _action(
    rule: RuleFunction, colors: tuple[str, ...], me: Color, other: Color, place: bool | Distance
) -> tuple[Color | None, Order]:
    answer = rule(colors[me], colors[other], place)
    try:
        if not isinstance(answer, tuple | list) or len(answer) != 2:
            raise arguments.wrong("the result", "a color and a move", answer)
        color, move = answer
        order = _move(move, measures=isinstance(place, Distance))
        if color is None or (isinstance(color, str) and color == "--"):
            return None, order
        numbers = {name: number for number, name in enumerate(colors)}
        return choose(arguments.text("the color", color), numbers, "color"), order
    except InputError as error:
        raise InputError(f"rule({colors[me]!r}, {colors[other]!r}, {place!r}): {error}") from None


def _move(move: object, measures: bool) -> Order:
    if isinstance(move, Distance):
        return _order(order_text(move.length))
    if isinstance(move, bool) or not isinstance(move, str | int | float | Fraction):
        raise arguments.wrong("the move", "a name, a length or a fraction", move)
    if measures and move and not isinstance(move, str):
        choices = f"write d * {move}, or a length in δ such as 'δ/2'"
        raise InputError(f"the move {move} may count in d or in δ; {choices}")
    if (
        isinstance(move, float)
        and math.isfinite(move)
        and fraction_of(move).denominator <= MAX_CONSTANT
    ):
        move = fraction_of(move)
    return _order(str(move))


@lru_cache
def _order(move: str) -> Order:
    if not _MOVE.fullmatch(move):
        raise InputError(f"{quote(move)} is not one move")
    read = parse(f"algorithm Move\ncolors C\n(*, *) -> C, {move}\n", "<move>")
    if read.framing.units:
        raise InputError("build counts in δ; for the robot's own unit u, write a spec")
    return read.rules[0].move
