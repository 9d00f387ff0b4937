"""The words in which claims are told."""

from rdvcert.certificate.claims import Certificate
from rdvcert.model.schedulers import Event
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Goal

PUBLISHED_CAVEAT = "This is about the unsound published abstraction, not about real robots."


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


def advice(settings: Settings) -> str:
    """What may settle an undecided question."""
    if settings.start_phases() == [Event.LOOK]:
        return "A larger --budget or --max-states may help."
    return (
        f"Zones cannot prove it: under {settings.scheduler.name}, a complete start has targets "
        "off the line. Try --start any; a larger --budget can only find an execution that fails."
    )
