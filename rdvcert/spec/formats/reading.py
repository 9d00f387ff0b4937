"""Which notation a text is in. The text decides, as standard input has no file name."""

import re
from collections.abc import Iterable, Sequence

from rdvcert.errors import InputError, LimitError
from rdvcert.spec.algorithm import Algorithm, Lights
from rdvcert.spec.decoding import with_line_feeds, with_line_feeds_of_c
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.formats.codes import has_code, is_report, read_codes
from rdvcert.spec.formats.latex.document import read_latex
from rdvcert.spec.formats.markdown import is_markdown, read_markdown
from rdvcert.spec.formats.rows.cells import Row
from rdvcert.spec.formats.rows.headings import layout_of
from rdvcert.spec.formats.rows.kinds import has_rules
from rdvcert.spec.formats.rows.table import read_rows
from rdvcert.spec.formats.sheet import separator_of, sheet_rows
from rdvcert.spec.parser import MAX_SPEC_BYTES
from rdvcert.spec.syntax import ARROW

_INLINE = re.compile(r"(?m)\binline\s+\w+\s*\(|^ *# *(define\s+ALGO_NAME\b|include .*\.pml)")
_HEADER = re.compile(r"(?im)^[ \t]*(algorithm|colou?rs)[: ]")
_ENVIRONMENT = re.compile(r"\\(?:begin|end) *\{[A-Za-z*]+\}")
_LISTING = re.compile(r"(?i)\\begin *\{(?:lstlisting|verbatim|minted|alltt)|\\lstnewenvironment")
_ROW_END = re.compile(r"&[^&\n]*\\\\")
_LATEX = re.compile(r"\\\\|\\(?!delta)[A-Za-z]{2}|\s&\s")


def read_other(
    text: str,
    name: str,
    lights: Lights | None,
    refusal: InputError | LimitError,
    code_page: str | None,
) -> Sequence[Algorithm]:
    """Read a text that is no spec. If it is meant as one, raise `refusal`, which says why not."""
    source = Source(name, re.sub(r"[^\S\n\t]", " ", with_line_feeds(text)))
    uncommented = re.sub("#.*", "", source.text)
    has_arrow = ARROW.search(uncommented) is not None
    has_environment = _ENVIRONMENT.search(uncommented) is not None
    is_promela = _INLINE.search(source.text) is not None and not (
        _is_named_as_sheet(source)
        or _LISTING.search(source.text)
        or (has_environment and name.lower().endswith(".tex"))
    )
    lists_codes = is_report(uncommented) or (
        has_code(uncommented) and not (has_arrow or is_promela)
    )
    is_spec = has_arrow and _HEADER.search(text) and not has_environment
    # A table may have a code string in a note, so what is clearly a table comes first.
    if len(text) <= MAX_SPEC_BYTES and not is_spec and not is_promela:
        is_latex = has_environment or _ROW_END.search(uncommented) is not None
        if algorithms := _of_clear_tables(source, lights, is_latex):
            return algorithms
    if lists_codes:
        return read_codes(source, lights)
    if len(text) > MAX_SPEC_BYTES or is_spec:
        raise refusal
    if is_promela:
        from rdvcert.spec.formats.promela.algorithms import read_promela

        return read_promela(Source(name, with_line_feeds_of_c(text)), code_page)
    return _of_bare_rows(source, lights, uncommented, refusal)


def _of_clear_tables(source: Source, lights: Lights | None, is_latex: bool) -> list[Algorithm]:
    """Those that markup or a heading marks as tables."""
    if is_latex and not _is_named_as_sheet(source) and (found := read_latex(source, lights)):
        return found
    if is_markdown(source.text):
        return read_markdown(source, lights)
    if separator := separator_of(source, _has_heading):
        return [read_rows(source, sheet_rows(source, separator), lights)]
    return []


def _of_bare_rows(
    source: Source, lights: Lights | None, uncommented: str, refusal: InputError | LimitError
) -> list[Algorithm]:
    is_sheet, has_arrow = _is_named_as_sheet(source), ARROW.search(uncommented) is not None
    is_latex = _LATEX.search(uncommented) is not None
    has_latex_cells = is_latex and ("&" in uncommented or "\\\\" in uncommented)
    if is_latex and (has_latex_cells or not is_sheet) and (found := read_latex(source, lights)):
        return found
    if (is_sheet or not has_arrow) and (separator := separator_of(source, has_rules)):
        return [read_rows(source, sheet_rows(source, separator), lights)]
    if is_latex:
        example = r"(\BLACK, \WHITE) & --, \OTHER \\"
        raise source.error(1, 1, f"this looks like LaTeX, but has no row such as '{example}'")
    if is_sheet and not has_arrow:
        advice = "begin with a row of these headings, in any order: me, other, new color, move"
        raise source.error(
            1, 1, f"no rules are here, or no heading says which column is which; {advice}"
        )
    raise refusal


def _is_named_as_sheet(source: Source) -> bool:
    return source.name.lower().endswith((".csv", ".tsv"))


def _has_heading(rows: Iterable[Row]) -> bool:
    return any(map(layout_of, rows))
