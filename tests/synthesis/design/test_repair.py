import json
from itertools import combinations, product
from pathlib import Path
from random import Random

import pytest

import rdvcert
from rdvcert.certificate.claims import Verdict
from rdvcert.certificate.sketch.space import Space
from rdvcert.spec.algorithm import Goal
from rdvcert.synthesis.design import judge
from rdvcert.synthesis.design.writing import repaired
from tests.support import DATA, HOSTILE_SPEC, ROOT, run

slow = pytest.mark.slow


def changed_entries(old, new):
    """For specs with full lights and no distance test."""
    pairs = ((seen, action, new.table[seen]) for seen, action in old.table.items())
    return sum(a.color != b.color or (a.move != b.move and not s.gathered) for s, a, b in pairs)


@pytest.mark.parametrize(
    ("spec", "scheduler", "faults", "changes"),
    [
        ("Her2Cols", "async", None, 0),
        ("Vig2Cols", "async", None, 1),
        ("Vig3Cols", "async-regular", None, 1),
        ("Her2Cols", "async", "mobility", None),
        pytest.param("Vig3Cols", "async", "mobility", 5, marks=slow),
        pytest.param(DATA / "limp.rdv", "async", None, 4, marks=slow),
    ],
)
def test_the_fewest_changes(spec, scheduler, faults, changes):
    result = rdvcert.repair(spec, scheduler, faults=faults)
    assert (result.changes, result.least, bool(result)) == (changes, *[changes is not None] * 2)
    assert rdvcert.verify(result).valid and len(result.fewer) == bool(changes)
    assert result.refuted == (changes is None) and bool(result.diff) == bool(changes)
    for algorithm in result.algorithms:
        assert changed_entries(rdvcert.load(spec), algorithm) == changes
        assert not rdvcert.check(algorithm, scheduler, faults=faults).warnings


@slow
@pytest.mark.parametrize("seed", range(4))
def test_no_nearer_table_gathers_by_brute_force(seed):
    random, actions = Random(seed), list(product("AB", ("STAY", "M2H", "M2O")))
    entries = list(product("AB", "AB"))

    def built(table):
        return rdvcert.build("T", ["A", "B"], lambda me, other, gathered: table[me, other])

    table = {entry: random.choice(actions) for entry in entries}
    # Under ssync, gathered robots stay gathered whatever their colors do.
    least = next(
        count
        for count in range(5)
        for which in combinations(entries, count)
        for new in product(actions, repeat=count)
        if rdvcert.check(built(table | dict(zip(which, new, strict=True))), "ssync")
    )
    assert rdvcert.repair(built(table), "ssync").changes == least


def test_the_diff_keeps_the_users_rules_and_comments():
    text = rdvcert.load("Her2Cols").text.replace("Her2Cols", "Mine")
    broken = text.replace("--, M2O", "skip  # wait")
    result = rdvcert.repair(rdvcert.parse(broken))
    assert result.algorithms[0].text == text.replace("--, M2O", "--, M2O  # wait")
    assert [line[0] for line in result.diff.splitlines()[3:] if line[0] != " "] == ["-", "+"]


@pytest.mark.parametrize(
    "text",
    [
        *(
            rdvcert.load(name).text
            for name in ("ThreeBands", "Flo3ColsX", "Terminate2", "Regular3")
        ),
        (DATA / "external-draft.rdv").read_text("utf-8"),
        HOSTILE_SPEC,
        "lights none\nd < δ -> M2H\nelse -> (d/3);",
        "colors 0 1\nlights internal\n  !0 apart → 0, M2O\n  otherwise => skip",
    ],
    ids=range(8),
)
def test_any_table_is_written_as_a_spec_with_that_table(text):
    """`repaired` reads its text back, and raises if that is another table."""
    random, algorithm = Random(0), rdvcert.parse(text)
    for added, share in product([(), ("NEW",)], (0, 0.1, 0.3, 1)):
        space = Space(algorithm, Goal.TERMINATE, added=added)
        slots = [(n, slot) for n, slot in enumerate(space.slots) if random.random() < share]
        written = repaired(space, {n: random.randrange(len(s.options)) for n, s in slots}, "X")
        assert (written.colors, written.lights) == (space.colors, algorithm.lights)
        assert written.thresholds == algorithm.thresholds
        assert added or share or written.rules == algorithm.rules


def test_bands_that_no_rule_tells_apart_are_one_entry():
    assert len(Space(rdvcert.load("ThreeBands"), Goal.GATHER).slots) == 4 * (3 + 1)


@slow
def test_a_table_that_measures_is_repaired():
    text = rdvcert.load("ThreeBands").text
    result = rdvcert.repair(rdvcert.parse(text.replace("--, M2O", "skip")))
    assert (result.changes, result.least) == (1, True)
    assert result.algorithms[0].table == rdvcert.load("ThreeBands").table


def test_a_repair_respects_the_lights():
    result = rdvcert.repair("Oku3ColsX", "ssync")
    assert result.changes and "lights needed: external" in rdvcert.show(result.algorithms[0])
    assert "-> --" not in result.algorithms[0].text
    assert not rdvcert.repair("Flo3ColsX", "async")


def test_colors_are_added_only_on_request_and_only_if_they_help():
    assert rdvcert.repair("ToHalf", "ssync").result == "none"
    result = rdvcert.repair("ToHalf", "ssync", colors=3)
    assert (result.changes, result.colors, len(result.algorithms[0].colors)) == (1, 2, 2)
    assert result.least and rdvcert.verify(result).valid
    with pytest.raises(rdvcert.InputError, match="takes none away"):
        rdvcert.repair("Vig2Cols", colors=1)


def test_several_schedulers_mean_one_table_for_all():
    assert rdvcert.repair("ToHalf", "fsync").changes == 0
    assert rdvcert.repair("ToHalf", "centralized").changes == 1
    both = rdvcert.repair("ToHalf", ["fsync", "centralized"])
    assert both.result == "none" and rdvcert.verify(both).scheduler == "fsync+centralized"


def test_undecided_tables_are_counted_and_less_is_claimed(monkeypatch):
    monkeypatch.setattr(judge, "play", lambda _: None)
    decisions = judge.Judge._decisions

    def doubting(self, whole, limits):
        """As if zones could not decide the user's own table."""
        if self._numbering.changes(whole):
            return decisions(self, whole, limits)
        return [(settings, Verdict.UNDECIDED, None) for settings in self._questions]

    monkeypatch.setattr(judge.Judge, "_decisions", doubting)
    spec = "algorithm Shy\ncolors C\nd > δ -> C, -d\n(*, *) -> C, M2H\n"
    result = rdvcert.repair(rdvcert.parse(spec), "fsync")
    (smaller,) = result.fewer
    assert (result.changes, result.least, smaller.refuted, smaller.undecided) == (
        1,
        False,
        False,
        True,
    )
    assert "except perhaps for 1 that is undecided" in rdvcert.verify(smaller).detail


@slow
def test_a_repair_that_is_stopped_resumes_with_any_number_of_jobs(tmp_path):
    asked = {"spec": DATA / "limp.rdv", "out": tmp_path}
    stopped = rdvcert.repair(**asked, timeout=0.3)
    (journal,) = tmp_path.glob("*.progress")
    assert (stopped.result, stopped.changes) == (
        "incomplete",
        None,
    ) and journal.name in stopped.statement
    lines = journal.read_bytes().split(b"\n")
    journal.write_bytes(b"\n".join(line for n, line in enumerate(lines) if n != 2)[:-9])
    resumed = rdvcert.repair(**asked, jobs=2)
    assert (resumed.changes, resumed.least) == (4, True) and not journal.exists()


def test_what_was_learned_is_not_judged_again(tmp_path, monkeypatch):
    monkeypatch.setattr("rdvcert.synthesis.run.journal.Journal.discard", lambda _: None)
    first = rdvcert.repair("Her2Cols", faults="mobility", out=tmp_path)
    monkeypatch.setattr(judge.Judge, "judge", lambda *_: pytest.fail("judged again"))
    assert rdvcert.repair("Her2Cols", faults="mobility", out=tmp_path).evidence == first.evidence


def test_the_stored_progress_of_a_repair_still_resumes(tmp_path, monkeypatch):
    (stored,) = (ROOT / "out/examples").glob("Her2Cols-repairs*.progress")
    (tmp_path / stored.name).write_bytes(stored.read_bytes())
    monkeypatch.setattr(judge.Judge, "judge", lambda *_: pytest.fail("judged again"))
    assert rdvcert.repair("Her2Cols", faults="mobility", out=tmp_path).refuted


@pytest.mark.usefixtures("in_an_empty_folder")
def test_the_command_shows_a_diff_and_leaves_the_spec_alone():
    Path("a.rdv").write_text(HOSTILE_SPEC, "utf-8")
    done = run("repair", "a.rdv")
    assert done.exit_code == 0 and "\n  +(白" in done.stdout
    record = json.loads(run("repair", "a.rdv", "--json").stdout)
    assert (record["result"], record["changes"], record["least"]) == ("found", 1, True)
    assert run("check", *record["specs"]).exit_code == run("verify", "out").exit_code == 0
    assert Path("a.rdv").read_text("utf-8") == HOSTILE_SPEC
    hopeless = run("repair", "ToHalf", "-s", "ssync")
    assert hopeless.exit_code == 1 and "--colors 2" in hopeless.stdout
    assert "repair" not in run("check", "a.rdv").output  # which is no terminal
