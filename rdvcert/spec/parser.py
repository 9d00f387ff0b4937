"""The meaning of a spec: its settings, its rules, and the table that they define."""

import re
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache, partial
from typing import cast

from rdvcert.errors import InputError, LimitError
from rdvcert.spec.algorithm import (
    MAX_THRESHOLDS,
    Action,
    Algorithm,
    Faults,
    Framing,
    Length,
    Lights,
    Moves,
    Observation,
    Rule,
    Sides,
    Start,
    StartKind,
    Table,
    Unfilled,
    Unit,
    default_goal,
    parse_faults,
    parse_goal,
    parse_lights,
    parse_moves,
    parse_sides,
    parse_start,
    places,
)
from rdvcert.spec.coverage import first_matches, gaps, thresholds_of
from rdvcert.spec.decoding import with_line_feeds
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.header import Header, name_of
from rdvcert.spec.printer import guard_text
from rdvcert.spec.rules import ANY, HOLE, RuleReader, is_not_a_color
from rdvcert.spec.syntax import parse_lines

MAX_SPEC_BYTES = 1 << 20

_MOST_WARNINGS = 20
_RUN_TOGETHER = re.compile("[-−]?([1-9])([2-9])(?![0-9./]| *[dδu] */)")
_SURROGATE = re.compile("[\ud800-\udfff]")


@lru_cache(maxsize=32)  # a table verifies many certificates that hold the same text
def parse(text: str, name: str = "<spec>", lights: Lights | None = None) -> Algorithm:
    """Parse a spec. `name` is what messages call it.

    `lights` says whose color a guard of one color is, in a spec with no `lights` line.
    """
    if len(text) > MAX_SPEC_BYTES:
        raise LimitError(f"{name}: a spec may have at most {MAX_SPEC_BYTES >> 20} MB")
    text = _SURROGATE.sub("\ufffd", text.removeprefix("\ufeff"))
    return parse_source(Source(name, with_line_feeds(text)), lights)


def parse_source(source: Source, lights: Lights | None) -> Algorithm:
    return _Reader(source, lights).algorithm()


class _Reader:
    def __init__(self, source: Source, given_lights: Lights | None) -> None:
        self.source, self.given_lights = source, given_lights
        settings, self.lines = parse_lines(source)
        self.header = Header(settings)
        if not self.lines:
            for key, example in (("algorithm", "MyAlgorithm"), ("colors", "BLACK, WHITE")):
                if key not in self.header.lines:
                    message = f"no rules and no '{key}' line; add one such as '{key} {example}'"
                    raise source.error(1, 1, message)
        if "colors" in self.header.lines:
            self.colors, self.warnings = self.header.colors(), self.header.warnings
        else:
            from rdvcert.spec.inference import infer_colors  # most specs list theirs

            lights = self.header.value("lights", partial(parse_lights, colors=1), given_lights)
            sees_one = lights in (Lights.EXTERNAL, Lights.INTERNAL)
            at_start = (self.header.text("start") or "").split(",")
            self.colors, self.warnings = infer_colors(self.lines, sees_one, at_start)

    def algorithm(self) -> Algorithm:
        header, colors = self.header, self.colors
        name = header.text("algorithm") or name_of(self.source)
        missing = {"algorithm": name, "colors": ", ".join(colors)}
        if self.given_lights is not None and self._has_guard_of_one_color():
            missing["lights"] = self.given_lights
        added = [f"{key} {value}" for key, value in missing.items() if key not in header.lines]
        unstated = Lights(missing.get("lights", Lights.FULL))
        lights = header.value("lights", lambda text: parse_lights(text, len(colors)), unstated)
        moves = header.value("moves", parse_moves, Moves.NON_RIGID)
        start = header.value(
            "start", partial(parse_start, colors=colors), cast(Start, StartKind.ANY)
        )
        reader = RuleReader(colors, lights)
        rules = tuple(reader.rule(*line) for line in self.lines)
        thresholds = self._thresholds(rules)
        framing = _framing(rules, thresholds, reader)
        if framing.units:
            rules = tuple(replace(rule, unit=Unit.OWN) for rule in rules)
        fired = first_matches(rules, len(colors), thresholds, framing.sides)
        self._require_total(fired, thresholds, framing)
        table: Table = {seen: _action(rules[index], seen) for seen, index in fired.items()}
        if reader.holes:
            line, words = self.lines[reader.holes[0].rule]
            advice = "this spec has holes, and so no verdict; 'rdvcert complete' fills them"
            if "colors" not in header.lines and words.action[0].text == HOLE and words.action[1:]:
                advice += f". If {HOLE} is a color, list the colors"
            table = Unfilled(line.point(words.action[0], advice))
        return Algorithm(
            name,
            colors,
            self._text_with(added),
            lights,
            moves,
            start,
            rules,
            table,
            fired,
            (*self.warnings, *self._dead_rules(rules, fired), *self._lost_bars(rules)),
            thresholds,
            header.value("faults", parse_faults, Faults.NONE),
            header.value("goal", parse_goal, default_goal(rules)),
            reader.first_format and header.first_format(),
            holes=tuple(reader.holes),
            framing=framing,
            sides=header.value("sides", parse_sides, cast(Sides | None, None)),
        )

    def _has_guard_of_one_color(self) -> bool:
        reader = RuleReader(self.colors, Lights.FULL)
        return any(
            len(words.choices) == 1
            and words.choices[0][0].text not in ANY
            and not (is_not_a_color(words.guard.text) or reader.is_side(words))
            for _, words in self.lines
        )

    def _text_with(self, settings: list[str]) -> str:
        """The text with these settings after its opening comment, so that it stands alone."""
        if not settings:
            return self.source.text
        lines = self.source.text.split("\n")
        at = min(line.number for line, _ in (self.lines[0], *self.header.lines.values())) - 1
        return "\n".join([*lines[:at], *settings, *lines[at:]])

    def _thresholds(self, rules: tuple[Rule, ...]) -> tuple[Fraction, ...]:
        named: set[Fraction] = set()
        for rule, (line, words) in zip(rules, self.lines, strict=True):
            named |= thresholds_of(rule)
            if len(named) > MAX_THRESHOLDS:
                message = f"a spec may compare d with at most {MAX_THRESHOLDS} distances above 0"
                raise LimitError(line.point(words.guard, message))
        return tuple(sorted(named))

    def _require_total(
        self, fired: dict[Observation, int], thresholds: tuple[Fraction, ...], framing: Framing
    ) -> None:
        if len(fired) == len(self.colors) ** 2 * len(places(thresholds, framing.sides)):
            return
        missing = [
            replace(gap, unit=framing.unit)
            for gap in gaps(fired, len(self.colors), thresholds, framing.sides)
        ]
        named = ", ".join(guard_text(guard, self.colors) for guard in missing[:4])
        more = f" and {len(missing) - 4} more" if len(missing) > 4 else ""
        message = f"no rule covers {named}{more}; add a rule, or end with '(*, *) -> skip'"
        if self.lines:
            line, word = self.lines[-1][0], self.lines[-1][1].guard
        else:
            line, word = self.header.lines["colors"][0], self.header.lines["colors"][1].head
        # A color that nobody meant is the likely cause, so what warns of one comes first.
        raise InputError("\n".join([*self.warnings, line.point(word, message)]))

    def _dead_rules(self, rules: tuple[Rule, ...], fired: dict[Observation, int]) -> list[str]:
        dead = sorted(set(range(len(rules))) - set(fired.values()))
        warnings = []
        for index in dead[:_MOST_WARNINGS]:
            span, (line, words) = rules[index].span, self.lines[index]
            if span and not span.holds(span.sample):
                why = "no distance passes its test"
            elif span and span.high == 0 and rules[index].side:
                why = "a robot that is gathered sees the other on neither side"
            else:
                why = "earlier rules cover all that it matches"
            warnings.append(line.point(words.guard, f"this rule can never apply: {why}"))
        if (more := len(dead) - _MOST_WARNINGS) > 0:
            warnings.append(f"{self.source.name}: {more} more rules can never apply")
        return warnings

    def _lost_bars(self, rules: tuple[Rule, ...]) -> list[str]:
        """Pasted from a PDF, a stacked 1/2 becomes 12."""
        warnings = []
        for rule, (line, words) in zip(rules, self.lines, strict=True):
            if isinstance(rule.move, Length) and (
                digits := _RUN_TOGETHER.match(words.action[-1].text)
            ):
                meant = "/".join(digits.groups())
                message = f"this is read as {''.join(digits.groups())}; did you mean '{meant}'?"
                warnings.append(line.point(words.action[-1], message))
        return warnings[:_MOST_WARNINGS]


def _framing(
    rules: tuple[Rule, ...], thresholds: tuple[Fraction, ...], reader: RuleReader
) -> Framing:
    """A u that cancels, as in `d > 0u`, is no use of a unit."""
    moves = [rule.move for rule in rules]
    moves += (move for hole in reader.holes for move in hole.moves or ())
    counts = bool(thresholds) or any(isinstance(move, Length) and move.of_delta for move in moves)
    return Framing(any(rule.side for rule in rules), counts and reader.unit is Unit.OWN)


def _action(rule: Rule, seen: Observation) -> Action:
    return Action(seen.me if rule.color is None else rule.color, rule.move)
