import pytest

import rdvcert
from rdvcert.spec.algorithm import Action, Move, Observation
from rdvcert.spec.loading import PAPER_ALGORITHMS
from tests.support import DATA

TWO = (DATA / "inputs/two-algorithms.pml").read_text()
MOVES = {"STAY": "STAY", "M2H": "TO_HALF", "M2O": "TO_OTHER"}


def inline(body, name="A"):
    return f"inline {name}(o, c)\n{{ c.move = STAY; c.new_color = o.color.me;\n{body}\n}}\n"


def as_inline(algorithm):
    names = algorithm.colors
    branches = (
        f":: (o.color.me == {names[me]}) && (o.color.other == {names[other]}) &&\n"
        f"{'' if gathered else '! '}(o.same_position) -> "
        f"c.move = {MOVES[move]}; c.new_color = {names[color]};\n"
        for (me, other, gathered, *_), (color, move) in algorithm.table.items()
    )
    return inline(f"if\n{''.join(branches)}fi;", algorithm.name)


def test_each_choice_of_algo_is_an_algorithm(read):
    meet, relay = read(TWO)
    assert (meet.name, meet.table) == ("ALGO_MEET", rdvcert.load("Her2Cols").table)
    assert (relay.name, relay.table) == ("ALGO_RELAY", rdvcert.load("Flo3ColsX").table)
    assert (meet.lights, relay.lights) == ("full", "external")
    assert rdvcert.parse(relay.text) == relay


@pytest.mark.parametrize(
    "text",
    [
        TWO.replace("ALGO == ALGO_MEET", "(1 == ALGO)"),
        TWO.replace("#if ALGO ==", "#if defined(ALGO) && \\\n ALGO =="),
        "#ifndef ALGO\n#define ALGO ALGO_RELAY\n#endif\n" + TWO,
        f'#ifndef H\n#define H\n#include "Types.pml"\n{TWO}#define NUM_COLORS MAX_COLOR+1\n#endif',
        TWO.replace("(o,c) Meet(o,c)", "(o,c) Meet(c,o)").replace("obs, command", "command, obs"),
        TWO.replace("next.move = STAY;", "next.move = STAY"),
    ],
)
def test_other_uses_of_the_preprocessor_give_the_same(read, text):
    clean = read(TWO, "clean")
    assert list(read(text)) == list(clean)
    assert not read(text)[0].warnings


def test_a_file_that_fixes_algo_has_one_algorithm_and_names_what_is_left_out(read):
    (relay,) = read("#define ALGO 2\n" + TWO)
    assert relay.name == "ALGO_RELAY"
    assert ":10:1: this inline is left out" in relay.warnings[0]


def test_branches_with_one_name_are_told_apart(read):
    text = "#if V == 1\n{}#else\n{}#endif".format(inline("skip"), inline("c.move = TO_HALF"))
    assert [algorithm.name for algorithm in read(text)] == ["A", "A (else)"]


def test_the_listings_of_a_paper_give_its_algorithms(read):
    bundled = [rdvcert.load(name) for name in PAPER_ALGORITHMS]
    listings = ["do :: other things od", *map(as_inline, bundled)]
    paper = "".join(
        f"It's $x$.\n\\begin{{lstlisting}}[caption={{A}}]\n{code}\n\\end{{lstlisting}}\n"
        for code in listings
    )
    assert [(a.name, a.colors, a.table, a.lights) for a in read(paper)] == [
        (a.name, a.colors, a.table, a.lights) for a in bundled
    ]


@pytest.mark.parametrize(
    ("macros", "colors"),
    [
        ("", ("BLACK", "RED")),
        ("#define MAX_COLOR (YELLOW)\n", ("BLACK", "WHITE", "RED", "YELLOW")),
        ("#define MAX_COLOR 3\n#define NUM_COLORS 3\n", ("BLACK", "WHITE", "RED")),
        ("#define NUM_COLORS 6\n", ("BLACK", "WHITE", "RED", "YELLOW", "GREEN", "5")),
    ],
)
def test_colors_come_from_num_colors_then_max_color_then_the_rules(read, macros, colors):
    body = "if :: o.color.other == BLACK -> c.new_color = 2 :: else fi"
    (algorithm,) = read(macros + inline(body))
    assert algorithm.colors == colors
    assert colors[algorithm.table[Observation(0, 0, False)].color] == "RED"


def test_macros_helpers_and_arithmetic_are_run(read):
    (algorithm,) = read(
        "#define NUM_COLORS 3\n#define NEXT(x) (((x) + 1) % NUM_COLORS)\n"
        "inline go(cmd, how) { atomic { cmd.move = how } }\n"
        + inline(
            "c.new_color = NEXT(NEXT(o.color.me))\n"
            "if :: if :: o.color.me < o.color.other -> go(c, TO_HALF) fi\n"
            "   :: else -> go(c, (o.same_position -> STAY : TO_OTHER)) fi"
        )
    )
    assert algorithm.table[Observation(0, 1, False)] == Action(2, Move.M2H)
    assert algorithm.table[Observation(2, 1, False)] == Action(1, Move.M2O)
    assert algorithm.table[Observation(1, 1, True)] == Action(0, Move.STAY)


def test_enabled_branches_may_agree(read):
    (algorithm,) = read(inline("if :: true -> c.move = TO_HALF :: c.move = TO_HALF fi"))
    assert algorithm.table == rdvcert.load("ToHalf").table


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            inline("if :: true -> skip\n:: o.same_position -> c.move = TO_HALF fi"),
            r":4:4: on \(BLACK, BLACK\) gathered, this branch and the one on line 3 are both",
        ),
        (inline("if :: o.same_position fi"), r":3:1: on \(BLACK, BLACK\) apart, this 'if' blocks"),
        (inline("skip; o.same_position"), ":3:7: .* this test blocks"),
        (inline("assert(false)"), ":3:8: .* assertion fails"),
        (inline("if :: else :: else fi"), ":3:1: .* more than one 'else'"),
        (inline("do :: break od"), ":3:1: unexpected 'do'"),
        (inline('c_code { system("true"); }'), ":3:1: unexpected 'c_code'"),
        (inline("c.new_color++"), r":3:12: unexpected '\+\+'"),
        (inline("if :: false -> c.move = MISS :: else fi"), ":3:25: unknown name 'MISS'"),
        (inline("o.color.me = 0"), ":3:1: only the command's"),
        (inline("c.move = 1"), ":3:10: expected STAY"),
        (inline("c.move == 1"), ":3:11: a move and a number"),
        (inline("c.colour = 1"), ":3:3: unknown field 'colour'"),
        (inline("o.near_position"), ":3:3: near_position is not read"),
        (inline("c.new_color = 1 / o.color.me"), ":3:17: .* divides by zero"),
        (inline("c.new_color = o.color.me + 1"), ":1:8: .* new color 1 is none of the colors"),
        (inline("if :: skip"), ":4:1: unexpected '}'"),
        ("inline A(o, c) { c.move = STAY }", ":1:8: .* does not set command.new_color"),
        (inline("skip") * 2, ":5:8: there is already"),
        (inline("skip") + "/* x", ":5:1: this comment is never closed"),
        ("#if 1\n" + inline("skip"), ":1:2: this has no '#endif'"),
        ("#endif\n" + inline("skip"), ":1:2: .* belongs to no '#if'"),
        ("#error no\n" + inline("skip"), ":1:2: the preprocessor stops here"),
        ('#include "mine.pml"\n' + inline("skip"), ":1:2: rdvcert opens no other file"),
        ("#define NUM_COLORS 0\n" + inline("skip"), ":1:20: there must be a color"),
        ("inline A(x) { skip }", "no algorithm is here"),
    ],
)
def test_what_is_not_one_table_is_an_error_with_its_line(read, text, expected):
    with pytest.raises(rdvcert.InputError, match=expected):
        read(text)


DOUBLING_MACROS = "".join(f"#define M{n} M{n + 1} M{n + 1}\n" for n in range(60))
DOUBLING_INLINES = "".join(f"inline f{n}() {{ f{n + 1}(); f{n + 1}() }}\n" for n in range(60))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("#define NUM_COLORS 999999999\n" + inline("skip"), "at most 64 colors"),
        ("inline f() { f() }" + inline("f()"), "calls itself"),
        (inline("{" * 2000 + "skip" + "}" * 2000), "nested too deeply"),
        (DOUBLING_MACROS + inline("M0"), "steps"),
        (DOUBLING_INLINES + "inline f60() { skip }" + inline("f0()"), "steps"),
    ],
    ids=["colors", "recursion", "depth", "macros", "inlines"],
)
def test_the_work_is_bounded(read, monkeypatch, text, expected):
    monkeypatch.setattr("rdvcert.spec.formats.promela.tokens.MAX_STEPS", 200_000)
    with pytest.raises(rdvcert.LimitError, match=expected):
        read(text)
