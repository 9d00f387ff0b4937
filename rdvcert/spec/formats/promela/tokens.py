"""From Promela's text to tokens, and from tokens to trees."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from functools import cache
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from lark import Lark, Token, Tree
from lark.exceptions import UnexpectedCharacters, UnexpectedToken

from rdvcert.errors import InputError, LimitError
from rdvcert.spec.decoding import with_plain_spaces_and_dashes
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.words import quote

MAX_STEPS = 3_000_000
_STEPS_TO_PARSE = 15  # for each token
_MOST_WARNINGS = 5

_CONTINUATION = re.compile(r"(\\ *\n)")
# A quote that is never closed hides the rest of its line, and any comment that begins there.
_LEXEME = re.compile(
    r"(?P<blank> +|//[^\n]*|/\*.*?\*/)|/\*"
    r"""|"(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?"""
    r"|[\w$]+|::|->|&&|\|\||[<>=!]=|--|\+\+|%:|.",
    re.DOTALL,
)
_UNREAD = frozenset(
    (
        *("do", "for", "goto", "break", "select", "unless", "run", "printf", "printm", "timeout"),
        *("unsigned", "chan", "typedef", "return"),
        *("active", "proctype", "init", "never", "ltl", "c_code", "c_expr", "c_decl"),
    )
)


class Lexeme(NamedTuple):
    text: str
    line: int
    column: int
    spaced: bool = True
    """Whether it stands apart from the lexeme before it."""
    macros: frozenset[str] = frozenset()
    """The macros that it came out of."""
    begins_line: bool = False
    """In the preprocessor's output."""


class File:
    """A source, the warnings about it, and what is left of the work that may be spent on it."""

    def __init__(self, source: Source) -> None:
        self.source, self.steps = source, MAX_STEPS
        self._warnings: dict[str, Lexeme | Token] = {}

    def spend(self, steps: int) -> None:
        self.steps -= steps
        if self.steps < 0:
            message = f"reading a Promela file may take at most {MAX_STEPS:,} steps"
            raise LimitError(f"{self.source.name}: {message}")

    def error(self, at: Lexeme | Token, message: str) -> InputError:
        return InputError(self.point(at, message))

    def point(self, at: Lexeme | Token, message: str) -> str:
        return self.source.point(at.line or 1, at.column or 1, message)

    def warn(self, at: Lexeme | Token, message: str) -> None:
        if len(self._warnings) < _MOST_WARNINGS:
            self._warnings.setdefault(message, at)

    def warn_of_rejection(self, at: Lexeme | Token, what: str) -> None:
        """For a slip that leaves no doubt about what is meant."""
        self.warn(at, f"SPIN rejects {what}; rdvcert reads past that")

    def take_warnings(self) -> tuple[str, ...]:
        """Those since the last call."""
        taken, self._warnings = self._warnings, {}
        return tuple(self.point(at, message) for message, at in taken.items())

    def lines(self) -> list[list[Lexeme]]:
        """The lines that hold something. As in C, continued lines are joined before all else."""
        text = with_plain_spaces_and_dashes(self.source.text)
        line_starts = [0, *(found.end() for found in re.finditer("\n", text))]
        parts = _CONTINUATION.split(text)
        pieces, continuations = parts[::2], parts[1::2]
        joints = list(accumulate(map(len, pieces[:-1])))
        dropped = [0, *accumulate(map(len, continuations))]
        lines: list[list[Lexeme]] = [[]]
        spaced = True
        for found in _LEXEME.finditer("".join(pieces)):
            offset = found.start() + dropped[bisect_right(joints, found.start())]
            line = bisect_right(line_starts, offset)
            lexeme = Lexeme(found[0], line, offset - line_starts[line - 1] + 1, spaced)
            if lexeme.text == "/*":
                raise self.error(lexeme, "this comment is never closed")
            if lexeme.text == "\n":
                lines.append([])
            elif not found["blank"]:
                lines[-1].append(lexeme._replace(text="#") if lexeme.text == "%:" else lexeme)
            spaced = lexeme.text == "\n" or bool(found["blank"])
        return [line for line in lines if line]

    def parse(self, lexemes: Sequence[Lexeme], start: str, at: Lexeme) -> Tree[Token]:
        """A tree whose tokens have their places in the source. `at` stands in for no lexemes."""
        self.spend(_STEPS_TO_PARSE * len(lexemes))
        self.refuse_unread(lexemes)
        try:
            # With one lexeme a line, the line of a token says which lexeme it is.
            tree = _parser().parse("\n".join(lexeme.text for lexeme in lexemes), start)
        except (UnexpectedToken, UnexpectedCharacters) as error:
            if isinstance(error, UnexpectedToken) and error.token.type == "$END":
                raise self.error(lexemes[-1] if lexemes else at, "this ends too soon") from None
            index = error.line - 1
            implied = lexemes[index] == lexemes[index - 1]._replace(text=";")
            raise self.unexpected(lexemes[min(index + implied, len(lexemes) - 1)]) from None
        for subtree in tree.iter_subtrees():
            for token in subtree.children:
                if isinstance(token, Token):
                    lexeme = lexemes[(token.line or 1) - 1]
                    token.line, token.column = lexeme.line, lexeme.column
        return tree

    def refuse_unread(self, lexemes: Sequence[Lexeme]) -> None:
        for lexeme in lexemes:
            if lexeme.text in _UNREAD:
                raise self.unexpected(lexeme)

    def unexpected(self, lexeme: Lexeme) -> InputError:
        subset = "inlines of 'if', tests, local variables and assignments"
        return self.error(lexeme, f"unexpected {quote(lexeme.text)}; rdvcert reads only {subset}")


def texts(lexemes: Sequence[Lexeme]) -> list[str]:
    return [lexeme.text for lexeme in lexemes]


def take_arguments(rest: list[Lexeme]) -> tuple[list[list[Lexeme]], Lexeme | None]:
    """Pop `(a, b)` off a reversed list. Gives the arguments, and the `)` if there is one."""
    rest.pop()
    arguments: list[list[Lexeme]] = [[]]
    depth = 0
    while rest:
        lexeme = rest.pop()
        depth += (lexeme.text == "(") - (lexeme.text == ")")
        if depth < 0:
            return arguments, lexeme
        if lexeme.text == "," and depth == 0:
            arguments.append([])
        else:
            arguments[-1].append(lexeme)
    return arguments, None


@cache
def _parser() -> Lark:
    grammar = Path(__file__).with_name("grammar.lark").read_text("utf-8")
    return Lark(grammar, parser="lalr", lexer="basic", start=["sequence", "value"])
