import csv
import json
from pathlib import Path

import pytest

import rdvcert
from rdvcert.cli.main import cli
from rdvcert.spec.loading import bundled_names
from tests.support import DATA, HOSTILE_SPEC, run

KEYS = ["algorithm", "scheduler", "moves", "start", "model", "bound", "faults", "goal", "distance"]
KEYS += ["sides", "verdict", "states", "certificate"]

pytestmark = pytest.mark.usefixtures("in_an_empty_folder")


@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        ("Her2Cols", 0),
        ("Her2Cols -s ASYNC_LC_ATOMIC", 0),
        ("0_1_2__H1_S2_O0 --lights external -s ssync", 0),
        ("Her2Cols Vig2Cols", 1),
        ("Vig2Cols --budget 0", 3),
        ("Her2Cols --max-states 469", 3),
        ("Her2Cols --max-states 470", 0),
        ("NoMove Her2Cols --max-states 100", 1),
        ("Vig2Cols missing.rdv", 2),
        ("Her2Cols -s asynk", 2),
        ("Her2Cols --start RED", 2),
        ("Her2Cols --moves floppy", 2),
        ("Her2Cols --model mine", 2),
        ("", 2),
    ],
)
def test_the_exit_status_of_check(arguments, status):
    assert run("check", *arguments.split()).exit_code == status


def test_check_writes_a_certificate_for_each_result():
    records = json.loads(run("check", "Vig2Cols", "ToHalf", "-s", "all", "--json").stdout)
    assert len(records) == len(list(Path("out").iterdir())) == 24
    for record in records:
        assert list(record) == KEYS
        outcome = rdvcert.verify(record["certificate"])
        assert outcome.valid and outcome.verdict == record["verdict"]


def test_settings_override_the_spec():
    Path("v.rdv").write_text(rdvcert.load("Vig2Cols").text + "moves rigid\nstart WHITE\n", "utf-8")
    assert run("check", "v.rdv").exit_code == 0
    assert run("check", "v.rdv", "--moves", "non-rigid").exit_code == 1
    assert "start BLACK,WHITE" in run("check", "v.rdv", "--start", "black, white").stdout


def test_two_specs_with_one_name_keep_both_certificates():
    for name in ("Her2Cols", "Vig2Cols"):
        text = rdvcert.load(name).text.replace(f"algorithm {name}", "algorithm ../Same")
        Path(f"{name}.rdv").write_text(text, "utf-8")
    run("check", "Her2Cols.rdv", "Vig2Cols.rdv")
    assert {rdvcert.verify(path).verdict for path in Path("out").iterdir()} == {"gathers", "fails"}


def test_warnings_go_to_standard_error():
    result = run("check", DATA / "transit.rdv", "-s", "async-lc-strict", "--model", "published")
    assert result.exit_code == 0
    assert "really fails" in result.stderr and "really fails" not in result.stdout


def test_an_unwritable_folder_is_a_clear_error():
    Path("file").touch()
    result = run("check", "Her2Cols", "--out", "file/below")
    assert result.exit_code == 2 and "cannot write" in result.stderr


def test_verify_tells_valid_from_invalid_from_unreadable():
    data = rdvcert.check("Vig2Cols").certificate
    Path("good.json").write_bytes(data)
    Path("forged.json").write_bytes(data.replace(b'"fails"', b'"gathers"'))
    Path("cut.json").write_bytes(data[:100])
    assert run("verify", "good.json").exit_code == 0
    forged = run("verify", "good.json", "forged.json")
    assert forged.exit_code == 1 and "invalid: obligation 'verdict'" in forged.stdout
    result = run("verify", "good.json", "forged.json", "cut.json", "gone.json", "--json")
    assert result.exit_code == 2 and "cut.json: not a certificate" in result.stderr
    assert [record["valid"] for record in json.loads(result.stdout)] == [True, False, False, False]
    assert run("export", "forged.json", "--to", "promela").exit_code == 2


def test_the_default_table_is_the_papers_and_writes_nothing():
    records = json.loads(run("table", "--format", "json").stdout)
    rows = json.loads((DATA / "verdicts.json").read_text("utf-8"))["rows"]
    expected = {(r["algorithm"], r["moves"], r["start"]): r["verdicts"] for r in rows}
    assert len({tuple(record.values()) for record in records}) == 72
    for record in records:
        row = expected[record["algorithm"], record["moves"], record["start"]]
        assert (record["verdict"], record["certificate"]) == (row[record["scheduler"]], None)
    assert not list(Path().iterdir())


def test_names_stay_text_in_tables():
    Path("h.rdv").write_text(HOSTILE_SPEC.replace("algorithm ", "algorithm =|"), "utf-8")
    name = rdvcert.load("h.rdv").name

    def table(layout):
        return run("table", "h.rdv", "--format", layout).stdout.splitlines()

    assert list(csv.reader(table("csv")))[1] == [f"'{name}", "non-rigid", "any", "sound", "fails"]
    assert table("markdown")[2].startswith('| =\\|\\<b\\>"a" \\\\input')
    assert table("text")[2].startswith(name)


@pytest.mark.parametrize("layout", ["text", "markdown", "csv", "latex", "json"])
def test_a_published_table_says_so(layout):
    assert "published" in run("table", "ToHalf", "--model", "published", "--format", layout).stdout


def test_verify_says_what_a_published_certificate_does_not_show():
    rdvcert.check("Her2Cols", model="published").save("c.json")
    assert "not about real robots" in run("verify", "c.json").stdout


@pytest.mark.parametrize("spec", [DATA / "transit.rdv", "Her2Cols"])
def test_a_spec_in_place_of_a_certificate_points_to_check(spec):
    result = run("verify", spec)
    assert result.exit_code == 2 and "'rdvcert check' writes its certificate" in result.stderr


def test_users_files_are_not_replaced():
    Path("index.html").write_text("mine")
    Path("m.rdv").write_text(HOSTILE_SPEC, "utf-8")
    assert run("table", "ToHalf", "--out", ".", "--report").exit_code == 2
    assert run("export", "m.rdv", "--to", "code", "-o", "./m.rdv").exit_code == 2
    assert Path("index.html").read_text() == "mine"
    assert Path("m.rdv").read_text("utf-8") == HOSTILE_SPEC


def test_a_report_replaces_an_earlier_one():
    for name in ("ToHalf", "ToOther"):
        assert run("table", name, "--out", "site", "--report").exit_code == 0
        assert name in Path("site/index.html").read_text("utf-8")


def test_list_names_every_bundled_algorithm():
    assert [line.split()[0] for line in run("list").stdout.splitlines()[1:]] == bundled_names()


def test_show_prints_a_spec_with_its_properties():
    shown = run("show", "Her2Cols").stdout
    assert rdvcert.parse(shown).table == rdvcert.load("Her2Cols").table
    rdvcert.check("Her2Cols").save("c.json")
    assert run("show", "c.json").stdout == shown
    assert shown.endswith("needed: full\n# class L: no\n# identical color condition: yes\n")


def test_a_code_comes_from_a_certificate_or_a_spec():
    rdvcert.check("Flo3ColsX").save("c.json")
    run("export", "c.json", "--to", "code", "-o", "code.txt")
    assert Path("code.txt").read_text() == "0_1_2__H1_S2_O0\n"
    assert run("export", "Flo3ColsX", "--to", "code").stdout == "0_1_2__H1_S2_O0\n"
    assert rdvcert.load("code.txt", lights="external").table == rdvcert.load("Flo3ColsX").table


@pytest.mark.parametrize("command", ["", *cli.list_commands(None)])
def test_help_has_examples(command):
    result = run(*command.split(), "--help")
    assert result.exit_code == 0 and f"  rdvcert {command}" in result.stdout


def test_a_mistyped_command_gets_its_near_miss():
    result = run("chek")
    assert result.exit_code == 2 and "did you mean 'check'" in result.stderr
