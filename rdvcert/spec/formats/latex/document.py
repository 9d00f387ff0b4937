"""The algorithms of a LaTeX file: those of its Promela listings, then its tables of rules."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from rdvcert.errors import InputError
from rdvcert.spec.algorithm import PAPER_COLORS, Algorithm, Lights
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.formats.latex.legend import Legend, read_legend
from rdvcert.spec.formats.latex.outline import Outline, Table
from rdvcert.spec.formats.latex.tabular import Tabular
from rdvcert.spec.formats.latex.tokens import LISTING, Token
from rdvcert.spec.formats.rows.cells import Remark, Row, filled
from rdvcert.spec.formats.rows.headings import layout_of, names_robots
from rdvcert.spec.formats.rows.kinds import has_numbered_moves, has_rules, mentions_moves
from rdvcert.spec.formats.rows.notes import speaks_of_distance, with_doubts_of_prose
from rdvcert.spec.formats.rows.table import read_rows
from rdvcert.spec.header import name_of
from rdvcert.spec.words import fold, quote

_ROWS_TO_TELL = 3
_DIRECTIVES = re.compile(r"\s*#\s*define\b")
_COMMENT_OR_JOINT = re.compile(r"(?s)//[^\n]*|/\*.*?(?:\*/|\Z)|\\ *\n")


@dataclass
class _Rules:
    table: Table
    rows: list[Row]
    fault: Remark | None
    legend: Legend | None


def read_latex(source: Source, lights: Lights | None) -> list[Algorithm]:
    """Empty if the file has no algorithm."""
    outline = Outline(source)
    algorithms = _of_listings(source, outline.listings)
    has_listings = bool(algorithms)
    warnings: list[str] = []
    found = list(_tables_of_rules(outline, warnings))
    tables = {rules.table for rules in found}
    for number, rules in enumerate(found, 1):
        is_alone = len(tables.intersection(rules.table.siblings)) == 1
        name = rules.legend.name if rules.legend else rules.table.caption if is_alone else None
        if name is None and len(found) > 1:
            name = f"{name_of(source)}-{number}"
        if any(fold(name or "") == fold(each.name) for each in algorithms):
            name = f"{name}-{number}"
        try:
            algorithms.append(_of_table(source, rules, lights, name))
        except InputError as error:
            if not has_listings:
                raise
            warnings.append(f"a table is left out: {error}")
    if not algorithms and warnings:
        raise InputError(warnings[0])
    return [replace(a, warnings=(*warnings, *a.warnings)) for a in algorithms[:1]] + algorithms[1:]


def _of_listings(source: Source, listings: Sequence[Token]) -> list[Algorithm]:
    """The Promela reader gets the file with all else blanked, so that places stay the same."""
    if not any(_has_algorithm(listing.content) for listing in listings):
        return []
    from rdvcert.spec.formats.promela.algorithms import read_promela

    parts, at = [], 0
    for listing in listings:
        is_wanted = _has_algorithm(listing.content) or _only_defines(listing.content)
        if is_wanted and not listing.depth:  # LaTeX allows none within a macro
            parts += [re.sub(".", " ", source.text[at : listing.offset]), listing.content]
            at = listing.offset + len(listing.content)
    return list(read_promela(Source(source.name, "".join(parts))))


def _has_algorithm(listing: str) -> bool:
    return "inline" in listing and "new_color" in listing


def _only_defines(listing: str) -> bool:
    lines = list(filter(str.strip, _COMMENT_OR_JOINT.sub(" ", listing).split("\n")))
    return bool(lines) and all(map(_DIRECTIVES.match, lines))


def _tables_of_rules(outline: Outline, warnings: list[str]) -> Iterator[_Rules]:
    source, last = outline.source, None
    loose = Table(0, body=[token for token in outline.body if token.text != LISTING])
    for table in outline.tables or [loose]:
        tabular = Tabular(table.body, table.columns, outline.column_types)
        rows = [row for row in tabular.rows if filled(row)]
        if not has_rules(rows[:_ROWS_TO_TELL]) and not any(map(layout_of, rows)):
            if rows and names_robots(rows[0]):
                message = "this table is left out, as no heading reads 'move' or 'action'"
                advice = "a unit or a factor belongs in each cell, as in 'δ/2'"
                warnings.append(source.point_at(filled(rows[0])[-1].offset, f"{message}; {advice}"))
            elif mentions_moves(rows) or has_numbered_moves(rows):
                message = "this table is left out: it names moves, but its rows are no rules"
                advice = "give it the heading 'me & other & new color & move'"
                warnings.append(source.point_at(table.offset, f"{message}; {advice}"))
            continue
        legend = read_legend(source, table.legend)
        if legend and legend.is_continued:
            if not (last and last.legend and last.legend.name == legend.name):
                raise source.error_at(table.offset, "the table that this continues is missing")
            last.rows += rows
            last.legend.settings.update(legend.settings)
            last.fault = last.fault or tabular.fault
        else:
            last = _Rules(table, rows, tabular.fault, legend)
            yield last


def _of_table(source: Source, rules: _Rules, lights: Lights | None, name: str | None) -> Algorithm:
    if rules.fault:
        raise source.error_at(*rules.fault)
    legend = rules.legend and rules.legend.settings
    algorithm = read_rows(source, rules.rows, lights, name, legend)
    # LaTeX's own commands are in lower case. One is a color only if the rules use it as one.
    tested = {color for rule in algorithm.rules for color in (rule.me or ()) + (rule.other or ())}
    is_used = tested.intersection(rule.color for rule in algorithm.rules)
    unlikely = {
        f"\\{name}"
        for color, name in enumerate(algorithm.colors)
        if color not in is_used and name.islower() and name.upper() not in PAPER_COLORS
    }
    for token in rules.table.body if len(algorithm.colors) > 1 else ():
        if token.text in unlikely:
            message = f"{quote(token.text)} is not read in a rule; if it is a color, define it"
            raise source.error_at(token.offset, message)
    caption = rules.table.whole_caption
    has_test = any(rule.gathered is not None or rule.span for rule in algorithm.rules)
    if caption and speaks_of_distance(caption.text) and not has_test:
        message = "the caption speaks of the distance, but it is not read, and no rule tests that"
        warning = source.point_at(caption.offset, message)
        return replace(algorithm, warnings=(warning, *algorithm.warnings))
    return algorithm if legend else with_doubts_of_prose(algorithm, source, rules.rows)
