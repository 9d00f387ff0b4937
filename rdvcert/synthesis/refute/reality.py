"""The verdict on real robots, sought first where it is cheap."""

from rdvcert.certificate.claims import Verdict
from rdvcert.explore.decision import Decision, decide, decide_finitely
from rdvcert.explore.limits import DEFAULT_LIMITS, Limits
from rdvcert.model.settings import Model
from rdvcert.model.system import System
from rdvcert.synthesis.refute.containment import cheap_first

HASTY = Limits(budget=5000)


def decide_cheaply(system: System, limits: Limits = DEFAULT_LIMITS) -> tuple[System, Decision]:
    """The decision, and the system that it is about: for `fails`, maybe a cheaper one.

    Only the last resort, the system's own scheduler, turns to zones.
    """
    # A lasso of the published model has no execution that a costlier scheduler could follow.
    if system.settings.model is not Model.PUBLISHED:
        for settings in cheap_first(system.settings)[:-1]:
            cheap = System(system.colors, system.table, settings)
            if (decision := decide_finitely(cheap, limits)).verdict is Verdict.FAILS:
                return cheap, decision
    return system, decide(system, limits)


def decide_hastily(system: System) -> tuple[System, Decision]:
    """The same, where any evidence will do. A table that gathers would use up the whole budget."""
    about, decision = decide_cheaply(system, HASTY)
    return decide_cheaply(system) if decision.verdict is Verdict.UNDECIDED else (about, decision)
