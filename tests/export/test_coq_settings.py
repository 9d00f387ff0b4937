"""Memory, bounds, faults, termination and a start distance, as theorems about the plane."""

from dataclasses import replace

import pytest

from rdvcert.certificate.claims import Verdict
from rdvcert.certificate.ranking.types import Proof
from rdvcert.certificate.rejection import Rejected
from rdvcert.errors import InputError
from rdvcert.export.coq import prove
from rdvcert.export.coq.kinds import coq_source
from rdvcert.model.schedulers import KNOWN_SCHEDULERS
from rdvcert.model.settings import Model
from rdvcert.spec.algorithm import Faults, Goal
from rdvcert.spec.parser import parse
from tests.theories.support import certificate, coq_cache, proved_together

__all__ = ["coq_cache"]
pytestmark = pytest.mark.usefixtures("coq_cache")

USUAL = {
    "scheduled_by": "memoryless Async",
    "moving": "NonRigid",
    "starting": "AnyColors",
    "bound": "None",
    "faults": "NoFaults",
    "wanted": "Gather",
    "apart_by": "None",
}
TERMINATION = {"wanted": "GatherAndTerminate"}
CRASH_IN_TURNS = {"scheduled_by": "RoundRobin", "faults": "Crash"}


SETTINGS = [
    ("Solves Mobility3", {}, {"faults": "Mobility"}),
    ("Fails Her2Cols", {"faults": "mobility"}, {"faults": "Mobility"}),
    ("Solves Terminate2", {}, TERMINATION),
    ("Fails Her2Cols", {"goal": "terminate"}, TERMINATION),
    ("Solves Vig2Cols", {"scheduler": "round-robin"}, {"scheduled_by": "RoundRobin"}),
    ("Fails ToHalf", {"scheduler": "round-robin"}, {"scheduled_by": "RoundRobin"}),
    ("Solves Vig2Cols", {"scheduler": "rsynch"}, {"scheduled_by": "Rsynch"}),
    ("Fails ToOther", {"scheduler": "rsynch"}, {"scheduled_by": "Rsynch"}),
    ("Solves Her2Cols", {"bound": 1}, {"bound": "Some 1"}),
    ("Fails Vig2Cols", {"bound": 2}, {"bound": "Some 2"}),
    ("Solves ToOther", {"scheduler": "round-robin", "faults": "crash"}, CRASH_IN_TURNS),
    ("Fails ToHalf", {"scheduler": "round-robin", "faults": "crash"}, CRASH_IN_TURNS),
    ("Solves Her2Cols", {"distance": "1/2"}, {"apart_by": "Some (1 # 2)"}),
    ("Fails NoMove", {"distance": 3}, {"apart_by": "Some 3%Q"}),
]


@pytest.mark.needs("coqc")
def test_each_setting_has_theorems_with_both_verdicts(tmp_path):
    claims, expected = [], []
    for claim, settings, question in SETTINGS:
        fields = "; ".join(f"{field} := {value}" for field, value in (USUAL | question).items())
        claims.append(certificate(claim.split()[1], **settings))
        expected.append(f"{claim} {{| {fields} |}}")
    assert proved_together(claims, tmp_path) == expected


@pytest.mark.needs("coqc")
@pytest.mark.parametrize(
    ("spec", "settings", "changed"),
    [
        pytest.param("Her2Cols", {}, {"faults": Faults.MOBILITY}, id="fault-added"),
        pytest.param("Mobility3", {}, {"faults": Faults.CRASH}, id="fault-changed"),
        pytest.param("Her2Cols", {"bound": 1}, {"bound": 2}, id="bound-raised"),
        pytest.param("Her2Cols", {}, {"goal": Goal.TERMINATE}, id="goal-changed"),
        pytest.param(
            "ToOther",
            {"scheduler": "round-robin"},
            {"scheduler": KNOWN_SCHEDULERS["rsynch"]},
            id="rounds-added",
        ),
    ],
)
def test_coq_rejects_a_proof_replayed_under_other_settings(spec, settings, changed):
    genuine = certificate(spec, **settings)
    assert isinstance(genuine.evidence, Proof)
    with pytest.raises(Rejected, match="the checker finds the evidence wanting"):
        prove(replace(genuine, settings=replace(genuine.settings, **changed)))


@pytest.mark.needs("coqc")
@pytest.mark.parametrize("rules", ["(*, *) -> --, d/2 + δ", "d < δ -> --, M2H\n(*, *) -> skip"])
def test_the_finite_abstraction_proves_nothing_of_lengths_and_thresholds(rules):
    measuring = parse(f"algorithm ToHalf\ncolors BLACK\n{rules}\n", "measuring")
    with pytest.raises(Rejected, match="the checker finds the evidence wanting"):
        prove(replace(certificate("ToHalf", "fsync"), algorithm=measuring))


def test_undecided_beyond_the_paper_is_refused_with_the_reason():
    fails = certificate("ToHalf", "round-robin")
    lasso = replace(fails.evidence, execution=None)
    with pytest.raises(InputError, match="claims nothing about real robots"):
        coq_source(replace(fails, verdict=Verdict.UNDECIDED, evidence=lasso))
    with pytest.raises(Rejected, match="the evidence 'undecided'"):
        coq_source(replace(fails, evidence=lasso))


def test_a_claim_of_the_zones_model_is_about_the_plane():
    fails = certificate("ToHalf", "centralized")
    source = coq_source(replace(fails, settings=replace(fails.settings, model=Model.ZONES)))
    assert source.about_plane
    assert "Theorem ToHalf_fails :\n  Fails ToHalf\n" in source.text
