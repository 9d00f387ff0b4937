"""Users' text as LaTeX text, and tables that fit the text width of an `article`."""

import unicodedata
from collections.abc import Sequence

TEXT_WIDTH = 345  # points
GAP = 6  # between two columns

_EM = 9.25  # of `\small`
_WIDTHS = {
    "ijl.,:;!'|[]": 0.31,
    " -frstI()": 0.4,
    "0123456789acegoz_*/": 0.5,
    "mw%": 0.84,
    "MWÆ": 1.03,
}
_LONGEST_WORD = 50
_MOST_LINES = 32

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


def width_of(text: str) -> float:
    """In points, in a table of ours in Computer Modern. It errs on the wide side."""
    return _EM * sum(map(_char_width, unicodedata.normalize("NFC", text)))


def _char_width(char: str) -> float:
    if not (char.isascii() or char in _IN_EVERY_ENGINE):
        return 5.4  # pdfTeX prints its number
    wide = 0.8 if char.isupper() or not char.isalnum() else 0.56
    return next((width for chars, width in _WIDTHS.items() if char in chars), wide)


def breakable(text: str) -> str:
    """Escaped for a column that wraps. A long word may break anywhere, best after `_`."""

    def word(letters: str) -> str:
        if width_of(letters) <= _LONGEST_WORD:
            return escape(letters)
        breaks = (r"\penalty0{}" if char in "_-" else r"\penalty200{}" for char in letters)
        return "".join(escape(char) + after for char, after in zip(letters, breaks, strict=True))

    return " ".join(map(word, unicodedata.normalize("NFC", text).split(" ")))


def wrapping(share: float) -> str:
    """The type of a column that takes this many points of `TEXT_WIDTH`, or as much of any other."""
    return f"p{{{share / TEXT_WIDTH:.3f}\\linewidth}}"


def ragged(cell: str) -> str:
    """A cell of a column that wraps."""
    return rf"\raggedright {cell}"


def table(columns: Sequence[str], head: str, rows: Sequence[tuple[str, int]], legend: str) -> str:
    """A table that needs no package, with its legend below. Each row comes with its lines."""
    return tabulars(columns, head, [(part, legend) for part in in_parts(rows)])


def in_parts(rows: Sequence[tuple[str, int]]) -> list[list[str]]:
    """A `tabular` cannot break across pages, so a long table is several."""
    parts: list[list[str]] = [[]]
    used = 0
    for row, lines in rows:
        if parts[-1] and used + lines > _MOST_LINES:
            parts.append([])
            used = 0
        parts[-1].append(rf"{row} \tabularnewline")
        used += lines
    return parts


def tabulars(columns: Sequence[str], head: str, parts: Sequence[tuple[list[str], str]]) -> str:
    """Each part comes with its legend."""
    text = "\n".join(_tabular("".join(columns), head, rows, legend) for rows, legend in parts)
    return f"{UNICODE_MACRO}\n{text}" if "\\rdvchar" in text else text


def _tabular(columns: str, head: str, rows: Sequence[str], legend: str) -> str:
    lines = [
        rf"{{\small\setlength{{\tabcolsep}}{{{GAP // 2}pt}}%",
        rf"\setbox0=\hbox{{\begin{{tabular}}{{@{{}}{columns}@{{}}}}",
        r"\hline",
        rf"{head} \tabularnewline",
        r"\hline",
        *rows,
        r"\hline",
        r"\end{tabular}}%",
        r"\noindent\begin{minipage}{\wd0}\box0\smallskip",
        rf"\footnotesize\raggedright {legend}",
        r"\end{minipage}}",
    ]
    return "\n".join(lines) + "\n"
