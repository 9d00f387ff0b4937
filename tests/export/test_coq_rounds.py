"""No test here runs the Python verifier on a forgery, so each rejection is Coq's own."""

import pytest

from rdvcert.api.evidence import read
from rdvcert.certificate.rejection import Rejected
from rdvcert.export.coq import prove
from rdvcert.export.coq.kinds import coq_source
from tests.rounds import FORGERIES, SAMPLE, forged, sample
from tests.theories.support import coq, coq_cache, proved_together

__all__ = ["coq_cache"]
pytestmark = [pytest.mark.usefixtures("coq_cache"), pytest.mark.needs("coqc")]

PREMISES = {
    "external": "AtMostColors 2 pr -> External pr -> Blind any_fraction pr -> Fails",
    "always set": "AtMostColors 2 pr -> ExternalAlwaysSet pr -> ClassL any_fraction pr -> Fails",
    "internal": "AtMostColors 2 pr -> Internal pr -> ClassL any_fraction pr -> Fails",
    "executions": "forall pr : protocol, AtMostColors 2 pr -> Blind any_fraction pr -> Fails",
    "one color": "(a : hue pr), AtMostColors 2 pr",
    "two colors": "(a b : hue pr), a <> b -> AtMostColors 2 pr",
    "terminate": "=> True) pr -> Fails",
}


def test_coq_proves_every_shape_of_statement_and_of_argument(tmp_path):
    statements = proved_together([read(sample(name)) for name in SAMPLE], tmp_path)
    by_name = dict(zip(SAMPLE, statements, strict=True))
    for name, premises in PREMISES.items():
        assert premises in by_name[name]
    assert "by_execution" in coq_source(read(sample("executions"))).text
    assert "fault_of" in coq_source(read(sample("crash"))).text


def test_the_checker_refuses_each_edited_certificate(tmp_path):
    text = ""
    for number, name in enumerate(FORGERIES):
        data, _, _ = coq_source(read(forged(name))).text.partition("(** * The theorem *)")
        verdict = "Eval vm_compute in check_analysis tables asked analysis."
        text += f"Module Forgery{number}.\n{data}{verdict}\nEnd Forgery{number}.\n"
    verdicts = [line.split()[1] for line in coq(text, tmp_path).splitlines() if " = " in line]
    assert dict(zip(FORGERIES, verdicts, strict=True)) == dict.fromkeys(FORGERIES, "false")


def test_a_refusal_leaves_the_theorem_unproved():
    with pytest.raises(Rejected, match="finds the evidence wanting"):
        prove(read(forged("no exception")))
