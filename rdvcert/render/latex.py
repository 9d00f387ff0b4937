"""Users' text as LaTeX text."""

import unicodedata

_SPECIAL = {
    **{char: f"\\{char}" for char in "#$%&_{}"},
    **{char: f"{{{char}}}" for char in "[]*`"},  # no optional argument, star form or ligature
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    '"': r"\texttt{\char34}",
}
_IN_EVERY_ENGINE = frozenset(map(chr, range(0xC0, 0x100))) - set("ÐÞðþ")

UNICODE_MACRO = r"\providecommand{\rdvchar}[2]{\ifdefined\Umathchar#2\else[U+#1]\fi}"
"""Defines `\\rdvchar`: the character under XeTeX and LuaTeX, its number under pdfTeX, which
would otherwise stop at Japanese."""


def escape(text: str) -> str:
    """The result needs `UNICODE_MACRO` before it if it holds `\\rdvchar`."""
    return "".join(map(_char, unicodedata.normalize("NFC", text))).replace("--", "-{}-{}")


def _char(char: str) -> str:
    if char.isascii() or char in _IN_EVERY_ENGINE:
        return _SPECIAL.get(char, char)
    return f"\\rdvchar{{{ord(char):04X}}}{{{char}}}"
