"""Small questions that between them have every kind of evidence and every setting."""

from fractions import Fraction
from functools import cache

from rdvcert.certificate.claims import Certificate, Verdict
from rdvcert.certificate.counterexample.types import Counterexample, Execution
from rdvcert.certificate.kinds import verify_certificate
from rdvcert.explore.checker import check
from rdvcert.model.robots import Body, Choice
from rdvcert.model.schedulers import SCRIPTS, Event
from rdvcert.model.settings import parse_settings
from rdvcert.spec.loading import load
from rdvcert.spec.parser import parse
from tests.support import DATA

_RULES = {
    "Back": "(*, *) -> --, -δ/4",
    "Double": "(*, *) -> --, -d/2",
    "Flee": "(*, *) -> --, -d/2 - δ/4",
    "Shy": "d > δ -> --, d/4 - δ/4\n(*, *) -> --, M2H",
    "Third": "(*, *) -> --, d/3",
    "Quit": "(*, *) -> terminate",
    "Done": "gathered -> terminate\n(*, *) -> --, M2H",
}
SPECS = {name: f"algorithm {name}\ncolors BLACK\n{rules}\n" for name, rules in _RULES.items()} | {
    "First": "algorithm First\ncolors BLACK, WHITE\nstart BLACK\n"
    "(BLACK, BLACK) gathered -> WHITE, TERMINATE\n(BLACK, BLACK) -> --, M2O\n(*, *) -> skip\n",
    "Twice": "algorithm Twice\ncolors BLACK, WHITE\n(BLACK, BLACK) -> WHITE, M2H\n"
    "(WHITE, WHITE) -> BLACK, STAY\n(*, *) -> BLACK, M2O\n",
    "Chase": "algorithm Chase\ncolors BLACK, WHITE\n(WHITE, *) -> --, M2O\n(*, *) -> skip\n",
}

REFUTATIONS = {
    "grows": ("Back", "fsync", {}),
    "doubles": ("Double", "fsync", {"moves": "rigid"}),
    "flees": ("Flee", "fsync", {"moves": "rigid"}),
    "closes in": ("Shy", "fsync", {}),
    "converges": ("Third", "fsync", {}),
    "stuck": (DATA / "gap.rdv", "fsync", {"distance": 4}),
    "long": ("ThreeBands", "async", {"start": "any"}),
    "mobility": ("Her2Cols", "async", {"faults": "mobility"}),
    "crash": ("Her2Cols", "async", {"faults": "crash"}),
    "one terminates": ("First", "centralized", {}),
    "none terminates": ("Her2Cols", "async", {"goal": "terminate"}),
    "both quit": ("Quit", "async", {}),
    "turns": ("ToHalf", "rsynch", {}),
    "bound": ("Vig2Cols", "async", {"bound": 2}),
}
PROOFS = {
    "zones": ("ThreeBands", "ssync", {}),
    "many zones": ("ThreeBands", "async", {}),
    "zones with a fault": ("Twice", "fsync", {"model": "zones", "faults": "crash"}),
    "terminating proof": ("Done", "fsync", {}),
    "proof with turns": ("Vig2Cols", "rsynch", {}),
}


def spec(name):
    return parse(SPECS[name]) if name in SPECS else load(name)


@cache
def certificate_of(case):
    name, scheduler, settings = (REFUTATIONS | PROOFS)[case]
    return check(spec(name), parse_settings(spec(name), scheduler, **settings)).certificate


def played(faults):
    """B sets out for A, and is struck halfway. No search would choose so long a stem."""
    zero, half, one = Fraction(0), Fraction(1, 2), Fraction(1)
    start = Body(Event.LOOK, 0, 0, zero, zero, zero), Body(Event.LOOK, 1, 1, one, one, one)

    def steps(scripts, place):
        sees = {"A:L": (1,), "B:L": (0,) if place == one or faults == "mobility" else ()}
        return [
            Choice(SCRIPTS[name], sees.get(name, ()), (zero, place)) for name in scripts.split()
        ]

    stem = (*steps("B:L B:C B:B", one), *steps("B:F B:E", half))
    cycle = tuple(steps("A:L A:C A:B A:E B:L B:C B:B B:E", half))
    evidence = Counterexample(None, Execution(one, start, stem, cycle))
    settings = parse_settings(spec("Chase"), faults=faults)
    certificate = Certificate(spec("Chase"), settings, Verdict.FAILS, evidence)
    verify_certificate(certificate)
    return certificate
