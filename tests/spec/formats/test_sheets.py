"""Tables as spreadsheets, pandas, R and Markdown save them."""

import pytest

import rdvcert
from tests.spec.formats.support import MEANT, changed, meaning

SHEET = """\
me,other,gathered,new color,move
B,B,,W,stay
W,B,no,W,M2O
W,W,no,B,M2H
*,*,,,stay
"""
NOTED = changed(SHEET, "move", "move,note", "stay", "stay,wait")
MARKDOWN = "".join(f"| {line.replace(',', ' | ')} |\n" for line in SHEET.splitlines()).replace(
    "\n", "\n|:--|---|:-:|---|--:|\n", 1
)


def sheet(*pairs):
    return changed(SHEET, *pairs)


def markdown(*pairs):
    return changed(MARKDOWN, *pairs)


def numbered(heading, *numbers):
    rows = zip((heading, *numbers), SHEET.splitlines(), strict=True)
    return "".join(f"{number},{row}\n" for number, row in rows)


SAME = {
    "pandas' index": numbered("", 0, 1, 2, 3),
    "pandas twice": numbered("Unnamed: 0", 0, 1, 2, 3),
    "pandas' numbers": sheet("no", "0.0", "M2H", "0.5", "M2O", "1.0"),
    "R": sheet(",,,", ",NA,NA,", ",,", ",NA,", "no", "FALSE", "B", '"B"'),
    "numbers with hashes": numbered("rule", "#1", "#2", "#3", "#4"),
    "a comment": sheet("W,W", '# now, "the halves\nW,W'),
    **{
        word: sheet(",,,", f",,{word},") for word in ("unchanged", "Keep", "no change", "same", "—")
    },
    "ditto marks in notes": changed(NOTED, "M2O", 'M2O,"', "M2H", 'M2H,"'),
    "one ditto mark": changed(NOTED, "M2O", 'M2O,"'),
    "a long note": changed(NOTED, "M2O", 'M2O,"go, ""now""\nor later, maybe"'),
    "LaTeX in a note": changed(NOTED, "wait", r"this & that \cite{x} \\"),
    "a code in a note": changed(NOTED, "wait", "as in 00__S0"),
    "LaTeX in cells": sheet("M2H", r"$\frac{d}{2}$", "*", r"$\ast$"),
    "Excel's text": sheet("M2H", '="1/2"', ",,,", ",,'--,"),
    "decimal comma": sheet("M2H", '"0,5"'),
    "apart": sheet("gathered", "apart", "no", "yes"),
    "not gathered": sheet("gathered", "¬gathered", "no", "TRUE"),
    "d = 0": sheet("gathered", "d = 0?"),
    "bare numbers first": "B,B,,W,0\nW,B,apart,W,1\nW,W,apart,B,1/2\n*,*,,,stay",
    "distances": sheet("gathered", "distance", "no", "> 0"),
    "negations": sheet("W,B", "not B,≠W", "W,W", "<>B,!= B"),
    "otherwise": sheet("*,*", "otherwise,*"),
    "no heading": sheet("me,other,gathered,new color,move\n", "", "no", "apart"),
    "no tests": "B,B,W,stay\ngathered,,,stay\nB,W,,stay\nW,B,,M2O\nW,W,B,M2H",
    "Markdown in prose": f"# Mine\n\nIt has a -> b.\n\n{MARKDOWN}\nThat is all, stay.\n",
    "Markdown's emphasis": markdown("| W | B", "| **W** | `B`", "M2H", "_M2H_", "| * |", r"| \* |"),
    "Markdown's bars": markdown("| * | *", r"| B \| W | B &#124; W"),
    "Markdown's comments": markdown("| W | B", "<!-- | W | B | | B | stay | -->\n| W | B"),
    "no outer bars": markdown("\n| ", "\n", " |\n", "\n")[2:],
    "Org": markdown("|:--|---|:-:|---|--:|", "|---+---+---+---+---|"),
    "a grid": markdown("|:--|---|:-:|---|--:|\n", "", "\n", "\n+---+---+\n"),
}


@pytest.mark.parametrize("kind", SAME)
def test_a_sheet_means_what_it_shows(read, kind):
    (algorithm,) = read(SAME[kind])
    assert meaning(algorithm) == meaning(MEANT)
    assert not algorithm.warnings


DATES = [
    "2-Jan",
    "Jan-02",
    "01. Feb",
    "2026-01-02 00:00:00",
    "1/2/2026",
    "01/02",
    "1月2日",
    "46024",
]
REFUSED = [
    *((sheet("M2H", date), f":4:10: '{date}' looks like a date") for date in DATES),
    *(
        (sheet("W,W", f"{mark},W"), ":4:1: .* is a ditto mark")
        for mark in ('"', "〃", "ditto", "↑")
    ),
    (sheet("M2H", "0,5"), ":4:12: .* if '0,5' is one number, write 0.5"),
    (changed(NOTED, "M2H", "M2H,wait,", "M2O", "0,5,go"), ":3:12: this row has a cell too many"),
    (changed(NOTED, "M2O", 'M2O,"go', "M2H", 'M2H,half"'), ":3:14: this quotation mark is not"),
    (sheet("*,*", "NA,NA"), ":5:1: 'NA' is no color"),
    (sheet("W,W", "#NAME?,W"), ":4:1: .* '#NAME\\?'"),
    (sheet("B", "#000000"), ":2:1: .* '#000000'"),
    (sheet("W,W,no", ",,yes"), ":4:1: a color is missing"),
    (sheet("W,B,no", "W,B apart,"), ":3:3: 'B apart' is no color"),
    (sheet("W,B", 'W,"B, W"'), ":3:3: 'B, W' is no color"),
    (sheet("gathered", "near"), ":1:10: unknown heading 'near'"),
    (sheet("no", "x"), ":3:5: it is unclear what 'x' means"),
    (sheet("no,B", "no,=A2"), ":4:8: '=A2' is no color"),
    (sheet("move", "move (%)"), "too many cells; add a heading"),
    (sheet("new color", "action"), ":1:19: two columns hold the move"),
    ("light,other,move\nB,W,M2H\nW,B,M2O", ":1:1: for 'light', write 'me' or 'new color'"),
    ("colors,B,W\ncolors,B\n" + SHEET, ":2:1: 'colors' is already set"),
    ("colors,B,W\n" + sheet("no,B", "no,Bk"), ":5:8: unknown color 'Bk'.*\n +W,W,no,Bk,M2H"),
    (markdown("| W | B", "| ~~W~~ | B"), ":4:3: the markup '~~' is not read"),
]


@pytest.mark.parametrize(("text", "expected"), REFUSED, ids=range(len(REFUSED)))
def test_an_unclear_cell_is_refused_with_its_place(read, text, expected):
    with pytest.raises(rdvcert.InputError, match=expected):
        read(text, "file.csv")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (sheet("W,B", "#W,B"), ":3:1: this row begins with '#', so it is taken as a comment"),
        (changed(NOTED, "M2H", "0,5"), ":4:12: '5' is taken as a note"),
        (numbered("rule", 4, 1, 2, 3), ":3:1: rules apply from top to bottom"),
        (numbered("", "if near", "", "", ""), ":2:1: 'if near' is under no heading"),
        (sheet("no,W", "no,", ",,,", ",,--,"), ":3:8: this empty cell is taken as left open"),
        ("Start color,B\n" + SHEET, ":1:1: this row is taken as a title, not as a setting"),
        (sheet("W,B,no,W", "W,X,no,X"), "'X' is taken as a color of its own, not as a word"),
        (sheet("M2H", "50"), "'50' is read as 50d"),
        (sheet(",,,", ",,none,"), "'none' is taken as a color of its own, though no guard tests"),
        (sheet("W,B", "W,B/W"), "'B/W' is taken as a color of its own"),
    ],
)
def test_a_doubtful_cell_is_told(read, text, expected):
    assert expected in read(text)[0].warnings[0]


def test_a_color_may_be_named_like_a_setting_or_a_mark(read):
    (algorithm,) = read("other,color,move\nStart,Keep,0.5\nKeep,Start,1\nstart: Keep")
    assert (algorithm.colors, algorithm.start) == (("Start", "Keep"), (1, 1))
    (algorithm,) = read("colors,NA,1.0\nother,color,move\nNA,1.0,M2H\n1.0,NA,stay")
    assert [rule.color for rule in algorithm.rules] == [1, 0]


@pytest.mark.parametrize("table", [SHEET, "\n" + MARKDOWN])
def test_a_line_above_the_table_may_be_a_setting(read, table):
    (algorithm,) = read("Colors: B, W, OFF\nstart: W\n" + table)
    assert (algorithm.colors, algorithm.start) == (("B", "W", "OFF"), (1, 1))


def test_each_table_of_a_markdown_file_is_an_algorithm(read):
    for between in ("\n", "\n## Another\n"):
        first, second = read(MARKDOWN + between + markdown("M2H", "M2O"), "a.md")
        assert (first.name, second.name) == ("a-1", "a-2")
        assert meaning(first) == meaning(MEANT) != meaning(second)


@pytest.mark.parametrize("one", ["1.0", "1.00", "1.0E+00", "１．０"])
def test_a_numbered_color_is_the_same_in_every_format_of_numbers(read, one):
    (algorithm,) = read(f"other,color,move\n0,{one},M2H\n1,0,stay")
    assert algorithm.colors == ("0", "1")
