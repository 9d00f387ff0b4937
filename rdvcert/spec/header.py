"""The settings of a spec, and those that a spec without them takes from its file and its rules."""

import re
import zlib
from collections.abc import Callable
from pathlib import PurePath
from typing import TypeVar

from rdvcert.errors import LimitError
from rdvcert.spec.algorithm import MAX_COLORS, StartKind
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.syntax import SETTINGS, Line, Settings, SettingWords, Word, hint_for, parse_line
from rdvcert.spec.words import fold, printable, quote, unknown

T = TypeVar("T")

_RESERVED = ("skip", *StartKind)


class Header:
    def __init__(self, lines: Settings) -> None:
        self.lines: dict[str, tuple[Line, SettingWords]] = {}
        self.warnings: list[str] = []
        for line, words in lines:
            key, head = words.key, words.head
            if key in ("gathered", "apart") and words.values:
                raise line.error(words.values[0], f"expected '->' after {quote(head.text)}")
            if key not in SETTINGS:
                message = unknown(head.text, SETTINGS, "setting") + hint_for(head.text)
                raise line.error(head, message)
            if key in self.lines:
                earlier = self.lines[key][0].number
                raise line.error(head, f"'{key}' is already set on line {earlier}")
            if not (words.values and words.values[0].text):
                what = "a name" if key == "algorithm" else "a value"
                raise line.error(head, f"expected {what} after {quote(head.text)}")
            self.lines[key] = line, words

    def text(self, key: str) -> str | None:
        if key not in self.lines:
            return None
        joint = {"start": ",", "algorithm": " "}.get(key, "-")  # also reads "non rigid"
        return joint.join(word.text for word in self.lines[key][1].values)

    def value(self, key: str, read: Callable[[str], T], default: T) -> T:
        if (text := self.text(key)) is None:
            return default
        line, words = self.lines[key]
        return line.read(Word(text, words.values[0].column), read)

    def first_format(self) -> bool:
        lights = fold(self.text("lights") or "full")
        return (
            all(words.first_format for _, words in self.lines.values())
            and not self.lines.keys() & {"faults", "goal", "sides"}
            and lights in ("full", "external", "internal")
        )

    def colors(self) -> tuple[str, ...]:
        line, setting = self.lines["colors"]
        words = setting.values
        if words[0].text[0] + words[-1].text[-1] in ("{}", "[]"):
            raise line.error(words[0], "list the colors without brackets, as in 'colors A, B'")
        if len(words) == 1 and re.fullmatch(r"[2-9]|[1-9][0-9]|[0-9]+\.\.+[0-9]+", words[0].text):
            message = f"this is one color named {quote(words[0].text)}"
            self.warnings.append(
                line.point(words[0], f"{message}; list each, as in 'colors 0, 1, 2'")
            )
        if (second := setting.unparted) is not None:
            a, b = words[words.index(second) - 1].text, second.text
            message = (
                f"{quote(a)} and {quote(b)} are two colors; for one, write {quote(f'{a}_{b}')}"
            )
            self.warnings.append(line.point(second, message))
        return color_names([(line, word) for word in words])


def color_names(words: list[tuple[Line, Word]]) -> tuple[str, ...]:
    if len(words) > MAX_COLORS:
        line, word = words[MAX_COLORS]
        message = f"a spec may have at most {MAX_COLORS} colors, and this has {len(words)}"
        raise LimitError(line.point(word, message))
    seen: set[str] = set()
    for line, word in words:
        if fold(word.text) in _RESERVED:
            raise line.error(word, f"{quote(word.text)} is a keyword and cannot name a color")
        if fold(word.text) in seen:
            raise line.error(word, f"color {quote(word.text)} is listed twice")
        seen.add(fold(word.text))
    return tuple(word.text for _, word in words)


def as_name(text: str) -> str:
    """The nearest name that an `algorithm` line can hold."""
    words = parse_line("algorithm: " + re.sub("[#＃\ufffd]", "_", printable(text)))
    name = words.values[0].text if isinstance(words, SettingWords) else ""
    return name.lstrip(":= ") or "Unnamed"


def name_of(source: Source) -> str:
    """The name of an algorithm that has none: that of its file, or else one of its own."""
    if source.name.startswith("<"):  # or the evidence of one would replace that of the next
        return f"Unnamed-{zlib.crc32(source.text.encode(errors='replace')):08x}"
    return as_name(PurePath(source.name).stem)
