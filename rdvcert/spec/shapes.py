"""The words of a line, before any is looked up."""

from typing import NamedTuple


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


class Unreadable(NamedTuple):
    column: int
    message: str
