"""What a box shows of an abstract state, of a node of a zone proof, or of real robots."""

from collections.abc import Collection
from fractions import Fraction
from itertools import groupby, product
from typing import NamedTuple

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.certificate.notation import control_text, state_text
from rdvcert.model.abstraction import Flag, Pending, State
from rdvcert.model.control import Control, Controls
from rdvcert.model.robots import Configuration
from rdvcert.model.schedulers import Event
from rdvcert.render.pictures.plot import short
from rdvcert.render.story.narrator import plight
from rdvcert.render.story.ruler import NO_UNIT
from rdvcert.spec.algorithm import Action, Color, Span, Unit, bands, observations
from rdvcert.spec.printer import span_text

MOVING = "moves"
"""Stands for a pending move where only its presence is shown."""
TOGETHER = Span(Fraction(0), True, Fraction(0), True)
ANYWHERE = Span(Fraction(0), True, None, False)

_SPANS = {Flag.SAME: TOGETHER, Flag.APART: bands(())[0]}

Place = Flag | Span


class Actor(NamedTuple):
    color: Color
    next_color: Color
    pending: str
    plight: str
    phase: Event
    turn: bool
    """Whether the scheduler lets only this robot go next."""
    row: int
    """Its Looks in a row, under a bound."""


class Sketch(NamedTuple):
    place: Place
    a: Actor
    b: Actor
    final: bool
    """Whether the goal is reached."""
    name: str
    """In the certificate's notation."""

    @property
    def lights(self) -> tuple[Color, ...]:
        return tuple(sorted((self.a.color, self.b.color)))


def sketch(
    controls: Controls, control: Control, place: Place, pendings: tuple[str, str], name: str
) -> Sketch:
    offers = controls.settings.scheduler.states[control.memory.state]
    actors = {robot for script in offers for robot in script.actors}
    a, b = (
        Actor(*mind[1:3], pendings[r], plight(controls, mind), mind.phase, actors == {r}, row)
        for r, (mind, row) in enumerate(zip(control[:2], control.memory.rows, strict=True))
    )
    gathered = place is Flag.SAME and pendings == (Pending.STAY, Pending.STAY)
    return Sketch(place, a, b, gathered and controls.content(control), name)


def abstract_sketch(controls: Controls, state: State) -> Sketch:
    pendings = (state.a.pending, state.b.pending)
    return sketch(controls, state.control, state.flag, pendings, state_text(state))


def real_sketch(
    controls: Controls, control: Control, real: Configuration, span: Span, unit: str
) -> Sketch:
    a, b = (Pending.STAY if body.target == body.position else MOVING for body in real)
    name = f"{control_text(control)}, {distance_text(span, unit)}"
    return sketch(controls, control, place_of(span), (a, b), name)


def place_of(span: Span) -> Place:
    """A range of distances, or the flag that says the same."""
    return next((flag for flag, its in _SPANS.items() if its == span), span)


def span_of(place: Place) -> Span:
    return place if isinstance(place, Span) else _SPANS[place]


def distance_text(span: Span, unit: str) -> str:
    if span == ANYWHERE:
        return "any d"
    return span_text(span, unit).replace("<=", "≤").replace(">=", "≥")


def measure_of(certificate: Certificate) -> tuple[str, str]:
    """The unit of the distances in boxes, and a clause on what it has to do with the robots'."""
    evidence = certificate.evidence
    if not certificate.algorithm.framing.units:
        return Unit.DELTA, ""
    if isinstance(evidence, Counterexample) and evidence.execution and evidence.execution.frames:
        a, b = evidence.execution.frames
        return NO_UNIT, f"; A's unit is {short(a.unit)}, B's {short(b.unit)}"
    return Unit.OWN, "; u is the smaller of their units"


def hull(first: Span, last: Span) -> Span:
    return Span(first.low, first.has_low, last.high, last.has_high)


def ranges(controls: Controls, units: Collection[Fraction] = (Fraction(1),)) -> list[Span]:
    """The distance 0, and then the ranges of distance that robots with these units tell apart."""
    own = bands(controls.thresholds)
    actions: list[list[Action]] = [[] for _ in own]
    for seen in observations(controls.colors, controls.thresholds, controls.framing.sides):
        if not seen.gathered:
            actions[seen.band].append(controls.table[seen])

    def responses(span: Span) -> list[list[Action]]:
        pairs = product(units, enumerate(own))
        return [actions[n] for unit, (n, band) in pairs if band.holds(span.sample / unit)]

    levels = sorted({threshold * unit for threshold in controls.thresholds for unit in units})
    runs = (list(run) for _, run in groupby(bands(tuple(levels)), responses))
    return [TOGETHER, *(hull(run[0], run[-1]) for run in runs)]


def holds(span: Span, distance: Fraction) -> bool:
    if distance == span.low or distance == span.high:
        return span.has_low if distance == span.low else span.has_high
    return span.low < distance and (span.high is None or distance < span.high)
