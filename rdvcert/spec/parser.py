"""The meaning of a spec: its settings, its rules, and the table that they define."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import TypeVar, cast

from lark import Token, Tree

from rdvcert.errors import InputError, LimitError
from rdvcert.spec.algorithm import (
    MAX_COLORS,
    Action,
    Algorithm,
    Color,
    Lights,
    Move,
    Moves,
    Observation,
    Rule,
    Start,
    StartKind,
    observations,
    parse_lights,
    parse_moves,
    parse_start,
)
from rdvcert.spec.decoding import with_line_feeds
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.printer import observation_text
from rdvcert.spec.syntax import hint_for, parse_lines
from rdvcert.spec.words import choose, fold, quote, unknown

T = TypeVar("T")

MAX_SPEC_BYTES = 1 << 20

_SETTINGS = ("algorithm", "colors", "lights", "moves", "start")
_RESERVED = ("skip", *StartKind)
_PLACES = {"gathered": True, "apart": False}
_MOVES = {
    **{move.value: move for move in Move},
    **dict.fromkeys(("TO_HALF", "HALF"), Move.M2H),
    **dict.fromkeys(("TO_OTHER", "OTHER"), Move.M2O),
}
_MOST_WARNINGS = 20
_NAME_PREFIX = re.compile(r"^\w+ *(:|= )?")


@lru_cache(maxsize=32)  # a table verifies many certificates that hold the same text
def parse(text: str, name: str = "<spec>") -> Algorithm:
    """Parse a spec. `name` is what messages call it."""
    if len(text) > MAX_SPEC_BYTES:
        raise LimitError(f"{name}: a spec may have at most {MAX_SPEC_BYTES >> 20} MB")
    text = re.sub("[\ud800-\udfff]", "\ufffd", text.removeprefix("\ufeff"))
    return _Reader(Source(name, with_line_feeds(text))).algorithm()


def _tokens(tree: Tree[Token]) -> list[Token]:
    return cast(list[Token], tree.children)


def _trees(tree: Tree[Token]) -> list[Tree[Token]]:
    return cast(list[Tree[Token]], tree.children)


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        lines = parse_lines(source)
        self.warnings: list[str] = []
        self.rule_lines = [line for line in lines if line.data == "rule"]
        self.settings = self._settings([line for line in lines if line.data != "rule"])
        self.name = self._name()
        self.colors = self._colors()
        self.by_spelling = {fold(name): color for color, name in enumerate(self.colors)}
        self.lights = self._setting("lights", parse_lights, Lights.FULL)

    def algorithm(self) -> Algorithm:
        moves = self._setting("moves", parse_moves, Moves.NON_RIGID)
        start = self._setting("start", self._start, self._start("any"))
        rules = tuple(self._rule(line) for line in self.rule_lines)
        fired = _first_matches(rules, len(self.colors))
        self._require_total(fired)
        table = {seen: _action(rules[index], seen) for seen, index in fired.items()}
        text, warnings = self.source.text, (*self.warnings, *self._dead_rules(fired))
        return Algorithm(
            self.name, self.colors, text, self.lights, moves, start, rules, table, fired, warnings
        )

    def _error(self, token: Token, message: str) -> InputError:
        return self.source.error(token.line or 1, token.column or 1, message)

    def _at(self, token: Token, read: Callable[[str], T]) -> T:
        try:
            return read(str(token))
        except InputError as error:
            raise self._error(token, str(error)) from None

    def _settings(self, lines: list[Tree[Token]]) -> dict[str, list[Token]]:
        """Each setting's tokens, its keyword first."""
        settings: dict[str, list[Token]] = {}
        for line in lines:
            head = _tokens(line)[0]
            key = "algorithm" if line.data == "name" else fold(head).replace("colours", "colors")
            if key in _PLACES:
                raise self._error(_tokens(line)[1], f"expected '->' after {quote(head)}")
            if key not in _SETTINGS:
                raise self._error(head, unknown(head, _SETTINGS, "setting") + hint_for(head))
            if key in settings:
                raise self._error(head, f"'{key}' is already set on line {settings[key][0].line}")
            settings[key] = [token for token in _tokens(line) if token != "="]
            if len(settings[key]) == 1 and key != "algorithm":
                raise self._error(head, f"expected a value after {quote(head)}")
        for key, example in (("algorithm", "MyAlgorithm"), ("colors", "BLACK, WHITE")):
            if key not in settings:
                raise self.source.error(1, 1, f"no '{key}' line; add one such as '{key} {example}'")
        return settings

    def _setting(self, key: str, read: Callable[[str], T], default: T) -> T:
        if key not in self.settings:
            return default
        words = self.settings[key][1:]
        value = ("," if key == "start" else "-").join(words)  # also reads "non rigid"
        return self._at(words[0].update(value=value), read)

    def _name(self) -> str:
        line, *words = self.settings["algorithm"]
        name = " ".join(words) or " ".join(_NAME_PREFIX.sub("", line).split())
        if not name:
            raise self._error(line, "expected a name after 'algorithm'")
        return name

    def _colors(self) -> tuple[str, ...]:
        head, *words = self.settings["colors"]
        if len(words) > MAX_COLORS:
            message = f"a spec may have at most {MAX_COLORS} colors, and this has {len(words)}"
            raise LimitError(str(self._error(head, message)))
        if words[0][0] + words[-1][-1] in ("{}", "[]"):
            raise self._error(words[0], "list the colors without brackets, as in 'colors A, B'")
        if len(words) == 1 and re.fullmatch(r"[2-9]|[1-9][0-9]|[0-9]+\.\.+[0-9]+", words[0]):
            message = (
                f"this is one color named {quote(words[0])}; list each, as in 'colors 0, 1, 2'"
            )
            self.warnings.append(str(self._error(words[0], message)))
        seen: set[str] = set()
        for word in words:
            if fold(word) in _RESERVED:
                raise self._error(word, f"{quote(word)} is a keyword and cannot name a color")
            if fold(word) in seen:
                raise self._error(word, f"color {quote(word)} is listed twice")
            seen.add(fold(word))
        return tuple(map(str, words))

    def _start(self, text: str) -> Start:
        return parse_start(text, self.colors)

    def _color(self, word: Token) -> Color:
        color = self.by_spelling.get(fold(word))
        if color is None:
            message = unknown(word, self.colors, "color")
            if len(self.colors) == 1:
                message += "; the 'colors' line must list every color"
            raise self._error(word, message)
        return color

    def _choice(self, choice: Tree[Token], hidden_by: Lights, whose: str) -> tuple[int, ...] | None:
        words = _tokens(choice)
        if words[0].type == "STAR":
            return None
        colors = tuple(dict.fromkeys(map(self._color, words)))
        if self.lights is hidden_by and len(colors) < len(self.colors):
            message = f"with 'lights {hidden_by}' a guard may not test {whose} color; write '*'"
            raise self._error(words[0], message)
        return colors

    def _rule(self, line: Tree[Token]) -> Rule:
        guard, action = _trees(line)
        me = other = gathered = None
        if guard.data == "pair":
            me = self._choice(_trees(guard)[0], Lights.EXTERNAL, "the robot's own")
            other = self._choice(_trees(guard)[1], Lights.INTERNAL, "the other robot's")
        if isinstance(place := guard.children[-1], Token):
            gathered = self._at(place, lambda word: choose(word, _PLACES, "guard"))
        return Rule(me, other, gathered, *self._effect(_tokens(action)))

    def _effect(self, words: list[Token]) -> tuple[Color | None, Move]:
        if len(words) == 2:
            first, second = (fold(word) in self.by_spelling for word in words)
            if words[0].upper() in _MOVES and second and not first:
                swapped = f"{words[1]}, {words[0]}"
                raise self._error(words[0], f"the color comes first; did you mean '{swapped}'?")
            color = None if words[0].type == "KEEP" else self._color(words[0])
            return color, self._at(words[1], lambda word: choose(word, _MOVES, "move"))
        (word,) = words
        if fold(word) == "skip":
            return None, Move.STAY
        if fold(word) in self.by_spelling:
            raise self._error(word, f"a move must follow the color; did you mean '{word}, STAY'?")
        if word.upper() in _MOVES:
            raise self._error(word, f"a color must precede the move; did you mean '--, {word}'?")
        raise self._error(word, unknown(word, ["skip", "'COLOR, MOVE'"], "action"))

    def _require_total(self, fired: dict[Observation, int]) -> None:
        missing = [seen for seen in observations(len(self.colors)) if seen not in fired]
        if not missing:
            return
        named = ", ".join(observation_text(seen, self.colors) for seen in missing[:4])
        more = f" and {len(missing) - 4} more" if len(missing) > 4 else ""
        message = f"no rule covers {named}{more}; add a rule, or end with '(*, *) -> skip'"
        if not self.rule_lines:
            raise self._error(self.settings["colors"][0], message)
        raise self.source.error(*self._place_of(self.rule_lines[-1]), message)

    def _dead_rules(self, fired: dict[Observation, int]) -> tuple[str, ...]:
        dead = sorted(set(range(len(self.rule_lines))) - set(fired.values()))
        message = "this rule can never apply: earlier rules cover all that it matches"
        warnings = [
            self.source.point(*self._place_of(self.rule_lines[index]), message)
            for index in dead[:_MOST_WARNINGS]
        ]
        if len(dead) > _MOST_WARNINGS:
            more = len(dead) - _MOST_WARNINGS
            warnings.append(f"{self.source.name}: {more} more rules can never apply")
        return tuple(warnings)

    def _place_of(self, rule: Tree[Token]) -> tuple[int, int]:
        line = next(rule.scan_values(lambda _: True)).line or 1
        text = self.source.text.split("\n", line)[line - 1]
        return line, len(text) - len(text.lstrip()) + 1


def _first_matches(rules: tuple[Rule, ...], colors: int) -> dict[Observation, int]:
    every = range(colors)
    # Striking out what is covered, and skipping repeats, keeps a megabyte of wildcard rules quick.
    uncovered = {(me, gathered): set(every) for me in every for gathered in (False, True)}
    fired, guards = {}, set()
    for index, rule in enumerate(rules):
        if (guard := (rule.me, rule.other, rule.gathered)) in guards:
            continue
        guards.add(guard)
        for me in rule.me or every:
            for gathered in (False, True) if rule.gathered is None else (rule.gathered,):
                if others := uncovered[me, gathered]:
                    for other in others.intersection(rule.other or every):
                        others.remove(other)
                        fired[Observation(me, other, gathered)] = index
    return dict(sorted(fired.items()))


def _action(rule: Rule, seen: Observation) -> Action:
    return Action(seen.me if rule.color is None else rule.color, rule.move)
