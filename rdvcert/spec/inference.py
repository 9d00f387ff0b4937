"""The colors of a spec that does not list them. Any misread word would become one."""

from collections import Counter
from collections.abc import Iterable, Iterator

from rdvcert.spec.algorithm import PAPER_COLORS
from rdvcert.spec.distances import looks_like_length
from rdvcert.spec.header import color_names
from rdvcert.spec.rules import (
    ANY,
    GUARD_WORDS,
    HOLE,
    KEEP_WORDS,
    NEGATIONS,
    SIDES,
    is_keep,
    is_not_a_color,
    members,
)
from rdvcert.spec.syntax import Line, Rules, RuleWords, Word
from rdvcert.spec.words import fold, near_miss, quote

_PRONOUNS = ("me", "my", "mine", "own", "self", "other", "others", "other's", "theirs")
_QUANTIFIERS = ("all", "either", "both", "whatever", "different", "unchanged", "na", "n/a", "nan")
_ADVICE = "if it is one, list the colors, as in 'colors A, B'"


def infer_colors(
    rules: Rules, sees_one: bool, at_start: Iterable[str]
) -> tuple[tuple[str, ...], list[str]]:
    """The colors that the rules name, and a warning for each that is likely none.

    Only if a robot `sees_one` light can a guard of one word name a color.
    """
    names = _Names(rules, sees_one, {fold(name) for name in at_start})
    colors = color_names([names.first[key] for key in _in_order(list(names.first))])
    warnings = names.warnings
    for key, (line, word) in names.first.items():
        if key == "=" or key[0] in "-{[$":  # a 'colors' line would not give it back
            raise line.error(word, f"{quote(word.text)} is no name for a color")
        if doubt := names.typo(key, colors) or names.oddity(key):
            message = f"{quote(word.text)} is taken as a color of its own{doubt}"
            warnings.append(line.point(word, message))
    return colors or PAPER_COLORS[:1], warnings


class _Names:
    """How the rules use each name. Keys are folded."""

    def __init__(self, rules: Rules, sees_one: bool, at_start: set[str]) -> None:
        self.sees_one, self.at_start = sees_one, at_start
        self.first: dict[str, tuple[Line, Word]] = {}
        self.tested: Counter[str] = Counter()
        self.set: Counter[str] = Counter()
        self.spellings: set[str] = set()
        self.warnings: list[str] = []
        in_guards = (word.text for _, words in rules for each in words.choices for word in each)
        hole = None if HOLE in (*at_start, *in_guards) else HOLE  # no hole can stand there
        self.sets_any = any(words.action[0].text == hole for _, words in rules)
        ever_set = {fold(word.text) for _, words in rules for word in _set(words, hole)}
        for line, words in rules:
            tested, shown = _tested(words, sees_one, ever_set), _set(words, hole)
            for uses, named in ((self.tested, tested), (self.set, shown)):
                for word in named:
                    self.first.setdefault(fold(word.text), (line, word))
                    self.spellings.add(word.text)
                    uses[fold(word.text)] += 1
        for key in filter(self._means_keep, KEEP_WORDS):
            line, word = self.first.pop(key)
            message = f"{quote(word.text)} is taken as '--', not as a color; {_ADVICE}"
            self.warnings.append(line.point(word, message))

    def _means_keep(self, key: str) -> bool:
        """KEEP among GO and WAIT is a color. Among them, `keep` is none, unless a guard says so."""
        if key not in self.first or self.tested[key]:
            return False
        if key != "keep":
            return key == "same" or key not in self.at_start
        cases = {(word.text.isupper(), word.text.islower()) for _, word in self.first.values()}
        return len(cases) > 1 and key not in self.at_start

    def uses(self, key: str) -> int:
        return self.tested[key] + self.set[key]

    def typo(self, key: str, colors: tuple[str, ...]) -> str | None:
        uses = self.uses(key)
        commoner = [name for name in colors if self.uses(fold(name)) > uses]
        miss = near_miss(key, commoner) if uses <= 2 else None
        if self.sees_one and uses == 1:
            miss = miss or near_miss(key, GUARD_WORDS)
        # C10 and C11 are meant to be alike.
        if miss and not (key[-1].isdigit() and miss[-1].isdigit()):
            return f"; did you mean {quote(miss)}?"
        return None

    def oddity(self, key: str) -> str | None:
        if len(key) == 1 and key != key.upper() and {key, key.upper()} <= self.spellings:
            return f", and as the same in both letter cases; {_ADVICE}"
        if key in SIDES and self.tested[key] and not (self.set[key] or key in self.at_start):
            return f", not as a side, though no rule sets it; for the side, write '(*, *) {key}'"
        if len(self.first) == 1:  # whatever it is called, robots with one color have no lights
            return None
        if not self.tested[key]:
            return f", though no guard tests it; {_ADVICE}"
        if not (self.set[key] or self.sets_any or key in self.at_start):
            return f", though no rule sets it; {_ADVICE}"
        is_variable = self._is_small_letter(key) and not all(map(self._is_small_letter, self.first))
        is_cross = key == "x" and "y" not in self.first  # as in a truth table
        if is_variable or is_cross or key in _PRONOUNS or key in _QUANTIFIERS:
            return f", not as a word that stands for colors; {_ADVICE}"
        return None

    def _is_small_letter(self, key: str) -> bool:
        name = self.first[key][1].text.rstrip("'")
        return len(name) == 1 and name.islower()


def _tested(words: RuleWords, sees_one: bool, ever_set: set[str]) -> Iterator[Word]:
    # `(A) d < δ` begins as the test `(1/2) d < δ` does.
    first = words.choices[0][0].text
    is_name = fold(first) in ever_set or not looks_like_length(first)
    has_color = not is_not_a_color(words.guard.text) or (
        words.guard.text[0] == "(" and words.test and is_name
    )
    if len(words.choices) == 2 or (sees_one and has_color):
        for choice in words.choices:
            yield from _unsigned(word for word in choice if word.text not in ANY)


def _set(words: RuleWords, hole: str | None) -> Iterator[Word]:
    if len(words.action) == 2:
        named = members(words.action[0])
        yield from _unsigned(each for each in named if not is_keep(each.text) and each.text != hole)


def _unsigned(words: Iterable[Word]) -> Iterator[Word]:
    for text, column in words:
        if name := text.lstrip(NEGATIONS + "~^"):
            yield Word(name, column + len(text) - len(name))


def _in_order(keys: list[str]) -> list[str]:
    """Numbers and the paper's colors have an order of their own, which code strings follow."""
    papers = [fold(name) for name in PAPER_COLORS]
    if all(key in papers for key in keys):
        return sorted(keys, key=papers.index)
    if all(key.isdecimal() for key in keys):
        return sorted(keys, key=lambda key: (len(key), key))
    return keys
