"""How wide a text is. Nothing asks the machine's fonts, so pictures are the same everywhere."""

import unicodedata

FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif"
"""The three named fonts have the same widths."""

_EM = {
    char: width
    for width, chars in (
        (0.23, "ijl'"),
        (0.28, " !,./:;I[\\]ft|·"),
        (0.34, '()-`r{}"'),
        (0.50, "*J^cksvxyz"),
        (0.56, "#$0123456789?L_abdeghnopqu–δ"),
        (0.61, "+<=>FTZ~×≠≈"),
        (0.67, "&ABEKPSVXY"),
        (0.73, "CDHNRUw"),
        (0.78, "GOQ"),
        (0.89, "%Mm"),
        (1.00, "@W→…≫"),
    )
    for char in chars
}
_BOLD = 1.07


def text_width(text: str, size: float, bold: bool = False) -> float:
    return sum(map(_em, text)) * size * (_BOLD if bold else 1)


def _em(char: str) -> float:
    if char in _EM:
        return _EM[char]
    if unicodedata.combining(char):
        return 0
    return 1.05 if unicodedata.east_asian_width(char) in "WF" else 0.75


def clip(text: str, width: float, size: float) -> str:
    """The text, or as much of it as fits, with an ellipsis."""
    used = 0.0
    for index, char in enumerate(text):
        used += text_width(char, size)
        if used > width:
            return text[: max(index - 1, 1)] + "…"
    return text


def wrap(text: str, width: float, size: float) -> list[str]:
    lines: list[str] = []
    for word in text.split():
        if lines and text_width(f"{lines[-1]} {word}", size) <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(clip(word, width, size))
    return lines
