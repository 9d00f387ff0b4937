import json
from dataclasses import replace
from itertools import product

import pytest

from rdvcert.certificate.claims import Verdict
from rdvcert.explore.batch import PAPER_SCHEDULERS, paper_rows
from rdvcert.export.coq import prove
from rdvcert.spec.parser import parse
from tests.theories.support import DATA, STANDARD_AXIOMS, certificate, coq_cache, proved_together

__all__ = ["coq_cache"]
pytestmark = [pytest.mark.needs("coqc"), pytest.mark.usefixtures("coq_cache")]

EXPECTED = {
    (row["algorithm"], row["moves"], row["start"]): row["verdicts"]
    for row in json.loads((DATA / "verdicts.json").read_text())["rows"]
}
ROWS = [
    (row.algorithm.name, *map(row.settings.as_text(row.algorithm.colors).get, ("moves", "start")))
    for row in paper_rows()
]
IN_COQ = {
    "centralized": "Centralized",
    "fsync": "Fsync",
    "ssync": "Ssync",
    "async-lc-atomic": "AsyncLcAtomic",
    "async-move-atomic": "AsyncMoveAtomic",
    "async": "Async",
    "rigid": "Rigid",
    "non-rigid": "NonRigid",
    "any": "AnyColors",
    "same": "SameColors",
    "BLACK": "(Colors BLACK BLACK)",
}


def about_the_plane(spec, scheduler, **settings):
    theorem = prove(certificate(spec, scheduler, **settings))
    assert theorem.about_plane
    assert "ClassicalDedekindReals.sig_forall_dec" in theorem.assumptions
    assert set(theorem.assumptions) <= STANDARD_AXIOMS
    return theorem.statement


def test_the_table_has_72_cells():
    assert len(set(ROWS)) * len(PAPER_SCHEDULERS) == 72


def test_each_cell_of_the_papers_table_is_a_theorem(tmp_path):
    claims, expected = [], []
    for (name, moves, start), scheduler in product(ROWS, PAPER_SCHEDULERS):
        sign = {"gathers": "", "fails": "~ "}[EXPECTED[name, moves, start][scheduler]]
        settings = f"{IN_COQ[scheduler]} {IN_COQ[moves]} {IN_COQ[start]}"
        claims.append(certificate(name, scheduler, moves=moves, start=start))
        expected.append(f"{sign}Gathers {name} {settings}")
    assert proved_together(claims, tmp_path) == expected


BEYOND_THE_PAPER = [
    ("Oku4ColsX", "async-lc-atomic", "same", "Oku4ColsX AsyncLcAtomic NonRigid SameColors"),
    ("Vig3Cols", "async", "complete", "Vig3Cols Async NonRigid Complete"),
    ("Vig2Cols", "async", "WHITE,BLACK", "Vig2Cols Async NonRigid (Colors WHITE BLACK)"),
    ("Regular4", "async-regular", "any", "Regular4 AsyncRegular NonRigid AnyColors"),
    ("Regular3", "async-regular", "any", "Regular3 AsyncRegular NonRigid AnyColors"),
]


def test_results_beyond_the_paper_are_theorems(tmp_path):
    claims = [
        certificate(spec, scheduler, moves="non-rigid", start=start)
        for spec, scheduler, start, _ in BEYOND_THE_PAPER
    ]
    assert proved_together(claims, tmp_path) == [f"Gathers {rest}" for *_, rest in BEYOND_THE_PAPER]


@pytest.mark.parametrize(
    ("spec", "scheduler", "start", "statement"),
    [
        ("Her2Cols", "async-regular", "any", "Her2Cols AsyncRegular NonRigid AnyColors"),
        ("Vig3Cols", "async-safe", "complete", "Vig3Cols AsyncSafe NonRigid Complete"),
        ("Flo3ColsX", "async", "BLACK,WHITE", "Flo3ColsX Async NonRigid (Colors BLACK WHITE)"),
    ],
)
def test_refutations_cover_weak_lights_and_other_starts(spec, scheduler, start, statement):
    assert about_the_plane(spec, scheduler, start=start) == f"~ Gathers {statement}"


@pytest.mark.parametrize(
    ("file", "scheduler", "name", "settings"),
    [
        ("cut-short.rdv", "async-cm-atomic", "CutShort", "AsyncCmAtomic NonRigid AnyColors"),
        ("transit.rdv", "async-lc-strict", "Transit", "AsyncLcStrict NonRigid AnyColors"),
    ],
)
def test_the_published_abstraction_passes_algorithms_that_fail(file, scheduler, name, settings):
    assert about_the_plane(DATA / file, scheduler) == f"~ Gathers {name} {settings}"
    theorem = prove(certificate(DATA / file, scheduler, model="published"))
    assert theorem.name == f"{name}_passes_the_published_abstraction"
    assert theorem.statement == f"PublishedAbstractionPasses {name} numbering {settings}"
    assert not theorem.about_plane


def test_a_published_failure_is_a_theorem_about_that_abstraction():
    theorem = prove(certificate("Vig2Cols", model="published"))
    assert theorem.name == "Vig2Cols_fails_in_the_published_abstraction"
    assert theorem.statement.startswith("~ PublishedAbstractionPasses Vig2Cols")
    assert (theorem.about_plane, theorem.assumptions) == (False, ())


def test_undecided_is_a_theorem_about_the_sound_abstraction():
    fails = certificate("Vig2Cols")
    lasso = replace(fails.evidence, execution=None)
    theorem = prove(replace(fails, verdict=Verdict.UNDECIDED, evidence=lasso))
    assert theorem.name == "Vig2Cols_fails_in_the_sound_abstraction"
    assert theorem.statement.startswith("~ SoundAbstractionPasses Vig2Cols")
    assert not theorem.about_plane


def test_64_colors_and_thousands_of_states_are_within_reach():
    colors = ", ".join(map(str, range(64)))
    algorithm = parse(f"algorithm Wide\ncolors {colors}\n(*, *) -> 63, M2H\n", "wide")
    assert len(certificate(algorithm, "fsync").evidence.states) == 4096
    assert about_the_plane(algorithm, "fsync") == "Gathers Wide Fsync NonRigid AnyColors"
