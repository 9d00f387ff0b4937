"""A table of a sketch as the user's own text, with as little of it changed as can be."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from rdvcert.certificate.sketch.space import Option, Slot, Space
from rdvcert.certificate.sketch.types import Chosen
from rdvcert.errors import InputError
from rdvcert.spec.algorithm import Algorithm, Lights, Rule, Side, is_oblivious
from rdvcert.spec.diagnostics import Source, display_width
from rdvcert.spec.parser import parse
from rdvcert.spec.printer import action_text, guard_text, order_text
from rdvcert.spec.rules import is_hole
from rdvcert.spec.syntax import ARROW, Word, parse_lines
from rdvcert.spec.words import fold


class _Entry(NamedTuple):
    slot: Slot
    rule: Rule
    """What it is to do."""
    fired: int
    """The position of the user's rule that covers it."""

    @property
    def option(self) -> Option:
        return Option(self.rule.color, self.rule.move)

    def accepts(self, option: Option) -> bool:
        sights = self.slot.observations
        return option.effect(sights) == self.option.effect(sights)


class _Text:
    """A spec, line by line. Lines are found by their numbers from before the edits."""

    def __init__(self, text: str) -> None:
        self._lines = dict(enumerate(text.split("\n"), start=1))
        self._before: dict[int, list[str]] = {}
        settings, self._rules = parse_lines(Source("", text))
        self._settings = {words.key: (line, words) for line, words in settings}

    def __str__(self) -> str:
        each = ([*self._before.get(number, ()), line] for number, line in self._lines.items())
        return "\n".join(line for lines in each for line in lines)

    def _replace(self, number: int, first: Word, last: Word, text: str) -> None:
        line = self._lines[number]
        end = last.column - 1 + len(last.text)
        self._lines[number] = line[: first.column - 1] + text + line[end:]

    def rename(self, name: str) -> None:
        line, _ = self._settings["algorithm"]
        comment = "".join(self._lines[line.number].partition("#")[1:])
        self._lines[line.number] = f"algorithm {name}  {comment}".rstrip()

    def add_colors(self, names: Sequence[str]) -> None:
        line, words = self._settings["colors"]
        if "lights" in self._settings:
            lights, said = self._settings["lights"]
            if is_oblivious((kind := said.values[0]).text):
                self._replace(lights.number, kind, kind, Lights.FULL)
        last, has_commas = words.values[-1], "," in self._lines[line.number].partition("#")[0]
        parting = ", " if has_commas or len(words.values) == 1 else " "
        self._replace(line.number, last, last, parting.join([last.text, *names]))

    def set_action(self, rule: int, text: str) -> None:
        line, words = self._rules[rule]
        self._replace(line.number, words.action[0], words.action[-1], text)

    def has_move_alone(self, rule: int) -> bool:
        _, words = self._rules[rule]
        return len(words.action) == 1 and fold(words.action[0].text) not in ("skip", "terminate")

    def fill(self, rule: int, color: str, move: str, action: str) -> None:
        """Replace the holes of a rule, which may have one for its whole action."""
        line, words = self._rules[rule]
        texts = [color, move] if len(words.action) == 2 else [action]
        for word, text in reversed(list(zip(words.action, texts, strict=True))):
            if is_hole(word.text):
                self._replace(line.number, word, word, text)

    def insert(self, rule: int, guard: str, action: str, after: bool = False) -> None:
        """A new rule before that one, or `after` it, with its arrow in line if it can be."""
        line, words = self._rules[rule]
        model, start = self._lines[line.number], words.guard.column - 1
        arrow = ARROW.search(model, start + len(words.guard.text))
        width = display_width(model[start : arrow.start()].rstrip("-=~")) - 1 if arrow else 0
        new = f"{model[:start]}{guard}{' ' * (width - display_width(guard))} -> {action}"
        if after:
            self._lines[line.number] += f"\n{new}"
        else:
            self._before.setdefault(line.number, []).append(new)


def completed(space: Space, chosen: Chosen, name: str) -> Algorithm:
    """The spec with its holes filled."""
    algorithm = space.algorithm
    text = _Text(algorithm.text)
    for hole in algorithm.holes:
        option = space.slots[hole.rule].options[chosen.get(hole.rule, 0)]
        color = "--" if option.color is None else algorithm.colors[option.color]
        move = order_text(option.move, algorithm.framing.unit)
        text.fill(hole.rule, color, move, _action_text(option, space))
    return _read_back(text, space, chosen, name)


def repaired(space: Space, chosen: Chosen, name: str) -> Algorithm:
    """A rule that no entry needs any more gets a new action. Other changes get new rules."""
    text = _widened(space)
    algorithm = parse(str(text))
    wanted = [
        _Entry(
            slot, space.rule(number, chosen.get(number, 0)), algorithm.fired[slot.observations[0]]
        )
        for number, slot in enumerate(space.slots)
    ]
    for number, rule in enumerate(algorithm.rules):
        entries = [entry for entry in wanted if entry.fired == number]
        own = Option(rule.color, rule.move)
        if (best := _best_action(own, entries)) != own:
            text.set_action(number, _action_text(best, space))
        for entry in entries:
            if entry in wanted and not entry.accepts(best):
                new, caught = _exception(entry, wanted)
                text.insert(number, guard_text(new, space.colors), action_text(new, space.colors))
                wanted = [each for each in wanted if each not in caught]
        wanted = [entry for entry in wanted if entry.fired > number]
    return _read_back(text, space, chosen, name)


def _widened(space: Space) -> _Text:
    """With the added colors, and a last rule for them if the others leave a gap."""
    text = _Text(space.algorithm.text)
    if space.added:
        text.add_colors(space.added)
        for number, rule in enumerate(space.algorithm.rules):
            if text.has_move_alone(number):  # which only a spec with one color may
                text.set_action(number, _action_text(Option(rule.color, rule.move), space))
        try:
            parse(str(text))
        except InputError:
            text.insert(-1, "(*, *)", "skip", after=True)
    return _Text(str(text))


def _best_action(own: Option, entries: list[_Entry]) -> Option:
    def served(option: Option) -> int:
        return sum(entry.accepts(option) for entry in entries)

    best = max([own, *(entry.option for entry in entries)], key=served)
    is_needed = any(entry.slot.counts and entry.accepts(own) for entry in entries)
    return own if is_needed and served(best) < len(entries) else best


def _exception(entry: _Entry, left: list[_Entry]) -> tuple[Rule, list[_Entry]]:
    """A rule for an entry, and those among the entries `left` that it catches.

    It needs no test of side or distance if all with its colors may do the same, and if it then
    takes no entry from a later rule of the user's.
    """
    colors = entry.rule.me, entry.rule.other
    alike = [each for each in left if (each.rule.me, each.rule.other) == colors]
    if all(each.fired == entry.fired or not each.slot.counts for each in alike):
        for candidate in alike:
            if all(each.accepts(candidate.option) for each in alike):
                return replace(candidate.rule, gathered=None, span=None, side=Side.NEITHER), alike
    return entry.rule, [entry]


def _action_text(option: Option, space: Space) -> str:
    return action_text(
        Rule(None, None, None, *option, unit=space.algorithm.framing.unit), space.colors
    )


def _read_back(text: _Text, space: Space, chosen: Chosen, name: str) -> Algorithm:
    """What is shown must be what was found."""
    if name != space.algorithm.name:
        text.rename(name)
    algorithm = parse(str(text), name)
    for number, slot in enumerate(space.slots):
        wanted = slot.options[chosen.get(number, 0)].effect(slot.observations)
        for seen, action in zip(slot.observations, wanted, strict=True):
            if Option(*algorithm.table[seen]).effect([seen]) != (action,):
                raise AssertionError(f"this spec is not the table that was found:\n{text}")
    return algorithm
