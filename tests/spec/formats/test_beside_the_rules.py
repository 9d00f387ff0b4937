"""What stands beside the rules, or is missing from them, is never passed over in silence."""

import pytest

import rdvcert
from tests.spec.formats.support import changed, meaning

MEANT = rdvcert.parse(
    "colors A, B\n(A, A) -> B, M2H\n(A, B) -> A, M2O\n(B, A) -> B, STAY\n(B, B) -> A, STAY"
)
HEAD = "me,other,new color,move\n"
ROWS = "A,A,B,M2H\nB,A,B,STAY\nA,B,A,M2O\nB,B,A,STAY\n"
SHEET = HEAD + ROWS
NUMBERS = "p,q,r,s\n" + changed(ROWS, "M2H", "0.5", "M2O", "1", "STAY", "0")
MATRIX = ";A;B\nA;B, M2H;A, M2O\nB;B, STAY;A, STAY\n"
TESTS = "me,other,distance,new color,move\n"


def noted(note):
    return changed(SHEET, "move", "move,note", "M2H", f"M2H,{note}")


def latex(sheet, separator=","):
    rows = sheet.replace(separator, " & ").replace("\n", " \\\\\n")
    return f"\\begin{{tabular}}{{llll}}\n{rows}\\end{{tabular}}\n"


def markdown(sheet):
    rows = "".join(f"| {row.replace(',', ' | ')} |\n" for row in sheet.splitlines())
    return rows.replace("\n", "\n|---|---|---|---|\n", 1)


TOLD = [
    *(
        (noted(note), f":2:11: '{note}' is taken as a note, not as a condition")
        for note in ("only if gathered", "if d<δ", "apart", "unless it has moved", "for d ≥ 2δ")
    ),
    (latex(noted("if $d=0$")), "'if d=0' is taken as a note"),
    (latex(SHEET) + "\\caption{Mine: gathered robots wait}", ":8:10: the caption speaks of"),
    (markdown(SHEET) + "\nIf they are gathered, they wait.", ":8:13: this text beside a table"),
    ("Only when $d < 2\\delta$:\n" + latex(SHEET), ":1:12: this text beside a table"),
    (latex(SHEET) + "\nGathered robots do nothing.", ":9:1: this text beside a table"),
    ("## Far (d ≥ δ)\n\n" + markdown(SHEET), ":1:9: this text beside a table"),
    ("## Apart\n\n" + markdown(SHEET) + "\n## Gathered", ":1:4: this text beside a table"),
    ("With $d \\geq \\delta$ we use\n" + latex(SHEET), ":1:7: this text beside a table"),
    ("Other on the left:\n" + markdown(SHEET), ":1:7: this text beside a table"),
    (changed(SHEET, "B,B,A", "B,B,"), ":5:5: this empty cell is taken as left open, not as 'A'"),
    (TESTS + "A,*,<δ,B,M2O\nB,A,,A,M2O\nA,*,>=δ,B,M2H\nB,*,,A,STAY", ":3:5: this empty cell"),
    (TESTS + "A,*,<δ,B,M2O\nB,*,,A,M2O\nA,*,,B,M2H\nB,*,,A,STAY", ":3:5: this empty cell"),
    (changed(SHEET, "M2H", "0.33"), ":2:7: '0.33' is read exactly; if a spreadsheet rounded d/3"),
    ("autre,moi,couleur,pas\n" + ROWS, "the columns are read in the order me, other"),
    (f"{markdown(SHEET)}\nOr:\n\n{markdown(NUMBERS)}", ":10:3: this table is left out"),
    (latex(SHEET) + latex(NUMBERS), ":8:1: this table is left out"),
    (latex(SHEET) + latex(";A;B\nA;(B, 1/2);(A, 1)\nB;(B, 0);(A, 0)\n", ";"), "is left out"),
]


@pytest.mark.parametrize(("text", "expected"), TOLD, ids=range(len(TOLD)))
def test_what_may_change_a_rule_is_told(read, text, expected):
    (algorithm,) = read(text)
    assert expected in algorithm.warnings[0]


PAINTED = r"\newcommand{\A}{\textcolor{red}{L}} \newcommand{\B}{\textcolor{blue}{L}}"
PLAIN = [
    noted("go halfway and wait"),
    markdown(SHEET) + "\nIn the end they are gathered. If not, tell me.",
    "% if gathered, wait\n" + latex(SHEET),
    changed(SHEET, "B,A,B", "B,A,"),
    latex(SHEET) + "\\caption{Mine: it gathers with two colors}",
    latex(SHEET) + latex("model,colors,states,time\nSSYNC,2,40,0.1\nASYNC,3,90,0.2\n"),
    PAINTED + latex(HEAD + changed(ROWS, "A,", "\\A,", "B,", "\\B,")),
]


@pytest.mark.parametrize("text", PLAIN, ids=range(len(PLAIN)))
def test_what_leaves_no_doubt_is_read_without_a_warning(read, text):
    (algorithm,) = read(text)
    assert (meaning(algorithm), algorithm.warnings) == (meaning(MEANT), ())


REFUSED = [
    (MATRIX, ":2:1: a matrix of actions is not read"),
    (changed(SHEET, "M2H", "50%"), "'50%' is no move"),
    (changed(SHEET, "M2H", '"{0,1}"'), "'{0,1}' is no move"),
    (changed(SHEET, "A,B,A", "When apart:,,,\nA,B,A"), ":4:1: 'When apart:' is no rule"),
    (changed(SHEET, "A,B,A", "?,B,A"), r":4:1: '\?' is no color"),
    (latex("(A, A);A, STAY;if gathered\n(A, *);B, M2H\n(B, *);A, M2O\n", ";"), "follows the"),
]


@pytest.mark.parametrize(("text", "expected"), REFUSED, ids=range(len(REFUSED)))
def test_what_is_not_read_is_refused_by_name(read, text, expected):
    with pytest.raises(rdvcert.InputError, match=expected):
        read(text)


@pytest.mark.parametrize("notation", [str, latex, markdown])
@pytest.mark.parametrize("action", ["?,M2H", "B,?", "?,?"])
def test_a_question_mark_in_an_action_is_a_hole(read, notation, action):
    (algorithm,) = read(notation(changed(SHEET, "B,M2H", action)))
    meant = rdvcert.parse(changed(MEANT.text, "B, M2H", action))
    assert algorithm.colors == ("A", "B")
    assert algorithm.holes == rdvcert.parse(algorithm.text).holes == meant.holes != ()
    with pytest.raises(rdvcert.InputError, match=r"file:.* has holes"):
        rdvcert.check(algorithm, "ssync")


INLINE = "inline L(o, c) {\n c.new_color = BLACK; c.move = TO_HALF;\n%s\n}\n"


def moves(algorithm):
    return {action.move.name for action in algorithm.table.values()}


@pytest.mark.parametrize("mark", "\f\x85\u2028")
def test_only_a_true_line_end_closes_a_comment_of_promela(read, mark):
    (algorithm,) = read(INLINE % f"// old:{mark} c.move = STAY")
    assert moves(algorithm) == {"M2H"}
    assert f":3:8: U+{ord(mark):04X} ends no line" in algorithm.warnings[0]
    (algorithm,) = read((INLINE % "// new:\n c.move = STAY").replace("\n", mark))
    assert moves(algorithm) == {"STAY"}


def test_a_japanese_comment_that_hides_a_line_from_gcc_is_refused(read):
    text = INLINE % "// これは可能\n c.move = STAY"
    with pytest.raises(rdvcert.InputError, match=":3:8: in Windows-932, '能' ends in the byte"):
        read(text.encode("cp932"))
    for harmless in (text.encode(), changed(text, "能\n", "能\n\n").encode("cp932")):
        assert moves(read(harmless)[0]) == {"STAY"}


@pytest.mark.parametrize("comment", ["", "/* the\n colors */\n", "// the colors\n"])
def test_a_listing_of_definitions_counts(read, comment):
    listings = (f"{comment}#define MAX_COLOR RED\n", INLINE % "")
    text = "".join(f"\\begin{{lstlisting}}\n{each}\\end{{lstlisting}}\n" for each in listings)
    assert read(text)[0].colors == ("BLACK", "WHITE", "RED")


DISPLAY = r"""\begin{align*}
(A, A) &\mapsto (B, \tfrac12) \\
(A, B) &\mapsto (A, 1), \\
(B, A) &\mapsto (B, 0) \\
(B, B) &\mapsto (A, 0).
\end{align*}"""


def test_the_punctuation_of_a_display_means_nothing(read):
    assert meaning(*read(DISPLAY)) == meaning(MEANT)
    assert meaning(*read(DISPLAY.replace(") \\", "), \\"))) == meaning(MEANT)


def test_a_color_that_is_tested_with_a_distance_gets_no_warning(read):
    (algorithm,) = read("me,distance,new color,λ\nA,d < u,B,1\nA,d >= u,A,1\nB,*,A,0")
    assert algorithm.lights == "internal" and not algorithm.warnings
    (algorithm,) = read("me,distance,new color,move\nS,d < u,B,1\nS,d >= u,B,1\nB,*,B,0")
    assert algorithm.colors == ("S", "B")


def test_a_state_before_the_next_state_is_the_robots_own(read):
    (algorithm,) = read("state,next state,move\nA,B,M2H\nB,A,STAY")
    assert algorithm.table == read("me,new color,move\nA,B,M2H\nB,A,STAY")[0].table


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (changed(DISPLAY, "(B, 0)", r"(B, 0) && \text{wait}"), "'wait' follows the action"),
        (TESTS + 'A,*,"[0, δ)",A,M2O', "an interval is not read"),
        (latex(changed(TESTS, "move", r"move in $\delta$") + "A,*,*,A,1"), "a unit or a factor"),
    ],
    ids=["note", "interval", "heading"],
)
def test_a_refusal_names_the_cause(read, text, expected):
    with pytest.raises(rdvcert.InputError, match=expected):
        read(text)
