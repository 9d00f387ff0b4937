"""The adversaries that defeat any number of colors. docs/reference/adversaries.md says why."""

from contextlib import suppress
from fractions import Fraction

from rdvcert.certificate.adversary.types import NUMBERS, Impossibility, Play
from rdvcert.certificate.kinds import verify_certificate
from rdvcert.certificate.rejection import Rejected
from rdvcert.model.schedulers import ROBOTS, Event, Scheduler, Script
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Lights

_JOINT_ROUND = "A:L B:L A:CM B:CM"

ADVERSARIES = (
    # Internal lights. Each way of writing the joint round fits the steps of other schedulers.
    ((_JOINT_ROUND, "1/2"), ("A:LCM B:LCM", None)),
    (("A:LC B:LC A:M B:M", "1/2"), ("A:LCM B:LCM", None)),
    # External lights. A looks first in both scripts, so nobody looks more than twice in a row.
    ((_JOINT_ROUND, "1/2"), ("A:L B:LCM B:LCM A:CM", None)),
    # Any lights, if they are safe.
    (
        (_JOINT_ROUND, "1/2"),
        ("A:LCML B:LCML A:CM B:CM", "1/3"),
        ("A:LCMLCML B:LCMLCML A:CM B:CM", "1/4"),
        ("A:LCML B:L A:CML B:CMLCML A:CM B:CM", None),
    ),
)
"""The scripts of each, with the fraction at which one gives way to the next. M is B and E."""


def impossibility(
    lights: Lights, settings: Settings, colors: tuple[str, ...] = NUMBERS
) -> Impossibility | None:
    """The first adversary that the verifier accepts. `colors` has the names of the start's."""
    for adversary in ADVERSARIES:
        scripts = tuple(
            Play(cut(text, settings.scheduler), None if unless is None else Fraction(unless))
            for text, unless in adversary
        )
        found = Impossibility(lights, settings, scripts, colors)
        with suppress(Rejected):
            verify_certificate(found)
            return found
    return None


def cut(text: str, scheduler: Scheduler) -> tuple[Script, ...]:
    """The events as steps of the scheduler. No steps if it cannot take them in this order."""
    turns = (turn.split(":") for turn in text.replace("M", "BE").split())
    events = tuple((ROBOTS.index(robot), Event(e)) for robot, letters in turns for e in letters)
    steps: list[Script] = []
    while events:
        fitting = [step for step in scheduler.scripts if events[: len(step.events)] == step.events]
        if not fitting:
            return ()
        steps.append(fitting[0])
        events = events[len(fitting[0].events) :]
    return tuple(steps)
