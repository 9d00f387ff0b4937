"""Sides and own units in tables. A cell that was a color stays one."""

import pytest

import rdvcert
from tests.spec.formats.support import changed

MEANT = rdvcert.parse("""
colors A, B
sides common
(A, B) left d < u -> B, d - u
(B, A) right      -> A, u/2
else              -> skip
""")
SHEET = """sides;common
me;other;side;distance;new color;move
A;B;left;< u;B;d - u
B;A;R;*;A;0,5 u
*;*;*;*;--;STAY
"""
TABLES = {
    "a column": SHEET,
    "in the test": """sides: common
me,other,condition,new color,move
A,B,d < unit and left,B,d-u
B,A,if right,A,u/2
*,*,,--,STAY
""",
    "in the guard": """sides;common
guard;action
(A, B) left, d < u;B, d - u
(B, A) right;A, u/2
else;skip
""",
    "no heading": "sides;common\nA;B;left;d < u;B;d - u\nB;A;right;;A;u/2\n*;*;;;--;STAY\n",
    "after a pair": "sides;common\n(A, B);left d < u;B, d - u\n(B, A);right;A, u/2\nelse;;skip\n",
    "markdown": """sides: common

| me | other | side | d | new color | move |
|---|---|---|---|---|---|
| A | B | *left* | $d < u$ | B | `d - u` |
| B | A | right | * | A | u/2 |
| * | * | * | * | -- | STAY |
""",
    "latex": r"""\begin{tabular}{ll}
sides & common \\
(A, B) \LEFT, $d < u$ & B, $d - u$ \\
$\left(B, A\right) \land \text{right}$ & A, $\frac{u}{2}$ \\
else & skip
\end{tabular}""",
}


@pytest.mark.parametrize("name", TABLES)
def test_a_side_is_read_wherever_a_table_has_it(read, name):
    (algorithm,) = read(TABLES[name])
    assert (algorithm.rules, algorithm.sides) == (MEANT.rules, MEANT.sides)
    assert not algorithm.warnings


def test_a_side_follows_the_one_color_that_is_seen(read):
    (algorithm,) = read("lights;internal\nguard;action\nA left;B, M2O\nB;A, M2H\n*;skip\n")
    assert algorithm.colors == ("A", "B") and "(A, *) left -> B, M2O" in algorithm.text


def test_a_side_with_no_color_beside_it_is_no_color(read):
    (algorithm,) = read("me;side;new color;move\n;left;A;M2O\n*;;--;STAY\n")
    assert algorithm.colors == ("A",) and algorithm.framing.sides


@pytest.mark.parametrize(
    ("table", "colors"),
    [
        ("left;right;left;M2O\nright;*;right;M2H\n*;*;--;STAY\n", ("left", "right")),
        ("sides;u;sides;M2O\nu;*;u;M2H\n*;*;--;STAY\n", ("sides", "u")),
        ("lights;internal\nsaw left;saw, M2O\nsaw;saw left, M2H\n", ("saw_left", "saw")),
    ],
)
def test_colors_named_like_frames_stay_colors(read, table, colors):
    (algorithm,) = read(table)
    assert algorithm.colors == colors and not algorithm.framing


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (";side;", ";direction;", "unknown heading 'direction'"),
        (";R;", ";→;", "an arrow is not read as a side"),
        (";R;", ";north;", "unknown guard 'north'"),
        ("< u", "right", "one side"),
        ("d - u", "d - δ", "not in both"),
    ],
)
def test_a_side_is_never_dropped(read, old, new, message):
    with pytest.raises(rdvcert.InputError, match=message):
        read(changed(SHEET, old, new))


def test_a_side_in_a_note_or_an_unknown_setting_gets_a_warning(read):
    (algorithm,) = read("sides: agreed\nguard;action;note\n*;--, M2O;other on the left\n")
    title, note = algorithm.warnings
    assert "not as a setting" in title and "a side goes under 'side'" in note
