"""The verifier of proofs about a finite abstraction."""

from rdvcert.certificate.claims import Certificate, Verdict
from rdvcert.certificate.notation import state_text
from rdvcert.certificate.obligations import (
    describe,
    finite_system,
    require_verdict,
    unhelped,
)
from rdvcert.certificate.ranking.types import Proof, Ranking
from rdvcert.certificate.rejection import Rejected
from rdvcert.model.control import Controls
from rdvcert.model.schedulers import Script
from rdvcert.model.system import System


def verify(certificate: Certificate) -> None:
    assert isinstance(certificate.evidence, Proof)
    controls = Controls.of(certificate.algorithm, certificate.settings)
    _verify_proof(finite_system(controls), certificate.evidence)
    require_verdict(certificate, Verdict.GATHERS)


def _verify_proof(system: System, proof: Proof) -> None:
    conditions = system.abstraction.conditions
    if tuple(ranking.avoids for ranking in proof.rankings) != conditions:
        wanted = ", then ".join(f"one that avoids {mark or 'null'}" for mark in conditions)
        raise Rejected("rankings", f"the {system.settings.model} model needs {wanted}")
    for ranking in proof.rankings:
        if not len(ranking.ranks) == len(ranking.helpful) == len(proof.states):
            raise Rejected("rankings", "each state needs one rank and one helpful robot")
        for state, rank in zip(proof.states, ranking.ranks, strict=True):
            if rank < 0:
                raise Rejected("rankings", f"state {state_text(state)} has a negative rank")
    index = {state: number for number, state in enumerate(proof.states)}
    for state in system.initial():
        if not system.is_final(state) and state not in index:
            raise Rejected("initial", f"initial state {state_text(state)} is not listed")
    for source, state in enumerate(proof.states):
        if index[state] != source:
            raise Rejected("states", f"state {state_text(state)} is listed twice")
        if not system.knows(state.a, state.b, state.memory):
            lack = "a color that the spec lacks, or a memory that the scheduler lacks"
            raise Rejected("states", f"state {state_text(state)} has {lack}")
        for step in system.steps(state):
            if system.is_final(step.state):
                continue
            target = index.get(step.state)
            if target is None:
                raise Rejected("closure", f"{describe(state, step)}, which is not listed")
            for ranking in proof.rankings:
                if ranking.avoids not in step.marks and (
                    flaw := _flaw(ranking, source, step.script, target)
                ):
                    raise Rejected("descent", f"{describe(state, step)}, {flaw}")


def _flaw(ranking: Ranking, source: int, script: Script, target: int) -> str | None:
    """A step must lower the rank, or keep it and the helpful robot while that robot waits."""
    before, after = ranking.ranks[source], ranking.ranks[target]
    if after < before:
        return None
    if after > before:
        return f"and the rank rises from {before} to {after}"
    return unhelped(ranking.helpful[source], script, ranking.helpful[target], str(before))
