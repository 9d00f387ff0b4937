"""What the tests of adversaries share: true claims, and forgeries of them."""

from dataclasses import replace
from fractions import Fraction

from rdvcert.certificate.adversary.types import Play
from rdvcert.explore.adversaries import cut, impossibility
from rdvcert.model.schedulers import KNOWN_SCHEDULERS, SCHEDULERS, STRIKES
from rdvcert.model.settings import Model, Settings
from rdvcert.spec.algorithm import Lights

_SAFE = ["async-move-safe", "async-safe"]
_UNSAFE = ["async-cm-atomic", "async-move-atomic", "async-move-regular", "async", "async-regular"]

CLOSED = [
    *(("full", name) for name in _SAFE),
    *(("external", name) for name in _UNSAFE + _SAFE),
    *(("internal", name) for name in SCHEDULERS if name not in ("centralized", "fsync")),
]
"""The lights and schedulers where no number suffices. Each is two cells: in class L and not."""


def adversary(lights, scheduler, **settings):
    return impossibility(Lights(lights), Settings(KNOWN_SCHEDULERS[scheduler], **settings))


def _claimed(true, scheduler=None, **settings):
    if scheduler:
        settings["scheduler"] = KNOWN_SCHEDULERS[scheduler]
    return replace(true, settings=replace(true.settings, **settings))


def _scripted(true, *scripts):
    plays = (
        Play(cut(text, true.settings.scheduler), unless and Fraction(unless))
        for text, unless in scripts
    )
    return replace(true, scripts=tuple(plays))


def forgeries():
    """By name, each with the obligation that it breaks."""
    full = adversary("full", "async-safe")
    external, internal = adversary("external", "async"), adversary("internal", "ssync")
    first, second, third, last = full.scripts
    joint = ("A:L B:L A:CM B:CM", "1/2")
    struck = Play((STRIKES[0], *first.steps), first.unless)
    return {
        # In each of these an algorithm exists.
        "atomic lights": (_claimed(full, "async"), "step"),
        "regular lights": (_claimed(full, "async-regular"), "step"),
        "full for external": (replace(external, lights=Lights.FULL), "lap"),
        "external for internal": (replace(internal, lights=Lights.EXTERNAL), "step"),
        "fsync": (_claimed(internal, "fsync"), "step"),
        "centralized": (_claimed(internal, "centralized"), "step"),
        "round-robin": (_claimed(internal, "round-robin"), "step"),
        "no joint round after turns": (_claimed(internal, "rsynch"), "step"),
        "two start colors": (_claimed(internal, start=(0, 1)), "start"),
        "a start at one point": (_claimed(internal, distance=Fraction(0)), "start"),
        # In these the evidence falls short.
        "published": (_claimed(internal, model=Model.PUBLISHED), "model"),
        "a bound within a script": (_claimed(full, bound=2), "step"),
        "a bound between two scripts": (
            _scripted(_claimed(external, bound=2), joint, ("B:L A:LCM A:LCM B:CM", None)),
            "step",
        ),
        "no script": (replace(full, scripts=()), "cover"),
        "the last script dropped": (replace(full, scripts=(first, second, third)), "cover"),
        "a middle script dropped": (replace(full, scripts=(first, third, last)), "step"),
        "an exception dropped": (
            replace(full, scripts=(first, second, third._replace(unless=None))),
            "apart",
        ),
        "an exception moved": (
            replace(full, scripts=(first, second._replace(unless=Fraction(1, 4)), third, last)),
            "apart",
        ),
        "the robots meet": (_scripted(internal, joint, (joint[0], None)), "apart"),
        "a Look at one point": (
            _scripted(internal, ("A:LCM B:LCM", "1/2"), ("A:LCM B:LCM", None)),
            "apart",
        ),
        "two colors at the end": (
            _scripted(internal, joint, ("A:LCM A:LCM B:LCM", "1"), ("A:LCM B:LCM", None)),
            "lap",
        ),
        "a move under way": (_scripted(external, joint, ("A:L B:L A:CB B:CB", None)), "lap"),
        "one robot rests": (_scripted(internal, joint, ("A:LCM", None)), "fair"),
        "an empty script": (_scripted(internal, joint, ("", None)), "fair"),
        "a fault": (replace(full, scripts=(struck, second, third, last)), "step"),
    }
