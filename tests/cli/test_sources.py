"""What the commands take in, and what they say about it."""

import json
import os
from pathlib import Path

import pytest

import rdvcert
from tests.support import DATA, run

pytestmark = pytest.mark.usefixtures("in_an_empty_folder")

IMPOSTOR = rdvcert.load("Her2Cols").text.replace("algorithm Her2Cols", "algorithm Vig2Cols")
WITH_A_SPEC = [
    "check",
    "table",
    "show",
    "render --view rules -o r.svg",
    "export --to promela",
    "export --to code",
    "export --to coq -o proof",
]
WITH_A_CERTIFICATE = ["verify", *WITH_A_SPEC[2:]]


@pytest.mark.parametrize("command", WITH_A_SPEC)
def test_a_bundled_name_with_other_rules_gets_a_warning_in_a_spec(command):
    assert "not the bundled Vig2Cols" in run(*command.split(), "-", input=IMPOSTOR).stderr
    assert "warning" not in run(*command.split(), "Vig2Cols").stderr


@pytest.mark.parametrize("command", WITH_A_CERTIFICATE)
def test_a_bundled_name_with_other_rules_gets_a_warning_in_a_certificate(command):
    data = rdvcert.check(rdvcert.parse(IMPOSTOR)).certificate
    done = run(*command.split(), "-", input=data)
    assert done.exit_code == 0 and "not the bundled Vig2Cols" in done.stderr


def test_python_gets_that_warning_too():
    result = rdvcert.check(rdvcert.parse(IMPOSTOR))
    assert result.warnings == rdvcert.verify(result).warnings != ()


@pytest.mark.needs("coqc")
def test_a_theorem_comes_with_its_rules():
    data = rdvcert.check(rdvcert.parse(IMPOSTOR), "fsync").certificate
    theorem, rules = run("verify", "-", "--coq", input=data).stdout.split("The rules")
    assert "Gathers Vig2Cols" in theorem and "M2H" in rules


@pytest.mark.parametrize("command", WITH_A_SPEC)
def test_lights_that_have_no_effect_get_a_warning(command):
    assert "no effect" in run(*command.split(), "Her2Cols", "--lights", "external").stderr
    assert "no effect" not in run(*command.split(), "0_1__H1_S0", "--lights", "external").stderr


def test_lights_have_no_effect_on_the_papers_table():
    assert "no effect" in run("table", "-s", "fsync", "--lights", "external").stderr


@pytest.mark.parametrize(
    "command",
    [
        "check 0_1__H1_S0 --lights internal --lights external",
        "search --lights full --colors 1 --start any --start same",
    ],
)
def test_an_option_that_takes_one_value_says_which_counts(command):
    assert "given 2 times; only the last counts" in run(*command.split()).stderr


def test_brief_gives_a_line_for_each_verdict_with_all_its_settings():
    assert run("check", "ToHalf", "-s", "fsync,rsynch", "--bound", "3", "--brief").stdout == (
        "ToHalf: gathers (fsync, bound 3, non-rigid moves, start any, sound model)\n"
        "ToHalf: fails (rsynch, bound 3, non-rigid moves, start any, sound model)\n"
    )
    assert run("verify", "out").stdout.count(", bound 3, non-rigid moves") == 2


def test_a_spec_may_hold_several_algorithms():
    Path("specs").mkdir()
    for name in ("ToHalf", "ToOther"):
        Path(f"specs/{name}.rdv").write_text(rdvcert.load(name).text, "utf-8")
    Path("codes.txt").write_text(run("export", "specs", "--to", "code").stdout)
    for command in ("check", "table"):
        assert len(json.loads(run(command, "specs", "codes.txt", "--json").stdout)) == 4
    assert run("show", "specs").stdout.count("\nalgorithm ") == 2
    assert len(rdvcert.load_all("specs")) == 2
    assert "one algorithm" in run("render", "specs", "-o", "a.svg").stderr


@pytest.mark.parametrize("command", ["show", "export --to promela"])
def test_a_pipe_may_hold_a_spec_or_a_certificate(command):
    expected = run(*command.split(), "NoMove").stdout
    for data in (rdvcert.load("NoMove").text.encode(), rdvcert.check("NoMove").certificate):
        reader, writer = os.pipe()
        os.write(writer, data)
        os.close(writer)
        assert run(*command.split(), f"/dev/fd/{reader}").stdout == expected
        os.close(reader)


def test_one_bad_algorithm_costs_check_only_its_own_verdicts():
    done = run("check", "ToHalf", "Vig2Cols", "--start", "WHITE", "--brief")
    assert done.exit_code == 2 and "ToHalf" in done.stderr and "Vig2Cols: fails" in done.stdout


def test_a_folder_without_certificates_does_not_pass():
    Path("empty").mkdir()
    done = run("verify", "empty")
    assert done.exit_code == 2 and "no certificates" in done.stderr


def test_a_spec_is_drawn_and_exported_under_its_settings():
    rdvcert.check("ToHalf", "ssync", moves="rigid").save("c.json")
    for command in ("export --to promela", "export --to itf", "render --view lasso -o -"):
        direct = run(*command.split(), "ToHalf", "-s", "ssync", "--moves", "rigid").stdout
        assert direct == run(*command.split(), "c.json").stdout != ""


@pytest.mark.parametrize(
    ("command", "advice"),
    [
        ("render c.json -s ssync -o a.svg", "its own settings"),
        ("export c.json --to promela --bound 2", "its own settings"),
        ("render ToHalf -s all -o a.svg", "not of 12"),
        ("export ToHalf --to promela --moves rigid --moves non-rigid", "not of 2"),
        ("export ToHalf --to code -s ssync", "no settings"),
        ("export ToHalf --to itf --two-digits", "only a code string"),
        ("check ToHalf ToOther --out -", "one certificate"),
    ],
)
def test_what_would_be_ignored_is_refused(command, advice):
    rdvcert.check("ToHalf").save("c.json")
    done = run(*command.split())
    assert done.exit_code == 2 and advice in done.stderr


def test_a_model_for_spin_needs_no_check():
    assert run("export", "Her2Cols", "--to", "promela", "--max-states", "1").exit_code == 0


def test_a_code_that_synth_light_refuses_points_to_the_form_that_it_reads():
    code = ("0s_1s_0d_1d__S0_S1_H1_O0", "--lights", "external", "--to", "code")
    short, long = run("export", *code), run("export", *code, "--two-digits")
    assert "--two-digits" in short.stderr and long.stderr == ""
    assert long.stdout.startswith("00s_01s_")
    assert rdvcert.load(long.stdout.strip()).table == rdvcert.load(code[0], lights="external").table


def test_show_says_which_features_an_algorithm_uses():
    assert "# features: distance tests" in run("show", "ThreeBands").stdout
    assert "# features: none" in run("show", "Her2Cols").stdout


def every_kind_of_certificate():
    run("search", "--lights", "full", "--minimal", "-s", "ssync")
    run("search", "--lights", "internal", "--minimal", "-s", "ssync")


def test_one_coq_folder_takes_every_kind_of_certificate():
    every_kind_of_certificate()
    assert run("export", "out", "--to", "coq", "-o", "proof").stdout.count("Wrote") == 3
    assert len(list(Path("proof").glob("*.v"))) == 3


@pytest.mark.needs("coqc")
def test_coq_proves_every_kind_of_certificate_in_one_command():
    every_kind_of_certificate()
    records = json.loads(run("verify", "out", "--coq", "--json").stdout)
    assert [bool(record["valid"] and record["theorem"]) for record in records] == [True] * 3


@pytest.mark.parametrize("name", ["ThreeBands", "Oku4ColsX", "Mobility3", "Terminate2"])
def test_our_own_latex_reads_back_as_the_same_question(name, tmp_path):
    (tmp_path / "rules.tex").write_text(rdvcert.show(name, "latex"), "utf-8")
    ours, read = rdvcert.load(name), rdvcert.load(tmp_path / "rules.tex")
    for setting in ("lights", "moves", "faults", "goal"):
        assert getattr(read, setting) == getattr(ours, setting)
    assert read.text.partition("start ")[2].split()[0] == ("BLACK" if ours.thresholds else "any")


def test_two_piped_algorithms_without_a_name_keep_their_own_certificates(tmp_path):
    for move in ("M2H", "M2O"):
        run("check", "-", "--out", tmp_path / "both", input=f"(A, A) -> A, {move}")
    assert len(list((tmp_path / "both").glob("*.json"))) == 2


@pytest.mark.parametrize("command", [("table", "ToHalf"), ("least-colors", "-s", "fsync")])
def test_a_table_is_written_only_in_a_format_that_its_ending_names(command, tmp_path):
    assert "cannot tell a format" in run(*command, "-o", tmp_path / "t.pdf").stderr
    assert run(*command, "-o", tmp_path / "t.tex").exit_code == 0
    assert "tabular" in (tmp_path / "t.tex").read_text("utf-8")
    assert not (tmp_path / "t.pdf").exists()


def test_two_faults_in_one_option_get_no_guess():
    assert "repeat the option" in run("table", "ToHalf", "--faults", "crash,mobility").stderr


@pytest.mark.parametrize("command", ["check", "table"])
def test_a_report_about_another_question_gets_one_warning(command):
    report = (DATA / "misread/report-settings.txt").read_text() + "2 : PASS 0_1__H1_S0"
    (warning,) = run(command, "-", "-s", "fsync", input=report).stderr.splitlines()
    assert run(command, "-", *warning.split("give ")[1].split(), input=report).stderr == ""


@pytest.mark.parametrize("name", ["FSYNCH", "SSYNCH", "ASYNCH", "ASYNCH_LC_Atomic"])
def test_a_scheduler_may_be_spelled_with_an_h(name):
    ours = name.lower().replace("synch", "sync").replace("_", "-")
    assert f"({ours}," in run("check", "ToHalf", "-s", name, "--brief").stdout
