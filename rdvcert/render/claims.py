"""The words in which claims are told."""

from typing import TYPE_CHECKING

from rdvcert.certificate.claims import Certificate
from rdvcert.explore.obstacle import Obstacle
from rdvcert.model.schedulers import ROBOTS, Event
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Framing, Goal

if TYPE_CHECKING:
    from rdvcert.model.zones import Stance

PUBLISHED_CAVEAT = "This is about the unsound published abstraction, not about real robots."

_ADVICE = {
    Obstacle.BUDGET: "The budget ran out, so a larger --budget may help.",
    Obstacle.STATES: "Zones reached the limit on states, so a larger --max-states may help.",
    Obstacle.ZONES: "It needs too many zones. Fewer or rounder constants may help.",
    Obstacle.EXHAUSTED: "Every search came to its end, so no larger limit helps.",
    Obstacle.UNITS: (
        "It gathers with rigid moves, and zones cannot prove more of robots with their own units. "
        "Try --moves rigid."
    ),
}


def claim_text(certificate: Certificate) -> str:
    return certificate.settings.describe(certificate.algorithm.colors)


def goal_word(settings: Settings) -> str:
    """What robots are once the goal is reached."""
    return "gathered" if settings.goal is Goal.GATHER else "gathered and terminated"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 'es' if noun.endswith('x') else 's'}"


def open_states(count: int, noun: str, settings: Settings) -> str:
    verb = "is" if count == 1 else "are"
    negation = "not" if settings.goal is Goal.GATHER else "not both"
    return f"{counted(count, f'reachable {noun}')} that {verb} {negation} {goal_word(settings)}"


def stance_text(stance: "Stance", framing: Framing) -> str:
    """Only what the table can tell."""
    facts = (
        [f"they {'agree' if stance.facing == 1 else 'disagree'} on sides"] if framing.sides else []
    )
    if stance.larger is not None:
        facts.append(f"{ROBOTS[stance.larger]}'s unit is at least {ROBOTS[1 - stance.larger]}'s")
    return " and ".join(facts)


def advice(obstacle: Obstacle, settings: Settings) -> str:
    """What may settle an undecided question, and nothing that cannot."""
    if settings.start_phases() != [Event.LOOK]:
        cause = (
            f"Zones cannot prove it: under {settings.scheduler.name}, a complete start has targets "
            "off the line. Try --start any"
        )
        only_refutes = "; a larger --budget can only find an execution that fails."
        return cause + (only_refutes if obstacle is Obstacle.BUDGET else ".")
    return _ADVICE[obstacle]
