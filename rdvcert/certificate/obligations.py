"""The obligations that several verifiers share."""

from rdvcert.certificate.claims import Certificate, Verdict
from rdvcert.certificate.notation import state_text
from rdvcert.certificate.rejection import Rejected
from rdvcert.model.abstraction import State
from rdvcert.model.control import Controls
from rdvcert.model.schedulers import ROBOTS, Script
from rdvcert.model.settings import Model
from rdvcert.model.system import Step, System


def require_verdict(certificate: Certificate, shown: Verdict) -> None:
    if certificate.verdict is not shown:
        raise Rejected("verdict", f"the claim is '{certificate.verdict}', the evidence '{shown}'")


def finite_system(controls: Controls) -> System:
    if controls.measures:
        raise Rejected("model", "a finite abstraction knows no distance tests and no move lengths")
    if controls.settings.model is Model.ZONES:
        raise Rejected(
            "model", "the claim names zones, and the evidence is of a finite abstraction"
        )
    return System.like(controls)


def require_real(controls: Controls) -> None:
    if controls.settings.model is Model.PUBLISHED:
        raise Rejected("model", "the published model needs a ranking or a lasso of its own states")


def unhelped(helpful: int, script: Script, next_helpful: int, rank: str) -> str | None:
    """What is wrong, if anything, with a step that keeps the rank."""
    if next_helpful != helpful:
        return f"and the helpful robot changes while the rank stays {rank}"
    if helpful in script.actors:
        return f"and the rank stays {rank} though helpful robot {ROBOTS[helpful]} acts"
    return None


def describe(state: State, step: Step) -> str:
    return f"step {step.script.name} leads from {state_text(state)} to {state_text(step.state)}"
