"""LaTeX as tokens, and the ways in which a command takes its arguments from them."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

LINE_END = "\n"
JOINED_LINE = "%"
"""The end of a line that has a comment, which is no space."""
LISTING, VERBATIM = "\\listing ", "\\verb "
"""No command has a space in its name. The token's `content` is the text as it stands."""

_LISTINGS = ("lstlisting", "verbatim", "verbatim*", "Verbatim", "minted", "alltt")
_HIDDEN = ("comment", "filecontents", "filecontents*")
_DECLARED = re.compile(r"\\(lstnewenvironment|excludecomment) *\{(\w+)\}")
_TOKEN = re.compile(
    r"(?P<comment>%.*\n?[ \t]*)|(?P<space>[ \t]+)"
    r"|\\begin *\{(?P<environment>[\w*]+)\}"
    r"|\\(?:verb\*?|lstinline)(?P<fence>[^A-Za-z\s*\[{])(?P<verbatim>.{0,500}?)(?P=fence)"
    r"|\\(?:url|href)\{[^{}\n]*\}"  # a `%` in an address is no comment
    r"|\\[A-Za-z]+|\\[\s\S]|[\s\S]"
)
_LISTING_OPTIONS = re.compile(
    r"[ \t]*(?:\[(?:[^\[\]]{0,2000}\[[^\[\]]*\])?[^\[\]]*\])?(?:\{\w*\})?"
)


class Token(NamedTuple):
    text: str
    """A command with its backslash, or one character."""
    offset: int
    """Its place in the file, or that of the macro that made it."""
    macro: str = ""
    """The macro without parameters that the file has in this place."""
    depth: int = 0
    """How many expansions made it."""
    content: str = ""

    @property
    def is_space(self) -> bool:
        return self.text in (" ", LINE_END, JOINED_LINE)

    @property
    def is_word_command(self) -> bool:
        return self.text[0] == "\\" and self.text[1:].isalpha()


Tokens = list[Token]


def tokenize(text: str) -> Iterator[Token]:
    declared = {name: command for command, name in _DECLARED.findall(text)}
    at = 0
    while found := _TOKEN.match(text, at):
        name, end = found["environment"], found.end()
        if name in _LISTINGS or name in _HIDDEN or name in declared:
            closing = f"\\end{{{name}}}"
            stop = text.find(closing, end)
            stop = len(text) if stop < 0 else stop
            if name in _LISTINGS or declared.get(name) == "lstnewenvironment":
                options = _LISTING_OPTIONS.match(text, end, stop)
                start = options.end() if options else end
                yield Token(LISTING, start, content=text[start:stop])
            end = stop + len(closing)
        elif name:
            yield Token("\\begin", at)
            end = at + len("\\begin")
        elif found["fence"]:
            yield Token(VERBATIM, at, content=found["verbatim"])
        elif found["comment"]:
            yield Token(JOINED_LINE, at)
        else:
            yield Token(" " if found["space"] else found[0], at)
        at = end


def text_of(tokens: Iterable[Token]) -> str:
    return "".join(token.text for token in tokens if not token.is_space)


class Stream:
    """Tokens that are read from the front, where more can be put back."""

    def __init__(self, tokens: Iterable[Token]) -> None:
        self._reversed = list(tokens)[::-1]

    def __iter__(self) -> Iterator[Token]:
        while self._reversed:
            yield self._reversed.pop()

    def push(self, tokens: Tokens) -> None:
        self._reversed += reversed(tokens)

    def peek(self, count: int = 1) -> str:
        """The text of the next tokens, with their spaces."""
        return "".join(token.text for token in reversed(self._reversed[-count:]))

    def upcoming(self) -> Iterator[Token]:
        return reversed(self._reversed)

    def take(self, text: str) -> bool:
        """Pass over spaces and this token, if it comes next."""
        for count, token in enumerate(self.upcoming(), 1):
            if not token.is_space:
                if token.text == text:
                    del self._reversed[-count:]
                return token.text == text
        return False

    def argument(self) -> Tokens:
        """One token, or what stands between a pair of braces."""
        first = next((token for token in self if not token.is_space), None)
        if first is None:
            return []
        return self.until("}") if first.text == "{" else [first]

    def option(self, brackets: str = "[]") -> Tokens | None:
        return self.until(brackets[1]) if self.take(brackets[0]) else None

    def until(self, closing: str) -> Tokens:
        """The tokens before the first `closing` that is in no braces of theirs."""
        tokens, depth = [], 0
        for token in self:
            if depth <= 0 and token.text == closing:
                break
            depth += {"{": 1, "}": -1}.get(token.text, 0)
            tokens.append(token)
        return tokens

    def arguments(self, signature: str) -> list[Tokens]:
        """Those marked `t`. An `m` is passed over, as are an optional `s`tar, `o` [] and `p` ()."""
        kept = []
        for kind in signature:
            if kind == "s" and self.peek() == "*":
                self.take("*")
            elif kind in "op":
                self.option("[]" if kind == "o" else "()")
            elif kind == "m":
                self.argument()
            elif kind == "t":
                kept.append(self.argument())
        return kept
