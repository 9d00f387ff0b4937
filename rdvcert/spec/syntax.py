"""From a spec's text to its lines as Lark trees, with syntax errors in users' terms."""

import re
from functools import cache
from pathlib import Path

from lark import Lark, Token, Tree
from lark.exceptions import UnexpectedCharacters, UnexpectedToken

from rdvcert.spec.decoding import with_plain_spaces_and_dashes
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.words import quote

# Each replacement is one character for one, so that columns stay those of the user's file.
_WIDE = str.maketrans("（），、｜＊＃：＞∗", "(),,|*#:>*")
_CONTROL = re.compile(
    r"^[^#\n]*?([\x00-\x08\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ufffd-\uffff])", re.MULTILINE
)

_HINTS = {
    r"\s*(//|/\*|%|--)": "a comment begins with '#'",
    r"(?i).*\bnot\s+gathered\b": "write 'apart' for 'not gathered'",
    r"(?i)\s*(start|colou?rs)\W*\(": "write the colors without parentheses",
}

_EXPECTED = {
    "_ARROW": "'->'",
    "COMMA": "','",
    "RPAR": "')'",
    "VBAR": "'|'",
    "LPAR": "'('",
    "STAR": "'*'",
    "KEEP": "'--'",
    "WORD": "a name",
    "_NEWLINE": "the end of the line",
}


@cache
def _parser() -> Lark:
    return Lark(Path(__file__).with_name("grammar.lark").read_text("utf-8"), parser="lalr")


def parse_lines(source: Source) -> list[Tree[Token]]:
    text = with_plain_spaces_and_dashes(source.text).translate(_WIDE) + "\n"
    if control := _CONTROL.search(text):
        raise source.error(
            text.count("\n", 0, control.start()) + 1,
            control.start(1) - control.start() + 1,
            f"unreadable character U+{ord(control[1]):04X}; is this a text file?",
        )
    try:
        return [line for line in _parser().parse(text).children if isinstance(line, Tree)]
    except UnexpectedToken as error:
        at_end = error.token.type in ("_NEWLINE", "$END")
        found = "the end of the line" if at_end else quote(error.token)
        message = _mismatch(error.accepts or error.expected, found)
        line, column = error.line, error.column
    except UnexpectedCharacters as error:
        message = _mismatch(error.allowed, quote(error.char))
        line, column = error.line, error.column
    raise source.error(line, column, message + hint_for(text.split("\n", line)[line - 1][:200]))


def hint_for(line: str) -> str:
    """Advice on a habit from another notation, if the line shows one."""
    return next((f"; {hint}" for habit, hint in _HINTS.items() if re.match(habit, line)), "")


def _mismatch(terminals: set[str], found: str) -> str:
    if "NAME_LINE" in terminals:
        return f"expected a setting or a rule such as '(BLACK, WHITE) -> skip', found {found}"
    expected = " or ".join(words for name, words in _EXPECTED.items() if name in terminals)
    return f"expected {expected}, found {found}"
