"""The text that LaTeX prints for some tokens. Markup outside the subset is the cell's fault."""

import re
import unicodedata
from itertools import takewhile
from typing import NamedTuple

from rdvcert.spec.formats.latex import commands
from rdvcert.spec.formats.latex.macros import UNCLEAR
from rdvcert.spec.formats.latex.tokens import (
    JOINED_LINE,
    VERBATIM,
    Stream,
    Token,
    Tokens,
    text_of,
    tokenize,
)
from rdvcert.spec.formats.rows.cells import Cell, Remark, tidy
from rdvcert.spec.formats.rows.vocabulary import names_a_move
from rdvcert.spec.rules import SIDES, is_move
from rdvcert.spec.words import quote

_DEEPEST = 40
_REACH = 40  # how many pieces are looked at, on each side of one
# A name is a word of its own. Only a word of the rule may stand next to it.
_BEFORE_A_NAME = re.compile(r"(?i)(?:^|[^\w\s]|_|\b(?:or|not|if|and) )\s*$")
_AFTER_A_NAME = re.compile(
    r"(?i)\s*(?:$|[^\w\s\[]|_)|\s+(?:or|and|if|gathered|apart|left|right|d)\b"
)


class _Name(NamedTuple):
    """A macro that stands for its name."""

    position: int
    token: Token


def printed(tokens: Tokens, offset: int) -> Cell:
    """`offset` is the place of a cell that has no tokens."""
    printer = _Printer()
    printer.write(tokens)
    printer.check_names()
    text = unicodedata.normalize("NFC", re.sub("! +", "!", tidy(printer.text())))
    offset = printer.start or next((t.offset for t in tokens if not t.is_space), offset)
    doubt = printer.doubt
    if not text and (shade := next((t for t in tokens if t.text == "\\cellcolor"), None)):
        doubt = Remark(shade.offset, "this cell is read as empty: its shade is no color of a light")
    is_symbol = any(name.token.text.islower() for name in printer.names) or _is_dot(text)
    paint = next((t for t in tokens if t.text in commands.PAINTS and not t.macro), None)
    if paint and is_symbol and not names_a_move(text):
        doubt = Remark(paint.offset, f"this is read as {quote(text)}, whatever its color")
    return Cell(text, offset, printer.fault, doubt)


def _is_dot(text: str) -> bool:
    return len(text) == 1 and unicodedata.category(text) == "So" and text not in "✓✗"


def typeset(text: str, offset: int) -> Cell:
    """A cell of another notation that holds LaTeX. There, `%` starts no comment."""
    tokens = tokenize(re.sub(r"(?<!\\)%", r"\\%", text))
    return printed([token._replace(offset=offset) for token in tokens], offset)


class _Printer:
    def __init__(self, depth: int = 0, macro: str = "") -> None:
        self.pieces: list[str] = []
        self.names: list[_Name] = []
        self.fault: Remark | None = None
        self.doubt: Remark | None = None
        self.depth, self.macro = depth, macro
        self.start: int | None = None
        """Where the first token stands that prints something, and so not a rule above the row."""

    def text(self) -> str:
        return "".join(self.pieces)

    def refuse(self, token: Token, message: str) -> None:
        self.fault = self.fault or Remark(token.offset, message)

    def refuse_by_name(self, token: Token, name: str) -> None:
        self.refuse(token, f"{quote(name)} is not read in a rule; remove it, or define it above")

    def write(self, tokens: Tokens) -> None:
        self.depth += 1
        if tokens and self.depth > _DEEPEST:
            self.refuse(tokens[0], "this is nested too deeply")
            tokens = []
        stream = Stream(tokens)
        for token in stream:
            if token.macro and not self.macro:
                self._macro(token, stream)
            elif token.text in commands.SYMBOLS:
                self.pieces.append(commands.SYMBOLS[token.text])
            elif token.text[0] == "\\":
                self._command(token, stream)
            elif token.text not in ("{", "}", JOINED_LINE):
                self.pieces.append(token.text)
            if self.start is None and (token.text == "$" or "".join(self.pieces[-_REACH:]).strip()):
                self.start = token.offset
        self.depth -= 1

    def _apart(self, tokens: Tokens) -> str:
        """What an argument prints, for the caller to place."""
        inner = _Printer(self.depth, self.macro)
        inner.write(tokens)
        inner.check_names()
        self.fault, self.doubt = self.fault or inner.fault, self.doubt or inner.doubt
        return inner.text().strip()

    def _macro(self, first: Token, stream: Stream) -> None:
        """A macro of the file is what it prints. One that draws a picture stands for its name."""
        rest = list(takewhile(lambda token: token.offset == first.offset, stream.upcoming()))
        body = [first, *(token for _, token in zip(rest, stream, strict=False))]
        if body[-1].text in (*commands.STYLES, *commands.FRACTIONS) and stream.peek() == "{":
            stream.push([token._replace(macro="") for token in body])  # it takes what follows
            return
        inner = _Printer(self.depth, first.macro)
        inner.write(body)
        text, name = inner.text().strip(), first.macro[1:]
        is_painted = any(token.text in commands.PAINTS for token in body)
        is_box = not text and any(token.text in ("\\textcolor", "\\colorbox") for token in body)
        is_other_wording = is_move(name) and re.fullmatch(r"[A-Za-z -]{3,}", text) is not None
        if inner.fault or inner.names or is_box or (is_painted and _is_dot(text)):
            self._name(first._replace(text=first.macro), stream)
        elif is_other_wording and not names_a_move(text):
            self.pieces.append(name)
        else:
            self.pieces += inner.pieces
            self.doubt = self.doubt or inner.doubt

    def _command(self, token: Token, stream: Stream) -> None:
        name = token.text
        if name in commands.STYLES:
            for argument in stream.arguments(commands.STYLES[name]):
                self.write(argument)
        elif name in commands.FRACTIONS:
            self._fraction(token, *map(self._apart, stream.arguments("tt")))
        elif name in ("\\overline", "\\bar"):
            self._negation(token, self._apart(stream.argument()))
        elif name in commands.ACCENTS:
            self.pieces.append(self._apart(stream.argument()) + commands.ACCENTS[name])
        elif name in commands.NOTES:
            stream.arguments(commands.NOTES[name])
            self.doubt = Remark(token.offset, f"the note of {quote(name)} is not read")
        elif name in commands.CITATIONS:
            stream.arguments(commands.CITATIONS[name])
        elif name in ("\\\\", "\\newline", "\\linebreak"):
            self.pieces.append(" ")
            self.refuse(token, f"{quote(name)} within a cell of a rule is not read")
        elif name in ("\\begin", "\\end"):
            self._environment(token, stream)
        elif not self._special(token, stream):
            self._name(token, stream)

    def _special(self, token: Token, stream: Stream) -> bool:
        """The commands that each have a syntax of their own."""
        name = token.text
        if name == VERBATIM:
            self.pieces.append(token.content)
        elif name == "\\not" and stream.take("="):
            self.pieces.append("≠")
        elif name == "\\textsubscript":
            self.pieces.append("_")
        elif name == "\\ding" and (sign := commands.DINGBATS.get(text_of(stream.argument()))):
            self.pieces.append(sign)
        elif name == "\\rule":  # with no width or no height it only makes room
            if not any(re.fullmatch("0[a-z]{2}", text_of(n)) for n in stream.arguments("ott")):
                self.refuse_by_name(token, name)
        elif name == "\\penalty" and (number := re.match("[0-9]+", stream.peek(5))):
            stream.arguments("m" * len(number[0]))
        elif name == "\\char" and re.match("34(?![0-9])", stream.peek(3)):
            stream.arguments("mm")
            self.pieces.append('"')
        else:
            return False
        return True

    def _fraction(self, token: Token, above: str, below: str) -> None:
        before = "".join(self.pieces[-_REACH:]).rstrip()[-1:]
        if before == "/":
            self.refuse(token, f"a division by {quote(token.text)} is not read; write one fraction")
        elif before.isdigit() and above.isdigit():
            message = f"a number before {quote(token.text)} may be added or multiplied"
            self.refuse(token, f"{message}; write one fraction, such as 3d/2")
        self.pieces.append(f"({above})/({below})")

    def _negation(self, token: Token, negated: str) -> None:
        if not re.fullmatch(r"\w+", negated):
            self.refuse(token, f"{quote(token.text)} is read only over one color")
        self.pieces.append(f"!{negated}")

    def _environment(self, token: Token, stream: Stream) -> None:
        """A table of one column within a cell only breaks its lines."""
        name = text_of(stream.argument())
        if name not in commands.TABLES:
            self.refuse_by_name(token, f"{token.text}{{{name}}}")
        elif token.text == "\\begin":
            stream.arguments(commands.TABLES[name])
            if any(ahead.text == "&" for ahead in stream.upcoming()):
                self.refuse(token, "a table within a cell of a rule is not read")
                self.pieces.append(name)
                list(stream)

    def _name(self, token: Token, stream: Stream) -> None:
        """A macro that the file does not define, such as `\\BLACK` in pasted rows."""
        name = token.content if token.text == UNCLEAR else token.text
        has_argument = stream.peek() == "{" and stream.peek(2) != "{}"
        if token.text == UNCLEAR:
            self.refuse(token, f"the definition of {quote(name)} is not read; use \\newcommand")
        elif has_argument or not token.is_word_command:
            self.refuse_by_name(token, name.strip())
        self.names.append(_Name(len(self.pieces), token))
        self.pieces.append(name[1:])

    def check_names(self) -> None:
        for position, token in self.names:
            before = "".join(self.pieces[max(position - _REACH, 0) : position])[-_REACH:]
            after = "".join(self.pieces[position + 1 : position + _REACH])
            is_keyword = token.text[1:].lower() in ("gathered", "apart", *SIDES)
            if not (is_keyword or _BEFORE_A_NAME.search(before)) or not _AFTER_A_NAME.match(after):
                self.refuse_by_name(token, token.text)
