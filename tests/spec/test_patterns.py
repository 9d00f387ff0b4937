"""Python 3.11.2, which Debian 12 ships, runs possessive quantifiers and atomic groups wrongly."""

import ast
import re
from pathlib import Path

import pytest

import rdvcert

PACKAGE = Path(rdvcert.__file__).parent
_ESCAPE_OR_CLASS = re.compile(r"\\.|\[\^?\]?(?:\\.|[^\]\\])*\]")
_POSSESSIVE = re.compile(r"(?<=[^\s(|])(?:[*+?]|\{[0-9,]+\})\+|\(\?>")


def is_possessive(pattern):
    return _POSSESSIVE.search(_ESCAPE_OR_CLASS.sub("x", pattern)) is not None


def patterns_of(path):
    """Any string of a module that imports `re` may end up in a pattern."""
    text = path.read_text("utf-8")
    if path.suffix == ".lark":
        return re.findall(r"/((?:\\.|[^/\\\n])+)/", text)
    if not re.search(r"(?m)^ *(import re$|from re import)", text):
        return []
    constants = (node.value for node in ast.walk(ast.parse(text)) if isinstance(node, ast.Constant))
    return [value for value in constants if isinstance(value, str) and is_pattern(value)]


def is_pattern(text):
    """Prose and C, as in `i++`, have no class, group or escape."""
    return re.search(r"[\[(\\.]", text) is not None and "\n" not in text.strip()


@pytest.mark.parametrize("pattern", ["[ab]++", r"\w*+", "(a|b)?+", "(?>a)", ".{1,8}+"])
def test_a_possessive_pattern_is_recognized(pattern):
    assert is_pattern(pattern)
    assert is_possessive(pattern)


def test_no_pattern_of_the_package_is_possessive():
    files = [*PACKAGE.rglob("*.py"), *PACKAGE.rglob("*.lark")]
    patterns = [(path.name, pattern) for path in files for pattern in patterns_of(path)]
    assert len(patterns) > 50
    assert [(name, pattern) for name, pattern in patterns if is_possessive(pattern)] == []
