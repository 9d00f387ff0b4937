"""How wide a text is. Nothing asks the machine's fonts, so pictures are the same everywhere."""

import unicodedata

FONT = "Helvetica, Arial, 'Liberation Sans', sans-serif"

# Wide enough for those fonts and for DejaVu Sans, which a Linux without them falls back on.
_EM = {
    char: width
    for width, chars in (
        (0.28, "'ijl"),
        (0.34, " ,./:;I\\|·"),
        (0.42, "!()-[]frt"),
        (0.53, '"*J`sz'),
        (0.56, "?L_c–"),
        (0.60, "kvxy"),
        (0.64, "$0123456789FTabdeghnopqu{}δ"),
        (0.70, "ABEKPSVXYZ"),
        (0.78, "&CDGHNRU"),
        (0.84, "#+<=>OQ^w~×≈≠"),
        (0.90, "M"),
        (1.00, "%@Wm…→≫"),
    )
    for char in chars
}
_BOLD = 1.13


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
