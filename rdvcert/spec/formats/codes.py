"""Lists of code strings, and the reports in which synth-light prints them."""

import re
from array import array
from collections.abc import Iterator, Sequence

from rdvcert.errors import InputError
from rdvcert.spec.algorithm import Algorithm, Lights
from rdvcert.spec.code import parse_code
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.formats.lazy import LazyList

_CODE = re.compile(r"(?i)\b(?:ALGO_SYNTH_)?([0-9]\w*)")
_PART_OF_CODE = re.compile(r"(?i)[0-9sd]_+[SHO][0-9]")
_WELL_FORMED = re.compile(r"(?i)([0-9sd_]*[0-9sd])__((?:[SHO][0-9]_){0,199}[SHO][0-9])")
_OPTIONS = re.compile(r"(?im)^[ \t]*Run\soptions:(?:.*?\b(full|external|internal)\b)?")
_ENTRY = re.compile(r"(?i)\b[0-9]+[ \t]*:[ \t]*(PASS|FAIL|SearchIncomplete)\b")


def is_report(text: str) -> bool:
    return bool(_OPTIONS.search(text) or _ENTRY.search(text))


def has_code(text: str) -> bool:
    return re.search(r"(?i)[0-9sd]__[SHO][0-9]", text) is not None


def read_codes(source: Source, lights: Lights | None) -> Sequence[Algorithm]:
    """Every code is vetted now, so that a late typo loses no work. It is parsed when asked for."""
    options = _OPTIONS.search(source.text)
    if options and options[1] and options[1].lower() != "full":
        lights = Lights(options[1].lower())
    places = array("L")
    shapes: set[tuple[str, int, str]] = set()
    for code in _codes(source):
        parts = _WELL_FORMED.fullmatch(code[1])
        # Codes with the same guards and as many actions and colors are valid or not together.
        shape = parts and (parts[1], len(parts[2]), max(parts[2][1::3]))
        if shape not in shapes:
            try:
                parse_code(code[1], lights)
            except InputError as error:
                raise source.error_at(code.start(), str(error)) from None
            if shape:
                shapes.add(shape)
        places.extend(code.span(1))
    if not places:
        raise InputError(f"{source.name}: this report lists no algorithm")
    text = source.text
    return LazyList(
        len(places) // 2, lambda n: parse_code(text[places[2 * n] : places[2 * n + 1]], lights)
    )


def _codes(source: Source) -> Iterator[re.Match[str]]:
    """A report has other lines anywhere, and a list only above its first code."""
    text, in_report, has_begun = source.text, is_report(source.text), False
    for line in re.finditer(r"(?m)^[^\w#\n]*\w[^#\n]*", text):
        codes = [code for code in _CODE.finditer(text, *line.span()) if _is_meant(code[1])]
        if not codes and not _OPTIONS.match(line[0]):
            is_entry = _ENTRY.search(line[0]) if in_report else has_begun
            if is_entry or _PART_OF_CODE.search(line[0]):
                example = "a code string such as 00_01_10_11__S1_S0_O1_H0"
                raise source.error_at(line.start(), f"expected {example}")
        has_begun = has_begun or bool(codes)
        yield from codes


def _is_meant(word: str) -> bool:
    return "__" in word or _PART_OF_CODE.search(word) is not None
