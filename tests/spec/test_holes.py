from fractions import Fraction

import pytest

import rdvcert
from rdvcert.spec.algorithm import Length, Move, Stop
from tests.support import document, run, verify_document

HEAD = "algorithm S\ncolors A, B\n"
THIRD = Length(Fraction(1, 3), Fraction(0))


@pytest.mark.parametrize(
    ("action", "colors", "moves"),
    [
        ("?", None, None),
        ("(?);", None, None),
        ("?, ?", None, None),
        ("?, M2H", None, (Move.M2H,)),
        ("B, ?", (1,), None),
        ("--, {STAY, d/3 , terminate}", (None,), (Move.STAY, THIRD, Stop.TERMINATE)),
        ("({B, --}, {M2O})", (1, None), (Move.M2O,)),
        ("{A,B}, {0, (1/3)d}", (0, 1), (Move.STAY, THIRD)),
    ],
)
def test_a_hole_is_an_action_a_color_a_move_or_a_choice(action, colors, moves):
    sketch = rdvcert.parse(f"{HEAD}(A, A) -> skip\n(*, *) -> {action}  # why\n")
    assert sketch.holes == ((1, colors, moves),)


@pytest.mark.parametrize(
    ("action", "error"),
    [
        ("{skip, terminate}", "a choice is of a color or of a move"),
        ("A, {STAY, }", "empty place"),
        ("A, {}", "empty place"),
        ("{A, C}, STAY", "4:15: unknown color 'C'"),
        ("A, {STAY, M2X}", "4:21: unknown move 'M2X'"),
        ("A, {STAY, ?}", "expected a number"),
    ],
)
def test_a_bad_choice_is_named_at_its_place(action, error):
    with pytest.raises(rdvcert.InputError, match=error):
        rdvcert.parse(f"{HEAD}(A, A) -> skip\n(*, *) -> {action}\n")


def test_a_listed_color_named_like_a_hole_stays_a_color():
    algorithm = rdvcert.parse("colors ?, {x}\n(?, *) -> {x}, M2H\n(*, *) -> ?, STAY\n")
    assert not algorithm.holes and {a.color for a in algorithm.table.values()} == {0, 1}


def test_colors_are_inferred_from_a_choice_and_not_from_a_question_mark():
    sketch = rdvcert.parse("(A, *) -> {A, B}, M2H\n(B, *) -> ?, STAY\n")
    assert (sketch.colors, sketch.warnings) == (("A", "B"), ())


@pytest.mark.parametrize(
    "command",
    [
        "check",
        "table",
        "show",
        "show --format latex",
        "repair",
        "render -o a.svg --view rules",
        "export --to code",
        "export --to promela",
        "export --to coq -o proof",
    ],
)
@pytest.mark.usefixtures("in_an_empty_folder")
def test_a_spec_with_holes_gets_no_verdict(command):
    done = run(*command.split(), "-", input=f"{HEAD}(*, *) -> ?\n")
    assert done.exit_code == 2 and "3:11" in done.stderr and "'rdvcert complete'" in done.stderr


def test_neither_python_nor_a_certificate_gives_it_one():
    text = f"{HEAD}(*, *) -> ?\n"
    with pytest.raises(rdvcert.InputError, match="has holes"):
        rdvcert.check(rdvcert.parse(text))
    with pytest.raises(rdvcert.InputError, match="has holes"):
        verify_document({**document("Her2Cols"), "spec": text})
