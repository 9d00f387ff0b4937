"""Rules as people type them, and colors that are named like such shorthands."""

import pytest

import rdvcert
from rdvcert.spec.algorithm import Action, Move, Observation, parse_lights
from rdvcert.spec.printer import clean_text
from tests.support import DATA

HEAD = "algorithm T\ncolors BLACK, WHITE, RED\n"
LOOKALIKES = ["D", "d", "delta", "δ", "else", "terminate", "_", "!x", "¬A", "d<2", "d/2", "goal"]


def table_of(rules):
    return rdvcert.parse(f"{HEAD}{rules}\n(*, *) -> skip").table


@pytest.mark.parametrize(
    ("typed", "clean"),
    [
        *((f"{all_} -> RED, M2H", "(*, *) -> RED, M2H") for all_ in ("else", "Otherwise", *"*_")),
        ("(!RED, ¬black) -> RED, M2H", "(BLACK | WHITE, WHITE | RED) -> RED, M2H"),
        ("(_, RED) -> (_, M2H) ;", "(*, RED) -> --, M2H"),
        ("* gathered -> (RED, STAY)", "gathered -> RED, STAY"),
        ("(RED, *) ¬gathered -> RED, M2O", "(RED, *) apart -> RED, M2O"),
        ("lights FCOM;\nRED -> WHITE, M2O", "(*, RED) -> WHITE, M2O"),
        ("lights external\n(!RED) apart -> --, M2O", "(*, BLACK | WHITE) apart -> --, M2O"),
        ("lights fsta\nRED | WHITE d < δ -> --, M2O", "(RED | WHITE, *) d < δ -> --, M2O"),
        ("lights LUMI\napart -> --, M2O", "apart -> --, M2O"),
    ],
)
def test_a_shorthand_means_its_clean_form_and_needs_the_second_format(typed, clean):
    assert table_of(typed) == table_of(clean)
    assert not rdvcert.parse(f"{HEAD}{typed}\n(*, *) -> skip").first_format


@pytest.mark.parametrize("name", LOOKALIKES)
def test_a_declared_color_stays_a_color(name):
    rules = f"({name}, A | {name}) gathered -> A, M2O\n(*, *) -> {name}, M2H"
    algorithm = rdvcert.parse(f"algorithm T\ncolors A, x, {name}\nstart {name}\n{rules}")
    first = {seen for seen, action in algorithm.table.items() if action == Action(0, Move.M2O)}
    assert first == {Observation(2, 0, True), Observation(2, 2, True)}
    assert algorithm.table[Observation(0, 0, False)] == Action(2, Move.M2H)
    assert (algorithm.start, algorithm.thresholds, algorithm.goal) == ((2, 2), (), "gather")
    assert algorithm.first_format and not algorithm.warnings
    assert rdvcert.parse(clean_text(algorithm)).table == algorithm.table


@pytest.mark.parametrize("name", LOOKALIKES)
def test_a_declared_color_stays_a_color_as_a_whole_guard(name):
    spec = f"colors A, x, {name}\nlights external\n{name} -> A, M2O\n(*, *) -> skip"
    fired = rdvcert.parse(spec).fired
    assert {seen.other for seen, rule in fired.items() if rule == 0} == {2}


def test_a_color_named_d_does_not_hide_a_distance_test():
    spec = "colors d, 0\nlights internal\nd d > 2δ -> skip\n0 < d < δ -> skip\nelse -> skip"
    first, second, _ = rdvcert.parse(spec).rules
    assert (first.me, first.span.low, second.me, second.span.high) == ((0,), 2, None, 1)


@pytest.mark.parametrize(
    ("rules", "expected"),
    [
        ("RED -> skip", "'lights external' or 'lights internal'"),
        ("(!BLAK, *) -> skip", "3:3: unknown color 'BLAK'; did you mean 'BLACK'"),
        ("(~BLACK, *) -> skip", "did you mean '!BLACK'"),
        ("(not BLACK, *) -> skip", "write '!C'"),
        ("* -> !BLACK, STAY", "name one color"),
        ("lights external\n(!RED, *) -> skip", "may not test the robot's own"),
        ("lights none", "exactly one color, not 3"),
        ("otherwize -> skip", "did you mean 'otherwise'"),
    ],
)
def test_a_misused_shorthand_is_named(rules, expected):
    with pytest.raises(rdvcert.InputError, match=expected):
        table_of(rules)


def test_a_file_with_no_header_is_named_after_itself_and_its_text_stands_alone():
    algorithm = rdvcert.load(DATA / "inputs/no-header.rdv")
    assert (algorithm.name, algorithm.colors) == ("no-header", ("BLACK", "WHITE"))
    assert algorithm.table == rdvcert.load("Her2Cols").table
    assert rdvcert.parse(algorithm.text) == algorithm
    assert not algorithm.warnings
    assert rdvcert.verify(rdvcert.check(algorithm, "fsync").certificate).valid


def test_a_file_name_cannot_break_the_header(tmp_path):
    path = tmp_path / "= a#b\n(*, *) -> skip.rdv"
    path.write_text("* -> --, M2H")
    algorithm = rdvcert.load(path)
    assert rdvcert.parse(algorithm.text) == algorithm
    assert len(algorithm.rules) == 1


def test_given_lights_say_whose_color_a_guard_is(tmp_path):
    path = tmp_path / "flo.rdv"
    path.write_text("WHITE -> RED, STAY\nRED -> BLACK, M2O\nBLACK -> WHITE, M2H")
    algorithm = rdvcert.load(path, lights="FCOM")
    assert algorithm.table == rdvcert.load("Flo3ColsX").table
    assert rdvcert.parse(algorithm.text) == algorithm
    assert not algorithm.warnings


def test_a_likely_typo_among_inferred_colors_is_told():
    rules = "(BLACK, BLACK) -> WHITE, STAY\n(WHITE, WHTE) -> BLACK, M2H\n"
    (warning,) = rdvcert.parse(rules + "else -> skip").warnings
    assert warning.startswith("<spec>:2:9: 'WHTE' is taken as a color of its own; did you mean")
    with pytest.raises(rdvcert.InputError, match=r"(?s)did you mean 'WHITE'.*no rule covers"):
        rdvcert.parse(rules)
    with pytest.raises(rdvcert.InputError, match="did you mean 'gathered'"):
        rdvcert.parse("gatherd -> skip\n" + rules)
    assert not rdvcert.parse(
        "(COL1, COL1) -> COL2, STAY\n(COL2, *) -> COL1, M2H\n* -> skip"
    ).warnings


def test_a_space_in_a_list_with_commas_is_told():
    (warning,) = rdvcert.parse("colors BLACK, DARK GRAY\nelse -> skip").warnings
    assert "1:20: 'DARK' and 'GRAY' are two colors; for one, write 'DARK_GRAY'" in warning
    assert not rdvcert.parse("colors BLACK DARK GRAY\nelse -> skip").warnings


@pytest.mark.parametrize("word", ["none", "OBLOT"])
def test_oblivious_robots_have_one_color(word):
    assert rdvcert.parse(f"lights {word}\n* -> M2H").table == rdvcert.load("ToHalf").table
    assert parse_lights(word, colors=1) == "full"
    with pytest.raises(rdvcert.InputError, match="one color"):
        parse_lights(word)


SWAP = "(GO, GO) -> WAIT, M2H\n(WAIT, *) -> GO, STAY\n"


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("else -> OFF, STAY", "3:9: 'OFF' is taken as a color of its own, though no guard tests"),
        ("else -> KEEP, STAY", "3:9: 'KEEP' is taken as a color of its own, though no guard"),
        ("else -> keep, STAY", "3:9: 'keep' is taken as '--'"),
        ("else -> UNCHANGED, STAY", "3:9: 'UNCHANGED' is taken as '--'"),
        ("(GO, OFF) -> skip", "3:6: 'OFF' is taken as a color of its own, though no rule sets"),
        ("(GO, x) -> x, STAY", "3:6: 'x' is taken as a color of its own, not as a word that"),
    ],
)
def test_an_inferred_color_that_is_likely_none_is_told(rule, expected):
    algorithm = rdvcert.parse(f"{SWAP}{rule}\n* -> skip")
    assert expected in algorithm.warnings[0]
    assert rdvcert.parse(algorithm.text) == algorithm


def test_a_color_that_only_the_start_sets_is_no_misreading():
    assert not rdvcert.parse(f"start OFF\n{SWAP}(OFF, *) -> GO, STAY\n* -> skip").warnings


def test_a_listed_color_named_keep_stays_a_color():
    assert rdvcert.parse("colors A, keep\n* -> keep, M2H").rules[0].color == 1
