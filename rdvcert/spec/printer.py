"""Specs and their parts in clean form."""

from collections.abc import Iterable
from itertools import takewhile

from rdvcert.spec.algorithm import (
    Algorithm,
    Color,
    Lights,
    Move,
    Moves,
    Observation,
    Rule,
    Start,
    StartKind,
    start_text,
)
from rdvcert.spec.diagnostics import display_width
from rdvcert.spec.words import printable

Names = tuple[str, ...]


def observation_text(seen: Observation, colors: Names) -> str:
    return guard_text(Rule((seen.me,), (seen.other,), seen.gathered, None, Move.STAY), colors)


def guard_text(rule: Rule, colors: Names) -> str:
    def choice(chosen: tuple[Color, ...] | None) -> str:
        return "*" if chosen is None else " | ".join(colors[color] for color in chosen)

    pair = f"({choice(rule.me)}, {choice(rule.other)})"
    if rule.gathered is None:
        return pair
    place = "gathered" if rule.gathered else "apart"
    return place if rule.me is None and rule.other is None else f"{pair} {place}"


def action_text(rule: Rule, colors: Names) -> str:
    if rule.color is None:
        return "skip" if rule.move is Move.STAY else f"--, {rule.move}"
    return f"{colors[rule.color]}, {rule.move}"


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
    comments: Iterable[str] = (),
) -> str:
    rows = [(guard_text(rule, colors), action_text(rule, colors)) for rule in rules]
    width = max((display_width(guard) for guard, _ in rows), default=0)
    lines = [
        *(f"# {printable(comment)}" for comment in comments),
        f"algorithm {name}",
        f"colors {', '.join(colors)}",
        f"lights {lights}",
        f"moves {moves}",
        f"start {start_text(start, colors).replace(',', ', ')}",
        "",
        *(f"{guard}{' ' * (width - display_width(guard))} -> {action}" for guard, action in rows),
    ]
    return "\n".join(lines) + "\n"


def heading(algorithm: Algorithm) -> list[str]:
    """The comment that opens the spec, line by line. In a bundled spec it names the source."""
    lines = (line.strip() for line in algorithm.text.strip().split("\n"))
    return [line[1:].strip() for line in takewhile(lambda line: line.startswith("#"), lines)]


def clean_text(algorithm: Algorithm) -> str:
    return spec_text(
        algorithm.name,
        algorithm.colors,
        algorithm.rules,
        lights=algorithm.lights,
        moves=algorithm.moves,
        start=algorithm.start,
        comments=heading(algorithm),
    )
