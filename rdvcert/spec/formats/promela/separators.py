"""Where SPIN supplies a `;`: at the end of a line, after a block, and after `else`."""

import re
from collections.abc import Sequence
from itertools import pairwise

from rdvcert.spec.formats.promela.expressions import TYPES
from rdvcert.spec.formats.promela.tokens import File, Lexeme
from rdvcert.spec.words import quote

_WORD = re.compile(r"\w+")
_OPENS_STEP = frozenset(("if", "atomic", "d_step", "assert", *TYPES))
_PARTS_STEPS = frozenset((";", "->", "::", "fi", "}"))


def with_separators(file: File, lexemes: Sequence[Lexeme]) -> list[Lexeme]:
    result = list(lexemes[:1])
    depth = 0
    for last, lexeme in pairwise(lexemes):
        depth += (last.text == "(") - (last.text == ")")
        if depth == 0 and lexeme.text not in _PARTS_STEPS and _is_parted(file, last, lexeme):
            result.append(last._replace(text=";"))
        result.append(lexeme)
    return result


def _is_parted(file: File, last: Lexeme, lexeme: Lexeme) -> bool:
    if last.text in ("}", "else"):
        return True
    if last.text == "fi":
        if not lexeme.begins_line:
            file.warn_of_rejection(lexeme, "a statement on the line of 'fi' with no ';' before it")
        return True
    could_end = last.text == ")" or (_WORD.fullmatch(last.text) and last.text not in _OPENS_STEP)
    if not (lexeme.begins_line and could_end):
        return False
    if lexeme.text in ("(", "{", "!") or _WORD.fullmatch(lexeme.text):
        return True
    if lexeme.text == "-":
        raise file.error(
            lexeme,
            "SPIN ends the statement with the line before, and takes this '-' for the start of "
            "a test; put it at the end of that line, or the whole expression in parentheses",
        )
    what = f"a line that begins with {quote(lexeme.text)} outside parentheses"
    file.warn_of_rejection(lexeme, what)
    return False
