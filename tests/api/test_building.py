from fractions import Fraction

import pytest

import rdvcert

COLORS = ["BLACK", "WHITE"]


def her2cols(me, other, gathered):
    if me == "BLACK":
        return "WHITE" if other == "BLACK" else None, "STAY"
    if gathered:
        return me, "STAY"
    return ("--", "M2O") if other == "BLACK" else ("BLACK", "M2H")


def test_a_function_gives_the_table_that_its_spec_gives():
    built = rdvcert.build("Mine", COLORS, her2cols)
    assert built.table == rdvcert.load("Her2Cols").table
    assert rdvcert.parse(built.text) == built and not built.warnings
    assert rdvcert.verify(rdvcert.check(built)).algorithm == "Mine"


@pytest.mark.parametrize(
    ("move", "written"),
    [("m2h", "M2H"), (0.5, "M2H"), (Fraction(1, 3), "d/3"), ("d - delta/2", "d - δ/2")],
)
def test_a_move_is_a_name_a_length_or_a_fraction(move, written):
    assert rdvcert.build("A", ["C"], lambda *_: ("C", move)).text.endswith(f"C, {written}\n")


@pytest.mark.parametrize(
    ("answer", "problem"),
    [
        (None, "a color and a move"),
        ("BLACK", "a color and a move"),
        (("RED", "STAY"), "unknown color"),
        ((0, "STAY"), "one string"),
        (("BLACK", None), "the move"),
        (("BLACK", "M2X"), "M2X"),
        (("BLACK", "STAY\nmoves rigid"), "not one move"),
    ],
)
def test_a_bad_action_is_named_with_its_observation(answer, problem):
    with pytest.raises(rdvcert.InputError, match=r"rule\('BLACK', 'BLACK', False\)") as caught:
        rdvcert.build("A", COLORS, lambda *_: answer)
    assert problem in str(caught.value)


@pytest.mark.parametrize(
    ("name", "colors"),
    [("A # b", ["C"]), ("A\nmoves rigid", ["C"]), ("A", ["DARK GRAY"]), ("A", ["C", "C"])],
)
def test_a_name_that_a_spec_would_misread_is_refused(name, colors):
    with pytest.raises(rdvcert.InputError):
        rdvcert.build(name, colors, lambda me, *_: (me, "STAY"))


def test_an_error_in_the_users_function_stays_theirs():
    with pytest.raises(ZeroDivisionError):
        rdvcert.build("A", ["C"], lambda *_: ("C", 1 / 0))


def test_a_third_may_be_written_as_a_float():
    assert "d/3" in rdvcert.build("X", ["A"], lambda me, other, gathered: (None, 1 / 3)).text


def three_bands(me, other, d):
    if d >= 2:
        return (None, "δ/2") if me == other == "WHITE" else ("WHITE", "STAY")
    if me == other == "BLACK":
        return "WHITE", d / 2
    if d >= 1 or me == other:
        return "BLACK", 0
    return None, d if me == "BLACK" else "STAY"


def test_a_rule_whose_third_argument_is_named_d_gets_the_distance():
    built = rdvcert.build("Mine", COLORS, three_bands)
    assert built.table == rdvcert.load("ThreeBands").table and not built.warnings


def test_thresholds_behind_other_tests_are_found_and_lengths_are_computed():
    def rule(me, other, gap):
        if gap == 0:
            return None, "TERMINATE"
        return None, gap - 0.25 if 1 / 3 < gap <= 2 and 2 * gap != 3 else -gap / 2

    assert rdvcert.build("X", ["C"], rule, distance=True).text.splitlines()[-6:] == [
        "(C, C) gathered  -> --, TERMINATE",
        "(C, C) d <= δ/3  -> --, -d/2",
        "(C, C) d < 3δ/2  -> --, d - δ/4",
        "(C, C) d <= 3δ/2 -> --, -d/2",
        "(C, C) d <= 2δ   -> --, d - δ/4",
        "(C, C)           -> --, -d/2",
    ]


@pytest.mark.parametrize(
    ("rule", "problem"),
    [
        (lambda me, other, x: (None, "M2O" if x > 2 else "STAY"), "name it d"),
        (lambda me, other, x: (None, "M2O" if x > 0 else "STAY"), "name it d"),
        (lambda me, other, d: (None, "STAY" if d else "M2O"), "no flag"),
        (lambda me, other, d: (None, min(d, 1)), "in d or in δ"),
        (lambda me, other, d: (None, d * d), "may only compare"),
        (lambda me, other, d: (None, "M2O" if int(d) else "STAY"), "may only compare"),
        (lambda me, other, d: (None, f"{d}"), "may only compare"),
    ],
)
def test_a_use_of_the_distance_that_a_table_would_not_keep_is_refused(rule, problem):
    with pytest.raises(rdvcert.InputError, match=problem):
        rdvcert.build("X", ["C"], rule)


def test_a_flag_stays_a_flag_in_a_rule_that_compares_other_things():
    built = rdvcert.build("X", COLORS, lambda a, b, c: (None, "STAY" if c or a < b else "M2O"))
    assert "(WHITE, BLACK) gathered -> skip" in built.text
