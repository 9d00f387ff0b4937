"""The reader gives the table that SPIN would run, or says why not."""

import re
from contextlib import suppress

import pytest

import rdvcert
from rdvcert.spec.algorithm import Action, Move, Observation
from rdvcert.spec.loading import load_all
from tests.spec.formats.random_promela import random_file
from tests.spec.formats.spin_oracle import spin_tables
from tests.support import DATA

MISREAD = DATA / "misread"
HALF, OTHER = "command.move = TO_HALF", "command.move = TO_OTHER"


def file(body, before="", after=""):
    return (
        f"#define Algorithm(o, c) A(o, c)\n#define MAX_COLOR RED\n{before}\n"
        "inline A(obs, command) { command.move = STAY; command.new_color = obs.color.me\n"
        f"{body}\n}}\n{after}\n"
    )


def either(condition):
    return f"#if {condition}\n{HALF}\n#else\n{OTHER}\n#endif"


def moves(algorithm):
    return {action.move for action in algorithm.table.values()}


def test_an_argument_is_pasted_as_text_so_that_a_negation_takes_its_first_word():
    flip = rdvcert.load(MISREAD / "verdict_flip.pml")
    assert flip.table[Observation(1, 0, False)] == Action(1, Move.M2O)
    assert flip.table[Observation(0, 0, True)] == Action(1, Move.M2O)
    assert rdvcert.check(flip).verdict == "fails"


@pytest.mark.parametrize(("name", "move"), [("if_rigid", Move.M2H), ("comment_cont", Move.STAY)])
def test_the_preprocessor_knows_the_names_of_types_and_continues_a_comment(name, move):
    algorithm = rdvcert.load(MISREAD / f"{name}.pml")
    assert (moves(algorithm), algorithm.warnings) == ({move}, ())


def test_a_minus_that_begins_a_line_is_refused():
    with pytest.raises(rdvcert.InputError, match=":5:6: SPIN ends the statement with the line"):
        rdvcert.load(MISREAD / "newline_minus.pml")


def test_selectors_with_no_number_are_read_with_a_warning_each():
    a, b = load_all(MISREAD / "undefined-selector.pml")
    assert (moves(a), moves(b)) == ({Move.STAY}, {Move.M2H})
    assert ":2:13: PICK_A has no number, and so counts as 0, as does PICK_B" in a.warnings[0]
    assert "with -DALGO=PICK_B, the C preprocessor takes another branch" in b.warnings[0]


def test_a_selector_with_a_number_gets_no_warning_beside_those_without(read):
    text = "#define PICK_A 1\n" + (MISREAD / "undefined-selector.pml").read_text()
    text = text.replace("#endif", f"#elif ALGO == PICK_C\n{file('skip')}#endif")
    assert [bool(algorithm.warnings) for algorithm in read(text)] == [False, True, True]


@pytest.mark.parametrize(
    ("own", "usual"), [("CALM", "BLACK"), ("busy", "WHITE"), ("CALM,WHITE", "BLACK,BUSY")]
)
def test_a_start_may_use_the_names_of_the_file_or_of_the_paper(own, usual):
    path = MISREAD / "own-color-names.pml"
    assert rdvcert.load(path).colors == ("BLACK", "WHITE")
    a, b = (rdvcert.check(path, "fsync", start=start).certificate for start in (own, usual))
    assert a == b


def test_a_name_of_the_paper_that_the_file_gives_to_another_color_is_that_color(read):
    (algorithm,) = read(file("skip", "#define GREEN 0\n#define BLUE 1\n#define WHITE 2"))
    assert algorithm.colors == ("GREEN", "1", "WHITE")
    assert dict(algorithm.aliases) == {"BLACK": 0, "BLUE": 1, "RED": 2}


NEW_COLORS = {
    "pasted": (file("f(1 + 1)", "inline f(x) { command.new_color = x * 2 - 2 }"), [1, 1, 1]),
    "set": (file("f(command.new_color)", "inline f(x) { x = (x + 1) % 3 }"), [1, 2, 0]),
    "field": (
        file("command.new_color = obs.color.me - 1; command.new_color = command.new_color % 3"),
        [0, 0, 1],
    ),
    "byte": (file("byte b = obs.color.me - 1; command.new_color = b / 100"), [2, 0, 0]),
    "bit": (file("bool b = obs.color.me; command.new_color = b"), [0, 1, 0]),
    "short": (file("short s = 32767 + obs.color.me; command.new_color = s < 0"), [0, 1, 1]),
    "quotient": (file("command.new_color = (obs.color.me - 3) / 2 + 1"), [0, 0, 1]),
    "remainder": (file("command.new_color = (obs.color.me - 2) % 3 + 2"), [0, 1, 2]),
    "rescan": (file("command.new_color = G(1)", "#define G F\n#define F(x) x + 1"), [2, 2, 2]),
    "joined": (file("command.new_color = WH\\\nITE"), [1, 1, 1]),
    "quote": (file("#if 0\ndon't /*\n#else\ncommand.new_color = 1\n#endif /**/"), [1, 1, 1]),
    "late": (file("skip", after="#undef MAX_COLOR\n#define MAX_COLOR 3"), [0, 1, 2, 3]),
}


@pytest.mark.parametrize(("text", "expected"), NEW_COLORS.values(), ids=NEW_COLORS)
def test_new_colors_are_worked_out_as_in_spin(read, text, expected):
    (algorithm,) = read(text)
    colors = range(len(algorithm.colors))
    assert [algorithm.table[Observation(me, 0, False)].color for me in colors] == expected
    assert not algorithm.warnings


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (file("f(STAY)", "inline f(move) { command.move = move }"), ":3:26: .* over this field"),
        (file("f((1 -> -1 : 1))", "inline f(k) { k }"), ":5:9: .* garbles"),
        (file("bit a = 0; f(0, 1 + a)", "inline f(a, b) { b }"), ":5:21: .* for the parameter 'a'"),
        (file("command.new_color = 1 \\\n - 1"), ":6:2: SPIN ends the statement"),
        (file("command.new_color = 1\nM", "#define M -1"), ":6:1: SPIN ends the statement"),
        (file("command.new_color = obs.color.me - 1"), "new color 255 .* a byte wraps"),
        (file("byte b; command.new_color = b"), ":5:29: .* read before it is set"),
        (file("{ bit b = 1 }; b"), ":5:16: unknown name 'b'"),
        (file("bit b = 1; { bit b = 0 }"), ":5:18: 'b' is in use"),
        (file("bit b = 1").replace("MAX_COLOR", "X"), ":5:5: .* define MAX_COLOR"),
        (file("#if 0\n#elifdef RED\n#endif"), ":6:2: write '#elif'"),
        (file("#if K == 2\n#endif\ncommand.new_color = 1 % K"), ":7:25: unknown name 'K'"),
        (file("F(1)", "#define F(...) skip"), ":5:1: .* must be plain names"),
    ],
)
def test_what_spin_would_run_in_another_way_than_it_looks_is_refused(read, text, expected):
    with pytest.raises(rdvcert.InputError, match=expected):
        read(text)


REJECTED = [
    file("if :: true\n&& true fi"),
    file("if :: true fi skip"),
    file("!!true"),
    file("f(1 - -1)", "inline f(x) { x }"),
    file("f(obs.color.me)", "inline f(me) { me >= 0 }"),
    file("f(obs.color.me)", "inline f(c) { c >= 0 }"),
    file("f(1)", "inline f(full) { full }"),
    file("f(command)", "inline g() { c.move = STAY }\ninline f(c) { g() }"),
]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        *((text, "SPIN rejects") for text in REJECTED),
        (file("if :: if :: else fi :: else fi"), "SPIN rejects an 'else' beside"),
        (file(either("V == 2")), "read as with -DV=2; without -D, the C preprocessor takes"),
        (file(either("defined QUASISS")), "'QUASISS' is read as undefined"),
        (file(either("__linux__")), "where the compiler defines it"),
        (file(either("HOW == STAY"), "#define HOW TO_HALF"), "takes them as equal"),
        (file("skip", "#ifndef RED\n#define RED 1\n#endif"), "RED counts as defined"),
        (file("skip", '#define RED 1\n#include "Types.pml"'), "Types.pml defines RED anew"),
        (file("skip", "#define NUM_COLORS 2"), "read as 0 to 1, .* which is 0 to 2"),
        (file("obs.color.me < 2").replace("MAX_COLOR", "X"), ":5:14: .* the rules name, 0;"),
        (file("command.new_color = RED").replace("MAX_COLOR", "X"), "the rules name, 2;"),
        (file("skip", after="#define Algorithm B"), "SPIN does not run this"),
    ],
)
def test_where_spin_may_not_run_the_table_there_is_a_warning(read, text, expected):
    assert re.search(expected, "\n".join(read(text)[0].warnings))


def test_what_spin_runs_with_no_flag_is_among_the_variants(read):
    body = f"#if ALGO == 2\n#elif ALGO < 2\n{HALF}\n#endif"
    found = read(file(body, "#ifndef ALGO\n#define ALGO 1\n#endif"))
    assert {it.name: moves(it) for it in found} == {"A": {Move.STAY}, "A (default)": {Move.M2H}}


def test_selections_with_one_value_do_not_hide_each_other(read):
    body = f"#if U == 1\n#elif V == 1\n{HALF}\n#elif W == 1\n{OTHER}\n#endif"
    assert [algorithm.name for algorithm in read(file(body))] == ["A", "A (1)", "A (W=1)"]


@pytest.mark.needs("spin", "gcc")
def test_spin_agrees_on_the_examples_above(read, tmp_path):
    flip = (MISREAD / "verdict_flip.pml").read_text()
    examples = [text for text, _ in NEW_COLORS.values()]
    texts = [re.sub(r"\b([Af])\(", rf"\g<1>{n}(", text) for n, text in enumerate(examples)] + [flip]
    assert spin_tables(texts, tmp_path)[0] == [read(text)[0].table for text in texts]


@pytest.mark.needs("spin", "gcc")
@pytest.mark.parametrize("text", REJECTED)
def test_spin_does_reject_what_it_is_said_to(tmp_path, text):
    tables, printed = spin_tables([text], tmp_path)
    assert tables == [{}]
    assert "Error" in printed


@pytest.mark.slow
@pytest.mark.needs("spin", "gcc")
@pytest.mark.parametrize("first_seed", range(0, 300, 100))
def test_random_files_give_the_table_of_spin_and_few_are_refused(read, tmp_path, first_seed):
    ours = {}
    for text in map(random_file, range(first_seed, first_seed + 100)):
        with suppress(rdvcert.InputError):
            (algorithm,) = read(text)
            if not any("SPIN rejects" in warning for warning in algorithm.warnings):
                ours[text] = algorithm.table
    assert len(ours) >= 80
    tables, _ = spin_tables(list(ours), tmp_path)
    for (text, table), theirs in zip(ours.items(), tables, strict=True):
        assert table == theirs, text
