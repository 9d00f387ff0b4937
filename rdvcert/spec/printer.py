"""Specs and their parts in clean form."""

from collections.abc import Iterable
from fractions import Fraction
from itertools import takewhile

from rdvcert.spec.algorithm import (
    Algorithm,
    Color,
    Faults,
    Goal,
    Length,
    Lights,
    Move,
    Moves,
    Observation,
    Order,
    Rule,
    Side,
    Sides,
    Span,
    Start,
    StartKind,
    Unit,
    bands,
    default_goal,
    start_text,
)
from rdvcert.spec.diagnostics import display_width
from rdvcert.spec.words import fold, printable

Names = tuple[str, ...]


def multiple_text(factor: Fraction, unit: str = "δ") -> str:
    """`3δ/4`, `-δ`, `0`. With no unit, a plain number."""
    if factor == 0 or not unit:
        return str(factor)
    times = {1: "", -1: "-"}.get(factor.numerator, str(factor.numerator))
    return f"{times}{unit}" + (f"/{factor.denominator}" if factor.denominator > 1 else "")


def order_text(order: Order, unit: Unit = Unit.DELTA) -> str:
    """`M2H`, `TERMINATE`, `d - δ/4`."""
    if not isinstance(order, Length):
        return order.value
    if order.of_distance == 0:
        return multiple_text(order.of_delta, unit)
    part = multiple_text(order.of_distance, "d")
    if order.of_delta == 0:
        return part
    return f"{part} {'+' if order.of_delta > 0 else '-'} {multiple_text(abs(order.of_delta), unit)}"


def span_text(span: Span, unit: str = Unit.DELTA) -> str:
    """`d = δ`, `d >= 2δ`, `δ <= d < 2δ`."""
    low = multiple_text(span.low, unit)
    if span.high is None:
        return f"d {'>=' if span.has_low else '>'} {low}"
    if span.low == span.high and span.has_low and span.has_high:
        return f"d = {low}"
    below = f"d {'<=' if span.has_high else '<'} {multiple_text(span.high, unit)}"
    if span.low == 0 and span.has_low:
        return below
    return f"{low} {'<=' if span.has_low else '<'} {below}"


def side_text(side: Side) -> str:
    return side.name.lower() if side else ""


def observation_text(
    seen: Observation, colors: Names, thresholds: tuple[Fraction, ...] = (), unit: Unit = Unit.DELTA
) -> str:
    span = bands(thresholds)[seen.band] if thresholds and not seen.gathered else None
    return guard_text(
        Rule((seen.me,), (seen.other,), seen.gathered, None, Move.STAY, span, seen.side, unit),
        colors,
    )


def guard_text(rule: Rule, colors: Names) -> str:
    def choice(chosen: tuple[Color, ...] | None) -> str:
        return "*" if chosen is None else " | ".join(colors[color] for color in chosen)

    pair = f"({choice(rule.me)}, {choice(rule.other)})"
    tests = [side_text(rule.side)] if rule.side else []
    if rule.span is not None:
        tests.append(span_text(rule.span, rule.unit))
    elif rule.gathered is not None and not rule.side:
        tests.append("gathered" if rule.gathered else "apart")
    # Alone, a side would be read as the color of that name.
    is_color = bool(rule.side) and tests[0] in map(fold, colors)
    is_bare = tests and rule.me is None and rule.other is None and not is_color
    return " ".join(tests if is_bare else [pair, *tests])


def action_text(rule: Rule, colors: Names) -> str:
    if rule.color is None:
        return "skip" if rule.move is Move.STAY else f"--, {order_text(rule.move, rule.unit)}"
    return f"{colors[rule.color]}, {order_text(rule.move, rule.unit)}"


def rule_text(rule: Rule, colors: Names) -> str:
    return f"{guard_text(rule, colors)} -> {action_text(rule, colors)}"


def spec_text(
    name: str,
    colors: Names,
    rules: Iterable[Rule],
    *,
    lights: Lights = Lights.FULL,
    moves: Moves = Moves.NON_RIGID,
    start: Start = StartKind.ANY,
    faults: Faults = Faults.NONE,
    goal: Goal | None = None,
    sides: Sides | None = None,
    comments: Iterable[str] = (),
) -> str:
    """`faults` and `goal` get a line only where they differ from what the rules alone say."""
    rules = list(rules)
    rows = [(guard_text(rule, colors), action_text(rule, colors)) for rule in rules]
    width = max((display_width(guard) for guard, _ in rows), default=0)
    lines = [
        *(f"# {printable(comment)}" for comment in comments),
        f"algorithm {name}",
        f"colors {', '.join(colors)}",
        f"lights {lights}",
        f"moves {moves}",
        f"start {start_text(start, colors).replace(',', ', ')}",
        *([] if faults is Faults.NONE else [f"faults {faults}"]),
        *([] if goal in (None, default_goal(rules)) else [f"goal {goal}"]),
        *([f"sides {sides}"] if sides else []),
        "",
        *(f"{guard}{' ' * (width - display_width(guard))} -> {action}" for guard, action in rows),
    ]
    return "\n".join(lines) + "\n"


def heading(algorithm: Algorithm) -> list[str]:
    """The comment that opens the spec, line by line. In a bundled spec it names the source."""
    lines = (line.strip() for line in algorithm.text.strip().split("\n"))
    return [line[1:].strip() for line in takewhile(lambda line: line.startswith("#"), lines)]


def clean_text(algorithm: Algorithm) -> str:
    algorithm.require_whole()
    return spec_text(
        algorithm.name,
        algorithm.colors,
        algorithm.rules,
        lights=algorithm.lights,
        moves=algorithm.moves,
        start=algorithm.start,
        faults=algorithm.faults,
        goal=algorithm.goal,
        sides=algorithm.sides,
        comments=heading(algorithm),
    )
