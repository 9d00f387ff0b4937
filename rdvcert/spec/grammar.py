"""The words of any line, by grammar.lark, with syntax errors in users' terms."""

from functools import cache
from itertools import pairwise
from pathlib import Path
from typing import cast

from lark import Lark, Token, Tree
from lark.exceptions import UnexpectedCharacters, UnexpectedToken

from rdvcert.spec.shapes import RuleWords, SettingWords, Unreadable, Word
from rdvcert.spec.words import quote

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


def read_line(text: str, key: str | None) -> SettingWords | RuleWords | Unreadable:
    """`key` is that of a setting, and `None` for a rule."""
    try:
        if key is None:
            return _rule(text, _parser().parse(text, "rule"))
        return _setting(key, _parser().parse(text, "setting"))
    except UnexpectedToken as error:
        expected = error.accepts or error.expected
        if error.token.type == "$END":
            return Unreadable(len(text) + 1, _mismatch(expected, "the end of the line"))
        column, found = error.column, error.token.split()[0]
    except UnexpectedCharacters as error:
        expected, column, found = error.allowed, error.column, error.char
    if column == len(text) - len(text.lstrip(" ")) + 1:
        example = "a setting or a rule such as '(BLACK, WHITE) -> skip'"
        return Unreadable(column, f"expected {example}, found {quote(found)}")
    return Unreadable(column, _mismatch(expected, quote(found)))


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
