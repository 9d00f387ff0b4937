"""Rules pasted from LaTeX: loose rows, or tables in the notation of the paper."""

import re
from collections.abc import Iterator

from rdvcert.errors import LimitError
from rdvcert.spec.algorithm import Algorithm, Lights
from rdvcert.spec.diagnostics import Source
from rdvcert.spec.formats.rows import Row, has_rules, read_rows
from rdvcert.spec.header import as_name, name_of

MAX_TABLES = 200

_GROUP = r"\{(?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*\})*\}"
_KINDS = r"(?:tabular[x*]?|array|longtable)"
_BEGIN = re.compile(rf"\\begin\{{{_KINDS}\}}(?:\[[a-z]\])?(?: *{_GROUP}){{0,2}}")
_END = re.compile(rf"\\end\{{{_KINDS}\}}")
_CAPTION = re.compile(r"\\caption\{([^:{}\n]{1,60})[:}]")
# The legend of `show --format latex`. Without it the rules would answer another question.
_LEGEND = re.compile(
    r"\} \((?P<lights>\w+) lights, (?P<moves>[\w-]+) moves, start (?P<start>[^ ()]+?)"
    r"(?:, (?P<faults>\w+) faults)?(?:, goal (?P<goal>\w+))?\)\. The first rule"
)
_COMMENT = re.compile(r"(\\.)|%.*")
_ROW_END = re.compile(r"\\\\(?:\*|\[[^\]\n]{0,20}\])?|\\tabularnewline\b")
_SYMBOLS = {
    **dict.fromkeys(("leadsto", "to", "rightarrow", "Rightarrow", "mapsto"), " -> "),
    **dict.fromkeys(("longrightarrow", "rightsquigarrow"), " -> "),
    **dict.fromkeys(("le", "leq", "leqslant"), "≤"),
    **dict.fromkeys(("ge", "geq", "geqslant"), "≥"),
    **dict.fromkeys(("ast", "star", "cdot", "times"), "*"),
    **dict.fromkeys(("mid", "vert", "lor", "vee", "textbar"), "|"),
    **dict.fromkeys(("neg", "lnot"), "!"),
    **dict.fromkeys(("textendash", "textemdash"), "--"),
    **dict.fromkeys(("quad", "qquad", "hline", "toprule", "midrule", "bottomrule"), " "),
    **dict.fromkeys(("xspace", "left", "right", "centering", "small", "footnotesize"), ""),
    **dict.fromkeys(("sc", "bf", "it", "tt", "rm", "scshape", "bfseries", "addlinespace"), ""),
    **{"delta": "δ", "lt": "<", "gt": ">", "textless": "<", "textgreater": ">"},
}
_REWRITES = [
    (rf"\\(?:cline|cmidrule(?:\([a-z]*\))?|[hv]space\*?|label|rowcolor|cellcolor){_GROUP}", ""),
    (rf"\\multicolumn{_GROUP}{_GROUP}|\\textcolor{_GROUP}", ""),
    (r"\\[dt]?frac *\{([^{}]*)\} *\{([^{}]*)\}", r"(\1)/(\2)"),
    (r"\\[dt]?frac *([0-9])([0-9])", r"(\1/\2)"),
    (r"\\(?:overline|bar)(?=\{)", "!"),
    (r"\\(?:text(?:sc|bf|it|tt|rm|sf)?|math[a-z]{2,3}|mbox|emph|ensuremath)(?= *\{)", ""),
]


def looks_like_latex(text: str) -> bool:
    return re.search(r"\\\\|\\[A-Za-z]{2}|\s&\s", text.replace("\\delta", "")) is not None


def read_latex(source: Source, lights: Lights | None) -> list[Algorithm]:
    text = _COMMENT.sub(lambda found: found[1] or "", source.text)
    tables = [(rows, name) for rows, name in _tables(source.name, text) if has_rules(rows[:3])]
    if not tables:
        example = r"(\BLACK, \WHITE) & --, \OTHER \\"
        raise source.error(1, 1, f"this looks like LaTeX, but has no row such as '{example}'")
    if len(tables) == 1:
        return [read_rows(source, tables[0][0], lights, tables[0][1])]
    return [
        read_rows(source, rows, lights, name or f"{name_of(source)}-{number}")
        for number, (rows, name) in enumerate(tables, 1)
    ]


def _tables(file: str, text: str) -> Iterator[tuple[list[Row], str | None]]:
    """The rows of each table, and the name that a caption just after it begins with."""
    begins = list(_BEGIN.finditer(text))
    if len(begins) > MAX_TABLES:
        raise LimitError(f"{file}: a LaTeX file may have at most {MAX_TABLES} tables")
    starts = [begin.end() for begin in begins] or [0]
    stops = [*(begin.start() for begin in begins[1:]), len(text)]
    for start, stop in zip(starts, stops, strict=True):
        body, *after = _END.split(text[start:stop], maxsplit=1)
        caption = _CAPTION.match(after[0].lstrip()) if after else None
        name = as_name(_plain(caption[1])) if caption else None
        rows = list(_rows(body, text.count("\n", 0, start) + 1))
        if rows and after and (legend := _LEGEND.search(after[0].replace("\\penalty200{}", ""))):
            given = ((key, value) for key, value in legend.groupdict().items() if value)
            rows += (Row(rows[-1].line + 1, [key, _plain(value)]) for key, value in given)
        yield rows, name


def _rows(body: str, line: int) -> Iterator[Row]:
    for text in _ROW_END.split(body):
        plain = _plain(text)
        # Pasted rows may have lost their `\\`. Then each line is a whole rule.
        parts = plain.split("\n")
        if not all(has_rules([_row(0, part)]) for part in parts if part.strip()):
            parts = [plain]
        for offset, part in enumerate(parts):
            blank = len(part) - len(part.lstrip())
            if part.strip():
                yield _row(line + offset + part.count("\n", 0, blank), part)
        line += text.count("\n")


def _row(line: int, text: str) -> Row:
    return Row(line, [cell.replace("\0", "&") for cell in text.split("&")])


def _plain(text: str) -> str:
    """What LaTeX would print. A macro of the author's, such as \\BLACK, stands for its name."""
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    text = re.sub(r"\\([A-Za-z]+|.)|[${}~]", _printed, text)
    return re.sub("! +", "!", text)


def _printed(found: re.Match[str]) -> str:
    name = found[1]
    if name is None:
        return " " if found[0] == "~" else ""
    if name in ",;: ":
        return " "
    return {"&": "\0", "(": "", ")": "", "!": "", "-": ""}.get(name, _SYMBOLS.get(name, name))
