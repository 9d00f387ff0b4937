"""Failures that stay within one band of distance. The finite abstraction finds them quickly.

Below the first threshold, robots that make only the three moves behave as if they measured
nothing. In any other band, robots that do not move stay there. Robots with one unit share a band,
and those that face each other see each other on one side until they cross.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from rdvcert.certificate.claims import Verdict
from rdvcert.certificate.counterexample.types import Counterexample, Execution
from rdvcert.certificate.exhaustion.types import KEEP
from rdvcert.explore.decision import decide_finitely
from rdvcert.explore.executions import with_laps
from rdvcert.model.robots import Frame, Frames
from rdvcert.model.settings import Settings
from rdvcert.model.system import System
from rdvcert.spec.algorithm import (
    Action,
    Length,
    Move,
    Moves,
    Observation,
    Side,
    Sides,
    Stop,
    bands,
    observations,
    places,
)
from rdvcert.synthesis.design.numbering import Numbering
from rdvcert.synthesis.encoding import Partial
from rdvcert.synthesis.refute.cores import smallest_core
from rdvcert.synthesis.refute.reality import HASTY
from rdvcert.synthesis.refute.steps import Steps


class Band:
    """The tables of a sketch as robots in one band meet them. Other moves lead nowhere."""

    def __init__(self, numbering: Numbering, band: int, side: Side) -> None:
        space = numbering.space
        self.numbering = numbering
        self.number = band
        self.side = side
        self.colors = len(space.colors)
        self.cell_for = {
            seen: numbering.slot_for[seen if seen.gathered else seen._replace(band=band, side=side)]
            for seen in observations(self.colors)
        }
        self.actions: Sequence[Action | None] = [
            self._action(option.color, option.move, all(s.gathered for s in slot.observations))
            for slot in space.slots
            for option in slot.options
        ]
        self.masks: Sequence[int] = [(slot in numbering.open) << slot for slot in numbering.slot]

    def _action(self, color: int | None, move: Move | Length | Stop, rests: bool) -> Action | None:
        if rests and move is not Stop.TERMINATE:
            move = Move.STAY
        if isinstance(move, Length) or (self.number and move in (Move.M2H, Move.M2O)):
            return None
        return Action(KEEP if color is None else color, move)

    def table(self, core: Partial) -> dict[Observation, Action]:
        numbering = self.numbering
        rules = {numbering.slot[rule]: rule for rule in core}
        rules |= {slot: its.start for slot, its in enumerate(numbering.choices) if len(its) == 1}
        return {
            seen: action._replace(color=seen.me) if action.color == KEEP else action
            for seen, slot in self.cell_for.items()
            if slot in rules and (action := self.actions[rules[slot]])
        }


def bands_of(numbering: Numbering) -> Iterator[Band]:
    """One for each run of bands that no rule tells apart, on each side that rules may test."""
    algorithm, last = numbering.space.algorithm, None
    for gathered, number, side in places(algorithm.thresholds, algorithm.framing.sides):
        if not gathered and (band := Band(numbering, number, side)).cell_for != last:
            yield band
            last = band.cell_for


class Lassos:
    """The lassos in one band, under one scheduler."""

    def __init__(self, band: Band, settings: Settings) -> None:
        self.band = band
        self.settings = settings
        self._thresholds = band.numbering.space.algorithm.thresholds
        self._framing = band.numbering.space.algorithm.framing
        self.is_scaled = bool(self._thresholds or self._framing) or settings.distance is not None
        """Whether δ and the frames are chosen afterwards. No move may then be cut short."""
        moves = Moves.RIGID if self.is_scaled else settings.moves
        self._finite = replace(settings, moves=moves, distance=None)
        self._steps = Steps(band, self._finite)

    def cores(self, table: list[int], every: bool) -> Iterator[Partial]:
        """The fewest rules with a lasso. Only those of the first condition get executions."""
        steps = self._steps
        graph = steps.graph(table)
        for condition in steps.conditions[: None if every else 1]:
            if (cells := smallest_core(graph, steps.roots, condition)) is not None:
                yield tuple(table[cell] for cell in cells)

    def counterexample(self, core: Partial) -> Counterexample | None:
        """Only the verifier can tell whether one that has been scaled stays in the band."""
        system = System(self.band.colors, self.band.table(core), self._finite)
        decision = decide_finitely(system, HASTY)
        found = decision.evidence
        if decision.verdict is not Verdict.FAILS or not isinstance(found, Counterexample):
            return None
        if (execution := found.execution) is None:  # under the published model
            return found
        if self.is_scaled or self.band.numbering.controls(core, self.settings).measures:
            execution = with_laps(execution, system)
        if self.is_scaled:
            execution = replace(execution, delta=self._delta(execution))
        if self._framing:
            execution = replace(execution, frames=self._frames(execution))
        return replace(found, execution=execution)

    def _frames(self, execution: Execution) -> Frames:
        """Both count in δ. At the start A sees B on the band's side, and so does B if it can."""
        a, b = execution.start
        facing = (self.band.side or 1) * (1 if a.position <= b.position else -1)
        opposed = self.band.side and self.settings.sides is Sides.PRIVATE
        return Frame(execution.delta, facing), Frame(
            execution.delta, -facing if opposed else facing
        )

    def _delta(self, execution: Execution) -> Fraction:
        """One that puts the start into the band. The three moves never widen the robots' span."""
        a, b = execution.start
        gap, span = abs(a.position - b.position), bands(self._thresholds)[self.band.number]
        if self.settings.distance is not None:
            return gap / self.settings.distance if gap and self.settings.distance else Fraction(1)
        if self.band.number:
            return gap / span.sample or Fraction(1)
        points = (*a.points, *b.points)
        return (max(points) - min(points)) / span.sample or Fraction(1)
