"""Sides and own units in a spec, and the colors that were named like them first."""

from fractions import Fraction

import pytest

import rdvcert
from rdvcert.spec.algorithm import Framing, Length, Move, Observation, Side, Sides
from rdvcert.spec.code import code_string
from rdvcert.spec.loading import load
from rdvcert.spec.printer import rule_text
from tests.support import run

REST = "\n(*, *) -> skip\n"


def first_rule(text):
    algorithm = rdvcert.parse(text + REST)
    return rule_text(algorithm.rules[0], algorithm.colors)


@pytest.mark.parametrize(
    ("guard", "clean"),
    [
        ("left", "left"),
        ("(RIGHT)", "right"),
        ("left apart", "left"),
        ("apart left", "left"),
        ("left d < u", "left d < u"),
        ("d < unit left", "left d < u"),
        ("u/2 <= d < 2 u right", "right u/2 <= d < 2u"),
        ("right u > d", "right d < u"),
        ("u<=d", "d >= u"),
        ("A left", "(A, *) left"),
        ("1 left d < δ", "(1, *) left d < δ"),
        ("(A, *) (d > u right)", "(A, *) right d > u"),
        ("(A, *) u - d > 0", "(A, *) d < u"),
    ],
)
def test_a_side_stands_alone_or_on_either_side_of_a_test(guard, clean):
    assert first_rule(f"colors A, 1\nlights internal\n{guard} -> skip") == f"{clean} -> skip"


def test_gathered_robots_pass_no_side():
    table = rdvcert.parse("left -> M2O\nright d < u -> --, d - u\nelse -> M2H").table
    assert table[Observation(0, 0, False, 2, Side.LEFT)].move is Move.M2O
    assert table[Observation(0, 0, False, 0, Side.RIGHT)].move == Length(Fraction(1), Fraction(-1))
    assert table[Observation(0, 0, False, 1, Side.RIGHT)].move is Move.M2H
    assert table[Observation(0, 0, True)].move is Move.M2H


@pytest.mark.parametrize(
    ("text", "framing"),
    [
        ("left d < δ -> M2O", Framing(sides=True)),
        ("apart -> --, -u", Framing(units=True)),
        ("apart -> --, {TERMINATE, u}", Framing(units=True)),
        ("d > 0u -> --, d + u - u", Framing()),
    ],
)
def test_a_spec_uses_only_the_part_of_a_frame_that_its_rules_depend_on(text, framing):
    assert rdvcert.parse(text + REST).framing == framing


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("d < δ -> u" + REST, "1:10: a spec counts in δ or in the robot's own unit u, not in both"),
        ("δ < d < u -> M2O" + REST, "not in both"),
        ("d < u -> M2O\napart -> --, {STAY, δ}" + REST, "2:21: .* not in both"),
        ("d < 1 -> M2O" + REST, "did you mean '1δ'.*'1u' counts in the robot's own unit"),
        ("left gathered -> M2O" + REST, "on neither side"),
        ("(*, *) left right -> M2O" + REST, "one side"),
        ("lefft -> M2O" + REST, "did you mean 'left'"),
        ("left -> M2O\nright -> STAY", r"no rule covers \(BLACK, BLACK\) gathered;"),
        ("left -> M2O\nd < u -> STAY", r"no rule covers \(BLACK, BLACK\) right d >= u;"),
        ("sides shared" + REST, "private, common"),
        ("colors 1, 2\nlights internal\n2 u <= d -> skip" + REST, "a color or a factor"),
    ],
)
def test_a_mistake_is_named(text, message):
    with pytest.raises(rdvcert.InputError, match=message):
        rdvcert.parse(text)


@pytest.mark.parametrize(
    ("text", "why"),
    [
        ("left -> M2O\nright -> M2O\napart -> M2H", "earlier rules cover"),
        ("left d = 0 -> M2O", "on neither side"),
    ],
)
def test_a_rule_that_no_side_reaches_gets_a_warning(text, why):
    (warning,) = rdvcert.parse(text + REST).warnings
    assert why in warning


def test_a_sides_line_is_the_default_of_the_setting():
    algorithm = rdvcert.parse("sides: Common" + REST)
    assert algorithm.sides is Sides.COMMON and "\nsides common\n" in rdvcert.show(algorithm)
    assert rdvcert.check(algorithm, "fsync").sides == "common"
    assert rdvcert.check(algorithm, "fsync", sides="private").sides == "private"


@pytest.mark.parametrize("is_listed", [True, False])
@pytest.mark.parametrize("name", ["u", "unit", "u1", "left", "Right", "sides", "?"])
@pytest.mark.parametrize(
    "guard", ["{}", "({}) apart", "{} δ <= d", "{} | A d > δ", "A | {}", "!{}"]
)
def test_a_color_means_the_same_under_a_name_that_is_now_a_keyword(guard, name, is_listed):
    def read(color):
        colors = f"colors {color}, A\n" * is_listed
        rules = f"(A, *) gathered -> {color}, M2H\n{guard.format(color)} -> A, M2O"
        return rdvcert.parse(f"{colors}lights internal\nstart {color}\n{rules}{REST}")

    plain, named = read("B"), read(name)
    assert (named.rules, named.start, named.table) == (plain.rules, plain.start, plain.table)


def test_a_color_named_left_that_no_rule_sets_stays_one_with_a_warning():
    algorithm = rdvcert.parse("lights external\nleft -> --, M2O" + REST)
    assert algorithm.colors == ("left",) and not algorithm.framing
    assert "not as a side" in algorithm.warnings[0] and "(*, *) left" in algorithm.warnings[0]


def test_given_lights_go_to_a_color_named_left_and_not_to_a_side(tmp_path):
    for colors, lights in (("left, A", "internal"), ("A, B", "full")):
        (tmp_path / "a.rdv").write_text(f"colors {colors}\nleft -> A, M2O{REST}")
        assert load(tmp_path / "a.rdv", "internal").lights == lights


def test_show_names_what_a_table_uses_of_frames():
    shown = rdvcert.show("SixStates")
    assert "# features: distance tests, moves that depend on u, sides" in shown and "δ" not in shown


@pytest.mark.parametrize("to", ["promela", "code"])
@pytest.mark.parametrize(
    ("rule", "reason"),
    [("left -> M2O", "sides"), ("d < u -> M2O", "distance tests"), ("apart -> u", "length|on u")],
)
def test_what_cannot_say_frames_refuses_with_the_reason(to, rule, reason):
    done = run("export", "-", "--to", to, input=rule + REST)
    assert done.exit_code == 2 and any(word in done.stderr for word in reason.split("|"))


def test_a_side_that_changes_nothing_leaves_a_code_string():
    both = rdvcert.parse("left -> M2O\nright -> M2O" + REST)
    assert code_string(both) == code_string(rdvcert.parse("apart -> M2O" + REST))


def test_build_does_not_take_a_unit_for_delta():
    with pytest.raises(rdvcert.InputError, match="own unit"):
        rdvcert.build("Mine", ["A"], lambda *_: ("A", "d - u"))
