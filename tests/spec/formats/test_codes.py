import pytest

import rdvcert
from rdvcert.spec.formats import codes
from tests.support import DATA

A, B, ONE_DIGIT = "00_01_10_11__S1_S0_O1_H0", "00__H0", "0_1_2__H1_S2_O0"


@pytest.mark.parametrize(
    "text",
    [
        f"{A}\n{B}\n",
        f"# not 00__S0\n\n  {A}  # mine\r\n{B}",
        f"{A}, {B}",
        f'code;verdict\n"{A}";fails\n;\n"{B}";fails\n',
        f"1. ALGO_SYNTH_{A}\n2. ALGO_SYNTH_{B}",
        f"Run options: Cli {{ category: Full }}\n..... ...\n  8 : Pass {A}\n.\n  12 : Pass {B}\n"
        "Verification Finished with 2 pass\n| **additive** | 1 | 2 |\nOS/Arch: linux x86_64",
    ],
)
def test_a_list_gives_its_codes_in_order(read, text):
    assert list(read(text)) == [rdvcert.load(A), rdvcert.load(B)]


def test_a_report_gives_what_passed_and_what_was_incomplete(read):
    passed, incomplete = read((DATA / "inputs/report.txt").read_bytes())
    assert rdvcert.check(passed).verdict == "gathers"
    assert incomplete.table == rdvcert.load("Vig2Cols").table


def test_a_report_says_whose_color_one_digit_is(read):
    (algorithm,) = read(f"Run options: Cli {{ category: External }}\n 1 : PASS {ONE_DIGIT}")
    assert algorithm.table == rdvcert.load("Flo3ColsX").table


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (f"{A}\n{A}\n{A[:-3]}", ":3:1: .* 4 guards and 3 actions"),
        (f"{A}\n{A[:-1]}2", ":2:1: .*no rule covers"),
        (f"{A}\n{A[:-2]}X0", ":2:1: .*action 'X0'"),
        (f"{A.replace('__', '_')}\n{A}", ":1:1: .* no '__'"),
        (f"{A}\nHer2Cols", ":2:1: expected a code string"),
        (f"{A}\n{ONE_DIGIT}", ":2:1: .*--lights external"),
        (f"1 : PASS {A}\n2 : PASS", ":2:1: expected a code string"),
        ("Run options: full\nFinished", "lists no algorithm"),
    ],
)
def test_a_bad_line_is_refused_before_any_code_is_used(read, text, expected):
    with pytest.raises(rdvcert.InputError, match=expected):
        read(text)


def test_a_list_may_be_larger_than_a_spec_and_is_parsed_on_demand(read, monkeypatch):
    parsed, parse_code = [], codes.parse_code
    monkeypatch.setattr(codes, "parse_code", lambda *args: parsed.append(1) or parse_code(*args))
    algorithms = read(f"{A}\n" * 45_000 + B)
    assert (len(algorithms), algorithms[-1].name) == (45_001, B)
    assert len(parsed) < 10


def test_lights_that_do_not_apply_are_told_once(read):
    algorithms = read(f"{ONE_DIGIT}\n{A}\n{B}", lights="internal")
    assert [len(algorithm.warnings) for algorithm in algorithms] == [0, 1, 0]


REPORT = (DATA / "misread/report-settings.txt").read_text()
ITS_QUESTION = {"scheduler": "async-lc-atomic", "moves": "rigid", "start": "same"}


@pytest.mark.parametrize("other", [{"scheduler": "ssync"}, {"moves": None}, {"start": "0"}])
def test_another_question_than_the_reports_is_a_warning(read, other):
    (algorithm,) = read(REPORT)
    assert rdvcert.check(algorithm, **ITS_QUESTION).warnings == ()
    (warning,) = rdvcert.check(algorithm, **ITS_QUESTION | other).warnings
    assert warning.endswith("give --scheduler async-lc-atomic --moves rigid --start same")


def test_a_table_has_that_warning_once(read):
    algorithms = read(f"{REPORT}\n 2 : PASS {ONE_DIGIT}")
    assert len(rdvcert.table(algorithms, ["fsync", "ssync"]).warnings) == 1


def test_joined_reports_each_keep_their_lights_and_question(read):
    other = REPORT.replace("External", "Internal").replace("rigid: true", "rigid: false")
    first, second = read(REPORT + other)
    assert (first.lights, second.lights) == ("external", "internal")
    assert dict(second.reported.settings) == ITS_QUESTION | {"moves": "non-rigid"}
