"""From a spec's text to its settings and rules as words."""

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple, TypeVar, cast

from rdvcert.errors import InputError, LimitError
from rdvcert.spec.common import common_rule, common_setting
from rdvcert.spec.decoding import with_plain_spaces_and_dashes
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.shapes import RuleWords as RuleWords
from rdvcert.spec.shapes import SettingWords as SettingWords
from rdvcert.spec.shapes import Unreadable
from rdvcert.spec.shapes import Word as Word
from rdvcert.spec.shapes import Words as Words
from rdvcert.spec.words import fold

T = TypeVar("T")

SETTINGS = ("algorithm", "colors", "lights", "moves", "start", "faults", "goal", "sides")
ARROW = re.compile(r"[-=~]>|\$\\(?:leadsto|to|rightarrow)\$|[→⇝⟶⇒↝↦⟼⟹]")

# Each replacement is one character for one, so that columns stay those of the user's file.
_WIDE = str.maketrans("（），、｜＊＃：＞∗", "(),,|*#:>*")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffd-\uffff]")
_NAME_LINE = re.compile(r"(?i) *(algorithm)\b *(?::|= )?(.*)")
_FIRST_WORD = re.compile(r" *([^ :]*)")

_HINTS = {
    r"\s*(//|/\*|%|--)": "a comment begins with '#'",
    r"(?i).*\bnot\s+gathered\b": "write 'apart' for 'not gathered'",
    r"(?i).*[(,|]\s*(not|!|¬)[\s(]": "write '!C' for every color but C",
    r"(?i)\s*(start|colou?rs)\W*\(": "write the colors without parentheses",
}


class Line(NamedTuple):
    """Where some words were read."""

    source: Source
    number: int

    def point(self, word: Word, message: str) -> str:
        return self.source.point(self.number, word.column, message)

    def error(self, word: Word, message: str) -> InputError:
        return InputError(self.point(word, message))

    def read(self, word: Word, read: Callable[[str], T]) -> T:
        try:
            return read(word.text)
        except (InputError, LimitError) as error:
            raise type(error)(self.point(word, str(error))) from None


Settings = list[tuple[Line, SettingWords]]
Rules = list[tuple[Line, RuleWords]]


def parse_lines(source: Source) -> tuple[Settings, Rules]:
    settings: Settings = []
    rules: Rules = []
    for number, text in enumerate(source.text.split("\n"), 1):
        words = parse_line(text)
        if isinstance(words, Unreadable):
            raise source.error(number, words.column, words.message + hint_for(text))
        if isinstance(words, RuleWords):
            rules.append((Line(source, number), words))
        elif words is not None:
            settings.append((Line(source, number), words))
    return settings, rules


def hint_for(line: str) -> str:
    """Advice on a habit from another notation, if the line shows one."""
    return next((f"; {hint}" for habit, hint in _HINTS.items() if re.match(habit, line[:200])), "")


@lru_cache(maxsize=2048)  # the specs of a long list differ in few lines
def parse_line(text: str) -> SettingWords | RuleWords | Unreadable | None:
    text = with_plain_spaces_and_dashes(text).translate(_WIDE).partition("#")[0]
    if not text.strip(" "):
        return None
    if control := _CONTROL.search(text):
        message = f"unreadable character U+{ord(control[0]):04X}; is this a text file?"
        return Unreadable(control.start() + 1, message)
    if named := _NAME_LINE.match(text):
        name = Word(" ".join(named[2].split()), named.start(2) + 1)
        return SettingWords("algorithm", Word(named[1], named.start(1) + 1), (name,))
    text = text.rstrip(" ")
    first = cast(re.Match[str], _FIRST_WORD.match(text))
    key = fold(first[1]).replace("colours", "colors")
    if key == "colors":  # a listed name may hold LaTeX's `$\to$`
        is_rule = ARROW.match(text[first.end() :].lstrip(" ")) is not None
    else:  # a color may be named like a setting, as Start is
        is_rule = key.startswith("(") or ARROW.search(text) is not None
    if words := common_rule(text) if is_rule else common_setting(key, text):
        return words
    from rdvcert.spec.grammar import read_line  # Lark takes longer to load than most checks do

    return read_line(text, None if is_rule else key)
