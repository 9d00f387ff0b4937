"""From the bytes that editors save to text."""

import codecs
import re
from typing import NamedTuple

from rdvcert.spec.words import DASH

JAPANESE_PAGE = "Windows-932"
ODD_LINE_END = re.compile("[\v\f\x1c-\x1e\x85\u2028\u2029]")

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_RETURN = re.compile("\r+\n?")
_BLANK = re.compile(r"[^\S\n]|[\u200b\u2060\ufeff\x1a]")
_JAPANESE = re.compile("[\u3041-\u30ff→]")


class Decoded(NamedTuple):
    text: str
    guessed: str | None
    """The code page, if nothing in the file said which it is."""


def decode(data: bytes) -> Decoded:
    """Decode UTF-8, UTF-16, UTF-32 or a Windows code page. Lines keep their endings."""
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return Decoded(data.decode(encoding, errors="replace"), None)
    # UTF-16 without its mark: mostly Latin text leaves every other byte zero.
    even, odd = data[0::2].count(0), data[1::2].count(0)
    if max(even, odd) > len(data) / 8:
        return Decoded(data.decode("utf-16-be" if even > odd else "utf-16-le", "replace"), None)
    if (text := _try(data, "utf-8-sig")) is not None:
        return Decoded(text, None)
    western, japanese = _try(data, "cp1252"), _try(data, "cp932")
    if japanese is not None and (western is None or _JAPANESE.search(japanese)):
        return Decoded(japanese, JAPANESE_PAGE)
    # A byte that the code page lacks must still differ from every other.
    escaped = data.removeprefix(codecs.BOM_UTF8).decode("cp1252", errors="backslashreplace")
    return Decoded(escaped, "Windows-1252")


def encoding_note(data: bytes, guessed: str) -> str:
    """Why a file was read in a code page. One stray byte garbles every δ and arrow of UTF-8."""
    try:
        data.decode()
    except UnicodeDecodeError as error:
        line = len(data[: error.start + 1].splitlines())
        cause = f"byte 0x{data[error.start]:02X} on line {line} is not UTF-8"
        return f"{cause}, so the encoding was taken as {guessed}"
    return f"the encoding was taken as {guessed}"


def with_line_feeds(text: str) -> str:
    """Whatever an editor may show as a new line is one, or a line could hide in a comment."""
    return ODD_LINE_END.sub("\n", _RETURN.sub("\n", text))


def with_line_feeds_of_c(text: str) -> str:
    """The C preprocessor knows no odd line ends. They count only in a text that has no others."""
    fed = _RETURN.sub("\n", text)
    return fed if "\n" in fed.strip() else with_line_feeds(fed)


def with_plain_spaces_and_dashes(text: str) -> str:
    """One character replaces one, so that columns stay those of the user's file."""
    return DASH.sub("-", _BLANK.sub(" ", text))


def _try(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding)
    except UnicodeDecodeError:
        return None
