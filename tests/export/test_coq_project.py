import re
import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest

from rdvcert.certificate.filenames import stem_of
from rdvcert.errors import InputError
from rdvcert.export.coq import prove, write_project
from rdvcert.export.coq.compiler import QUIET
from rdvcert.export.coq.kinds import coq_source
from rdvcert.export.coq.names import PLAIN_NAMES, Identifiers
from rdvcert.model.schedulers import KNOWN_SCHEDULERS, SCHEDULERS
from rdvcert.spec.parser import parse
from tests.theories.support import DATA, certificate, coq_cache

__all__ = ["coq_cache"]
pytestmark = pytest.mark.usefixtures("coq_cache")

HOSTILE = ["*) Axiom x : False. (*", '(* " open', "赤", "a\\b\n\u202e\ud800", "(*)", "forall", "0"]


RELEASED = DATA / "released-coq"
"""Files that releases exported."""


def named(name, colors, **settings):
    """A certificate with names that the spec parser might not even let through."""
    numbers = ", ".join(map(str, range(len(colors))))
    genuine = certificate(
        parse(f"algorithm X\ncolors {numbers}\n(*, *) -> 0, M2H", "x"), "fsync", **settings
    )
    return replace(genuine, algorithm=replace(genuine.algorithm, name=name, colors=tuple(colors)))


def snapshot(folder):
    return {p: (p.read_bytes(), p.stat().st_mtime_ns) for p in folder.rglob("*") if p.is_file()}


@pytest.mark.needs("coqc", "make")
def test_a_project_builds_with_make_wherever_it_is_moved(tmp_path):
    first = tmp_path / "first"
    # As the first release left it, with the library in one folder.
    (first / "theories").mkdir(parents=True)
    heading = Path(shutil.copy(RELEASED / "Failing.v", first)).read_text().partition("\n")[0]
    (first / "theories/Definitions.v").write_text(f"{heading}\nOutdated.")
    (first / "theories/Definitions.vo").write_text("outdated")
    shutil.copy(RELEASED / "1.1.0/SolvingByRankings.v", first)  # it names modules as they were
    write_project({"Her2Cols.async": certificate("Her2Cols")}, first)
    write_project({key: certificate("NoMove") for key in ("List", "Definitions", "赤")}, first)
    folder = first.rename(tmp_path / "a folder $(with) 'quotes' 赤")
    (folder / "Mine.v").write_text("Not Coq at all.")
    done = subprocess.run(["make", "-j2"], cwd=folder, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    assert ": Gathers Her2Cols Async NonRigid AnyColors" in done.stdout
    assert done.stdout.count(": ~ Gathers NoMove Async NonRigid AnyColors") == 3
    assert ": ~ Gathers ToHalf Centralized NonRigid AnyColors" in done.stdout
    assert ": Solves ToOther" in done.stdout
    assert not list(folder.glob("theories/*.v*"))

    forged = replace(certificate("Her2Cols"), algorithm=certificate("Vig2Cols").algorithm)
    write_project({"forged": forged}, folder)
    assert subprocess.run(["make"], cwd=folder, capture_output=True).returncode != 0
    subprocess.run(["make", "clean"], cwd=folder, capture_output=True, check=True)
    assert {path.suffix for path in folder.rglob("[!.]*")} == {"", ".v"}


@pytest.mark.needs("make")
def test_a_folder_holds_the_whole_library_and_builds_only_what_its_theorems_need(tmp_path):
    def modules():
        return {path.stem for path in tmp_path.glob("theories/*/*.v")}

    def built(*targets):
        plan = subprocess.check_output(["make", "-n", *targets], cwd=tmp_path, text=True)
        return {Path(word).stem for word in plan.split() if word.endswith(".v")}

    write_project({"NoMove": certificate("NoMove")}, tmp_path)
    assert "Refutation" in built()
    assert not {"Simulation", "SituationSoundness"} & built()
    write_project({"Her2Cols": certificate("Her2Cols", "rsynch")}, tmp_path)
    assert {"Refutation", "Simulation", "SituationSoundness"} <= built()
    assert "NonVacuity" in modules() - built() and built("library") == modules()
    project = (tmp_path / "_CoqProject").read_text().split()
    assert {Path(word).stem for word in project if word.endswith(".v")} == {
        *modules(),
        "NoMove",
        "Her2Cols",
    }


@pytest.mark.needs("make", "sh")
def test_the_makefile_uses_rocq_where_there_is_no_coqc(tmp_path):
    write_project({"NoMove": certificate("NoMove")}, tmp_path / "proof")
    rocq = tmp_path / "rocq"
    rocq.write_text('#!/bin/sh\necho "stand-in $1"\n')
    rocq.chmod(0o755)
    command = [shutil.which("make"), "-s", "-C", tmp_path / "proof", "check"]
    done = subprocess.run(command, env={"PATH": str(tmp_path)}, capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    *compiling, checking = done.stdout.splitlines()
    assert (set(compiling), checking) == ({"stand-in compile"}, "stand-in check")


@pytest.mark.needs("make")
def test_a_folder_silences_the_warnings_of_rocq_for_make_and_for_editors(tmp_path):
    write_project({"NoMove": certificate("NoMove")}, tmp_path)
    plan = subprocess.check_output(["make", "-ns"], cwd=tmp_path, text=True).splitlines()
    assert plan and all(" ".join(QUIET) in command for command in plan)
    assert tuple(re.findall(r"-arg (\S+)", (tmp_path / "_CoqProject").read_text())) == QUIET


def test_different_names_get_different_files_one_export_after_another(tmp_path):
    def export(name):
        key = stem_of(name, ("C",), certificate("ToHalf", "fsync").settings)
        return write_project({key: named(name, ["C"])}, tmp_path)[key]

    names = ["Meet", "Meet'", "MEET", "Algo α", "Algo β", "Algoα", "Algoβ", "A-b", "A_b"]
    paths = [export(name) for name in names]
    assert paths[0].name == "Meet_fsync_non_rigid_any_sound.v"
    assert len({path.name.lower() for path in paths}) == len(names)
    assert [export(name) for name in reversed(names)] == paths[::-1]
    for name, path in zip(names, paths, strict=True):
        assert f"algorithm: {name}\n" in path.read_text("utf-8")


def test_no_file_has_the_name_of_a_windows_device(tmp_path):
    keys = ["Aux", "CON", "Nul", "COM1"]
    paths = write_project(dict.fromkeys(keys, certificate("NoMove")), tmp_path)
    assert not {path.stem.upper() for path in paths.values()} & set(map(str.upper, keys))


def test_keys_become_distinct_module_names(tmp_path):
    keys = ["A.b", "A-b", "A_B", "a.b", "赤", "青", "9", "", "../up", "X" * 300]
    paths = write_project(dict.fromkeys(keys, certificate("NoMove")), tmp_path)
    assert list(paths) == keys
    assert len({path.name.lower() for path in paths.values()}) == len(keys)
    for path in paths.values():
        assert path.parent == tmp_path
        assert path.is_file()
        assert re.fullmatch(r"[A-Z][A-Za-z0-9_]*", path.stem)


def test_exporting_again_touches_nothing(tmp_path):
    write_project({"NoMove": certificate("NoMove")}, tmp_path)
    before = snapshot(tmp_path)
    write_project({"NoMove": certificate("NoMove")}, tmp_path)
    assert snapshot(tmp_path) == before


@pytest.mark.parametrize(
    "name",
    ["Makefile", "GNUmakefile", "_CoqProject", "NoMove.v", "theories/Statement/Definitions.v"],
)
def test_a_users_file_is_never_replaced(name, tmp_path):
    (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
    (tmp_path / name).write_text("mine")
    before = snapshot(tmp_path)
    with pytest.raises(InputError, match=f"{name} is in the way"):
        write_project({"NoMove": certificate("NoMove")}, tmp_path)
    assert snapshot(tmp_path) == before


def test_a_file_in_place_of_the_folder_is_an_input_error(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(InputError, match="cannot write"):
        write_project({"NoMove": certificate("NoMove")}, tmp_path / "file")


def test_the_file_shows_the_algorithm():
    text = coq_source(certificate("Her2Cols")).text
    assert "| BLACK, BLACK, _ => (WHITE, STAY)\n" in text
    assert "| WHITE, BLACK, false => (WHITE, M2O)\n" in text


def test_a_theorem_about_an_abstraction_says_so_in_its_comment():
    text = coq_source(certificate("Her2Cols", model="published")).text
    assert "(* About the published abstraction only" in text


def test_the_file_shows_tests_of_distance_and_lengths():
    rules = " ".join(coq_source(certificate(DATA / "gap.rdv", "fsync")).rules.split())
    half, stay = "(BLACK, Go (1 # 2) 0)", "(BLACK, Go 0 0)"
    assert f"=> IfAtMost 1 {half} ( IfAtMost 2 {stay} ( Otherwise {half})) end." in rules


def test_the_rules_of_a_theorem_name_the_colors_that_were_renamed():
    assert "| Color_2  (* 青 *)" in coq_source(named("X", ["赤", "青"])).rules


def names_in(certificates):
    """The capitalised names that their files take from a library."""
    names = set()
    for each in certificates:
        text = coq_source(each).text
        code = re.sub(r"\(\*.*?\*\)|\n(From|Import|Local) [^\n]*", "", text, flags=re.DOTALL)
        own = (each.algorithm.name, *each.algorithm.colors)
        names |= {name for name in re.findall(r"\b[A-Z]\w*", code) if not name.startswith(own)}
    return names - {"Inductive", "Proof", "Qed", "Defined", "Check", "Print", "Assumptions"}


def test_no_name_of_a_user_can_shadow_one_that_a_plain_file_needs():
    needed = names_in(
        certificate("Vig2Cols", scheduler, start="complete", model=model)
        for scheduler in SCHEDULERS
        for model in ("sound", "published")
    )
    assert {"Gathers", "Far", "StaleHalf", "Choice"} <= needed <= PLAIN_NAMES


@pytest.mark.slow
def test_no_name_of_a_user_can_shadow_one_that_a_general_file_needs():
    needed = names_in(
        [
            *(certificate("Vig2Cols", each, bound=2) for each in KNOWN_SCHEDULERS),
            *(certificate("Terminate2", faults=each) for each in ("none", "crash", "mobility")),
            certificate("ThreeBands", "fsync", distance=3),
            certificate(DATA / "gap.rdv", "fsync"),
        ]
    )
    assert {"Solves", "Fails", "Terminated", "IfBelow", "Rsynch", "Some"} <= needed
    assert [name for name in needed if Identifiers().fresh(name, "Color") == name] == []


@pytest.mark.needs("coqc")
def test_the_new_names_of_the_library_change_no_plain_theorem():
    colors = ["Go", "Otherwise", "None", "Running", "Gather", "Question"]
    assert prove(named("Solves", colors)).statement.startswith("Gathers Solves Fsync")
    general = prove(named("Solves", colors, bound=1))
    assert general.statement.startswith("Solves Algorithm_Solves {|")
    assert "Otherwise (Color_Go, Go (1 # 2) 0)" in general.rules


@pytest.mark.needs("coqc")
@pytest.mark.parametrize(
    ("name", "colors", "printed"),
    [
        (HOSTILE[0], HOSTILE, "Axiom_x_False"),
        ("集合", ["赤", "青", "Color", "Color_2"], "Algorithm"),
        ("Gathers", ["A", "Fsync", "Set", "STAY", "me", "Qed", "S", "R", "O"], "Algorithm_Gathers"),
        ("Twin", ["Twin", "Twin_gathers", "twin", "Check", "Proof", "Print", "Some"], "Twin"),
        ("One", ["ONLY"], "One"),
    ],
)
def test_names_stay_text(name, colors, printed):
    assert prove(named(name, colors)).statement == f"Gathers {printed} Fsync NonRigid AnyColors"
