"""Single tables of a family, and what `check` says of them."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import islice, product

from rdvcert.certificate.counterexample.execution import replay
from rdvcert.certificate.counterexample.types import Counterexample, Execution
from rdvcert.certificate.exhaustion.types import Guard, Space
from rdvcert.certificate.rounds.families import exact_rules, restricted, unknowns
from rdvcert.certificate.rounds.polynomials import constant
from rdvcert.certificate.rounds.types import Equation, Family
from rdvcert.certificate.rounds.verifier import guard_for
from rdvcert.errors import LimitError
from rdvcert.explore.checker import Checked, check
from rdvcert.explore.decision import decide
from rdvcert.model.control import Controls
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import MAX_CONSTANT, Length
from rdvcert.spec.parser import parse
from rdvcert.spec.printer import spec_text
from rdvcert.synthesis.certify.tidy import tidy_rules

Values = dict[int, Fraction]
"""For each unknown of a family."""

_TRIED = tuple(map(Fraction, ("0", "1/2", "1", "1/3")))
_MOST_SAMPLES = 16


def samples(family: Family) -> Iterator[Values]:
    """A few values for its unknowns. Those that give the three moves are quickest, so first."""

    def lengths(values: Values) -> list[Fraction]:
        moves = (action.move for action in exact_rules(_member(family, values)).values())
        return [move.of_distance for move in moves if isinstance(move, Length)]

    def fits_a_spec(values: Values) -> bool:
        return all(max(abs(x.numerator), x.denominator) <= MAX_CONSTANT for x in lengths(values))

    free = sorted(unknowns(family))
    choices = islice(product(_TRIED, repeat=len(free)), _MOST_SAMPLES**2)
    tried = filter(fits_a_spec, (dict(zip(free, each, strict=True)) for each in choices))
    return islice(sorted(tried, key=lambda values: len(lengths(values))), _MOST_SAMPLES)


def _member(family: Family, values: Values) -> Family:
    for number, value in values.items():
        family = restricted(family, Equation(number, constant(value)))
    return family


def checked_member(
    name: str, space: Space, settings: Settings, family: Family, values: Values
) -> Checked:
    """The rules that the family leaves open are filled in so that the spec is short."""
    bound = "" if settings.bound is None else f" with bound {settings.bound}"
    text = spec_text(
        name,
        space.colors,
        tidy_rules(space, exact_rules(_member(family, values))),
        lights=space.lights,
        moves=settings.moves,
        start=settings.start,
        faults=settings.faults,
        goal=settings.goal,
        comments=[f"Found by rdvcert search --any-fraction for {settings.scheduler.name}{bound}"],
    )
    return check(parse(text, name), settings)


def guards_met(space: Space, checked: Checked) -> list[Guard]:
    """Those of the rules that fire in its failing execution, if it has one."""
    certificate = checked.certificate
    if not isinstance(certificate.evidence, Counterexample) or not certificate.evidence.execution:
        return []
    controls = Controls.of(certificate.algorithm, certificate.settings)
    outcomes = replay(controls, certificate.evidence.execution).outcomes
    return [guard_for(space, seen) for outcome in outcomes for seen in outcome.looks]


def failing_execution(space: Space, settings: Settings, family: Family) -> Execution | None:
    """One that meets only rules without unknowns, and so defeats the whole family."""
    controls = Controls(len(space.colors), space.table(exact_rules(family)), settings)
    try:
        evidence = decide(controls).evidence
    except LimitError:
        return None
    return evidence.execution if isinstance(evidence, Counterexample) else None
