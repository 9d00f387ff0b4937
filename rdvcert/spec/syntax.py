"""From a spec's text to its settings and rules as words, with syntax errors in users' terms."""

import re
from collections.abc import Callable
from functools import cache, lru_cache
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple, TypeVar, cast

from lark import Lark, Token, Tree
from lark.exceptions import UnexpectedCharacters, UnexpectedToken

from rdvcert.errors import InputError, LimitError
from rdvcert.spec.decoding import with_plain_spaces_and_dashes
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.words import fold, quote

T = TypeVar("T")

SETTINGS = ("algorithm", "colors", "lights", "moves", "start", "faults", "goal")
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

_EXPECTED = {
    "COMMA": "','",
    "RPAR": "')'",
    "VBAR": "'|'",
    "LPAR": "'('",
    "STAR": "'*'",
    "KEEP": "'--'",
    "WORD": "a name",
    "PHRASE": "a move",
    "$END": "the end of the line",
}


class Word(NamedTuple):
    text: str
    column: int


Words = tuple[Word, ...]


class SettingWords(NamedTuple):
    key: str
    head: Word
    values: Words
    unparted: Word | None = None
    """The first value that has no comma before it, where another value has one."""
    first_format: bool = True


class RuleWords(NamedTuple):
    guard: Word
    """All that stands before the arrow."""
    choices: tuple[Words, ...]
    test: Word | None
    action: Words
    first_format: bool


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


class _Unreadable(NamedTuple):
    column: int
    message: str


def parse_lines(source: Source) -> tuple[Settings, Rules]:
    settings: Settings = []
    rules: Rules = []
    for number, text in enumerate(source.text.split("\n"), 1):
        words = parse_line(text)
        if isinstance(words, _Unreadable):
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
def parse_line(text: str) -> SettingWords | RuleWords | _Unreadable | None:
    text = with_plain_spaces_and_dashes(text).translate(_WIDE).partition("#")[0]
    if not text.strip(" "):
        return None
    if control := _CONTROL.search(text):
        message = f"unreadable character U+{ord(control[0]):04X}; is this a text file?"
        return _Unreadable(control.start() + 1, message)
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
    try:
        if is_rule:
            return _rule(text, _parser().parse(text, "rule"))
        return _setting(key, _parser().parse(text, "setting"))
    except UnexpectedToken as error:
        expected = error.accepts or error.expected
        if error.token.type == "$END":
            return _Unreadable(len(text) + 1, _mismatch(expected, "the end of the line"))
        column, found = error.column, error.token.split()[0]
    except UnexpectedCharacters as error:
        expected, column, found = error.allowed, error.column, error.char
    if column == first.start(1) + 1:
        example = "a setting or a rule such as '(BLACK, WHITE) -> skip'"
        return _Unreadable(column, f"expected {example}, found {quote(found)}")
    return _Unreadable(column, _mismatch(expected, quote(found)))


@cache
def _parser() -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text("utf-8")
    return Lark(grammar, parser="lalr", start=["setting", "rule"], propagate_positions=True)


def _mismatch(terminals: set[str], found: str) -> str:
    expected = " or ".join(words for name, words in _EXPECTED.items() if name in terminals)
    return f"expected {repr('->') if '_ARROW' in terminals else expected}, found {found}"


def _word(token: Token) -> Word:
    return Word(token.rstrip(" "), token.column or 1)


def _setting(key: str, tree: Tree[Token]) -> SettingWords:
    head, *rest = cast(list[Token], tree.children)
    rest = [token for token in rest if token != "="]
    values = [token for token in rest if token.type == "WORD"]
    unparted = (b for a, b in pairwise(rest) if a.type == b.type == "WORD")
    odd = next(map(_word, unparted), None) if "," in rest else None
    return SettingWords(key, _word(head), tuple(map(_word, values)), odd, ";" not in rest)


def _rule(text: str, tree: Tree[Token]) -> RuleWords:
    guard, action = cast(list[Tree[Token]], tree.children[:2])
    choices = [
        cast(list[Token], part.children) for part in guard.children if isinstance(part, Tree)
    ]
    last = guard.children[-1]
    return RuleWords(
        Word(text[guard.meta.start_pos : guard.meta.end_pos].rstrip(" "), guard.meta.column),
        tuple(tuple(map(_word, choice)) for choice in choices),
        _word(last) if isinstance(last, Token) else None,
        tuple(map(_word, cast(list[Token], action.children))),
        first_format=action.data == "action" and len(tree.children) == 2,
    )
