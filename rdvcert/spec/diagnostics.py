"""Messages that point at a place in a text."""

import unicodedata
from dataclasses import dataclass

from rdvcert.errors import InputError
from rdvcert.spec.words import printable

_CONTEXT = 60  # characters shown on each side of the caret


@dataclass(frozen=True)
class Source:
    """A text whose lines end in a line feed, and the name that messages call it by."""

    name: str
    text: str

    def error(self, line: int, column: int, message: str) -> InputError:
        return InputError(self.point(line, column, message))

    def error_at(self, offset: int, message: str) -> InputError:
        return InputError(self.point_at(offset, message))

    def point_at(self, offset: int, message: str) -> str:
        line = self.text.count("\n", 0, offset) + 1
        return self.point(line, offset - self.text.rfind("\n", 0, offset), message)

    def point(self, line: int, column: int, message: str) -> str:
        """`file:line:column: message`, then the line with a caret. Both count from 1."""
        lines = self.text.split("\n", line)
        shown = lines[line - 1] if line <= len(lines) else ""
        shown = printable("".join(" " if char.isspace() else char for char in shown))
        before, after = shown[: column - 1], shown[column - 1 :]
        if len(before) > _CONTEXT:
            before = "..." + before[-_CONTEXT:]
        if len(after) > _CONTEXT:
            after = after[:_CONTEXT] + "..."
        caret = " " * display_width(before) + "^"
        return f"{self.name}:{line}:{column}: {message}\n    {before}{after}\n    {caret}"


def display_width(text: str) -> int:
    """How many columns of a terminal the text takes."""
    if text.isascii():
        return len(text)
    return sum(
        2 if unicodedata.east_asian_width(char) in "WF" else 1
        for char in text
        if not unicodedata.combining(char)
    )
