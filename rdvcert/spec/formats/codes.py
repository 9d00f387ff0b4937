"""Lists of code strings, and the reports in which synth-light prints them."""

import re
from array import array
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rdvcert.errors import InputError
from rdvcert.spec.algorithm import Algorithm, Lights, Moves, Reported, StartKind
from rdvcert.spec.code import parse_code
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.formats.lazy import LazyList

_CODE = re.compile(r"(?i)\b(?:ALGO_SYNTH_)?([0-9]\w*)")
_PART_OF_CODE = re.compile(r"(?i)[0-9sd]_+[SHO][0-9]")
_WELL_FORMED = re.compile(r"(?i)([0-9sd_]*[0-9sd])__((?:[SHO][0-9]_){0,199}[SHO][0-9])")
_OPTIONS = re.compile(r"(?im)^[ \t]*Run\soptions:(?:[^\n{]*\{[^{}]{0,2000}\}|.*)")
_CATEGORY = re.compile(r"(?i)\b(?:full|external|internal)\b")
_OPTION = re.compile(r"\b(\w{1,20}): *(\w{1,40})")
_MOVES = {"true": Moves.RIGID, "false": Moves.NON_RIGID}
_STARTS = {"true": StartKind.SAME, "false": StartKind.ANY}  # by `quasi_ss`
_ENTRY = re.compile(r"(?i)\b[0-9]+[ \t]*:[ \t]*(PASS|FAIL|SearchIncomplete)\b")


def is_report(text: str) -> bool:
    return bool(_OPTIONS.search(text) or _ENTRY.search(text))


def has_code(text: str) -> bool:
    return re.search(r"(?i)[0-9sd]__[SHO][0-9]", text) is not None


class _Run(NamedTuple):
    """A line `Run options`. It holds for the codes up to the next, as reports may be joined."""

    offset: int
    lights: Lights | None
    reported: Reported | None


def read_codes(source: Source, lights: Lights | None) -> Sequence[Algorithm]:
    """Every code is vetted now, so that a late typo loses no work. It is parsed when asked for."""
    text = source.text
    runs = [_run(source, line, lights) for line in _OPTIONS.finditer(text)]
    runs = runs or [_Run(0, lights, None)]

    def run_at(offset: int) -> _Run:
        return runs[max(bisect_right(runs, offset, key=lambda run: run.offset) - 1, 0)]

    def algorithm(position: int) -> Algorithm:
        start, end = places[2 * position : 2 * position + 2]
        run = run_at(start)
        return replace(parse_code(text[start:end], run.lights), reported=run.reported)

    places = array("L")
    shapes: set[tuple[str, int, str, Lights | None]] = set()
    for code in _codes(source):
        parts, its_lights = _WELL_FORMED.fullmatch(code[1]), run_at(code.start()).lights
        # Codes with the same guards and as many actions and colors are valid or not together.
        shape = parts and (parts[1], len(parts[2]), max(parts[2][1::3]), its_lights)
        if shape not in shapes:
            try:
                parse_code(code[1], its_lights)
            except InputError as error:
                raise source.error_at(code.start(), str(error)) from None
            if shape:
                shapes.add(shape)
        places.extend(code.span(1))
    if not places:
        raise InputError(f"{source.name}: this report lists no algorithm")
    return LazyList(len(places) // 2, algorithm)


def _run(source: Source, line: re.Match[str], lights: Lights | None) -> _Run:
    if (category := _CATEGORY.search(line[0])) and category[0].lower() != "full":
        lights = Lights(category[0].lower())
    options = {key.lower(): value.lower() for key, value in _OPTION.findall(line[0])}
    settings = {
        "scheduler": options.get("scheduler", "").replace("_", "-"),
        "moves": _MOVES.get(options.get("rigid", "")),
        "start": _STARTS.get(options.get("quasi_ss", "")),
    }
    named = tuple((key, str(value)) for key, value in settings.items() if value)
    return _Run(line.start(), lights, Reported(source.name, named) if named else None)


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
