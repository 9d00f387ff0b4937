"""Spreadsheets and LaTeX tables."""

import pytest

import rdvcert
from rdvcert.render.rules import rules_latex
from tests.support import DATA

SHEET = (DATA / "inputs/sheet.csv").read_text()
ROWS = (DATA / "inputs/rows.tex").read_text()
BARE_SHEET = SHEET.split("move\n")[1]
BARE_ROWS = "\n".join(ROWS.splitlines()[1:-1])
HER = """\
#,Move,My colour,Other's colour,Gathered?,Next colour,Notes
1,stay,BLACK,BLACK,,WHITE,"waits, then
turns"
2,skip,any,*,TRUE,,
3,M2O,WHITE,not WHITE,no,'--,
4,half,WHITE,WHITE,,BLACK,
,,,,,,that is all
5,skip,else,,,,
"""

SAME = {
    "sheet": (SHEET, "Vig2Cols"),
    "commas": (SHEET.replace(";", ", "), "Vig2Cols"),
    "tabs": (SHEET.replace(";", "\t"), "Vig2Cols"),
    "Excel's hint": ("sep=;\n" + SHEET, "Vig2Cols"),
    "offset": (";" + SHEET.replace("\n", ";\n;"), "Vig2Cols"),
    "no heading": (BARE_SHEET, "Vig2Cols"),
    "decimal comma": (SHEET.replace("M2H", "0,5"), "Vig2Cols"),
    "spaces in names": (SHEET.replace("Black", "Dark gray"), "Vig2Cols"),
    "other columns": (HER, "Her2Cols"),
    "one light": ("other;color;move\n0;1;M2H\n1;2;STAY\n2;0;M2O", "Flo3ColsX"),
    "guard and action": ("(*, 0)\t1, M2H\n(*, 1)\t2, STAY\n(*, 2)\t0, M2O", "Flo3ColsX"),
    "Markdown": ("| guard | action |\n|---|---|\n| (*, *) | BLACK, M2H |", "ToHalf"),
    "LaTeX": (ROWS, "Her2Cols"),
    "loose rows": (BARE_ROWS, "Her2Cols"),
    "rows with no ends": (BARE_ROWS.replace("\\\\", ""), "Her2Cols"),
    "one line": (BARE_ROWS.replace("% both wait", "").replace("\n", " "), "Her2Cols"),
    "small capitals": (ROWS.replace("\\BLACK", "\\textsc{Black}"), "Her2Cols"),
    "arrows": (ROWS.replace("&", "$\\leadsto$"), "Her2Cols"),
    "arrow column": (ROWS.replace("&", "& $\\to$ &").replace("\\\\", "\\\\[2pt]"), "Her2Cols"),
    "formulas": (
        ROWS.replace("\\HALF", "$\\frac{d}{2}$").replace(", \\WHITE)", ", $\\neg\\BLACK$)"),
        "Her2Cols",
    ),
}


@pytest.mark.parametrize("kind", SAME)
def test_rows_give_the_table_that_they_show(read, kind):
    text, name = SAME[kind]
    (algorithm,) = read(text, "mine.txt")
    assert (algorithm.name, algorithm.table) == ("mine", rdvcert.load(name).table)
    assert not algorithm.warnings
    assert rdvcert.parse(algorithm.text) == algorithm


@pytest.mark.parametrize("name", ["Regular3", "ThreeBands"])
def test_the_latex_that_show_prints_is_read_back(read, name):
    (algorithm,) = read(rules_latex(rdvcert.load(name)))
    assert algorithm.table == rdvcert.load(name).table


def test_a_figure_gives_each_table_under_its_caption(read):
    verdicts = "\\begin{tabular}{ll} a & b \\\\ c & d \\end{tabular}"
    algorithms = read(f"{ROWS}\\caption{{Mine: two colors}}\n{verdicts}\n{ROWS}", "fig.tex")
    assert [algorithm.name for algorithm in algorithms] == ["Mine", "fig-2"]


def test_a_sheet_may_have_settings_and_distances(read):
    text = "start;A\nme;other;distance;color;move\nA;B;d >= 2δ;B;δ/2\n*;*;;;STAY"
    (algorithm,) = read(text)
    assert (algorithm.start, algorithm.thresholds) == ((0, 0), (2,))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (SHEET.replace("M2O", "M2X"), ":6:.* unknown move 'M2X'"),
        (SHEET.replace("M2O", ""), ":6:19: a move is missing"),
        (SHEET.replace("White;White", ";White"), ":7:1: a color is missing"),
        (SHEET.replace("M2O", "M2O;or not"), ":6:23: 'or not' is under no heading"),
        (SHEET.replace("M2O", "M2O # x"), ":6:19: .* cannot hold '#'"),
        (SHEET.replace("new color", "Farbe"), ":2:10: unknown heading 'Farbe'"),
        (SHEET.replace("move", "move;motion"), ":2:25: two columns"),
        (SHEET + "other;me;color;move", ":8:1: .* begins another"),
        (BARE_SHEET.replace("stay", "sty", 1), ":1:19: unknown move 'sty'"),
        ("me;other;color;move", "has no rules"),
        ("me;new color\n1;2", "headings, in any order: me, other, new color, move"),
        (ROWS.replace("\\OTHER", "\\MISS"), ":5:.* unknown move 'MISS'"),
        ("\\section{Nothing}", "looks like LaTeX"),
    ],
)
def test_a_bad_row_is_an_error_with_its_line(read, text, expected):
    with pytest.raises(rdvcert.InputError, match=expected):
        read(text, "file.csv")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (SHEET.replace("move", "move;by"), "the column 'by' is not read"),
        ("Ich;Du;Farbe;Zug\n" + BARE_SHEET, "taken as a title"),
    ],
)
def test_what_is_passed_over_is_told(read, text, expected):
    assert expected in read(text)[0].warnings[0]


def test_rows_and_tables_have_limits(read):
    with pytest.raises(rdvcert.LimitError, match="20,000 rows"):
        read(BARE_SHEET * 5001)
    with pytest.raises(rdvcert.LimitError, match="200 tables"):
        read(ROWS * 201)
