"""Executions of real robots behind the cycles that no potential rules out."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from itertools import pairwise

from rdvcert.certificate.counterexample.execution import replay
from rdvcert.certificate.counterexample.types import Execution
from rdvcert.certificate.rejection import Rejected
from rdvcert.explore.components import fair_cycle
from rdvcert.explore.deadline import tick
from rdvcert.explore.zones.highs import SolverError
from rdvcert.explore.zones.laps import LassoProgram, Leg, likely_ratios
from rdvcert.explore.zones.liveness import Part
from rdvcert.explore.zones.nodes import Arc, Nodes
from rdvcert.explore.zones.tracing import ZoneLasso, executions
from rdvcert.model.zones import Line, mirror

_PROGRAM_COST = 40  # in configurations of the budget, for about the same time
_LAPS_IN_STEM = (0, 1, 2)


class Refuter:
    """It remembers what it has tried, from one graph to the next."""

    def __init__(self, line: Line, budget: int, errors: list[SolverError]) -> None:
        """A cycle whose program fails is passed over, and its error is added to `errors`."""
        self._line = line
        self.budget = budget
        self._errors = errors
        self._ratios: dict[tuple[Leg, ...], list[Fraction]] = {}
        self._tried: set[object] = set()

    def refute(self, nodes: Nodes, entry: int, part: Part) -> Execution | None:
        """Try a short fair cycle through this node of the component."""
        tick()
        cycle = self._cycle(part, entry)
        try:
            for ratio in self._ratios_of(_least_rotation(_legs(cycle, moving=True))):
                if found := self._reach(nodes, entry, cycle, ratio):
                    return found
        except SolverError as error:
            self._errors.append(error)
        return None

    def _cycle(self, part: Part, entry: int) -> list[Arc]:
        cycle, searched = fair_cycle(
            entry, lambda node: [(arc.target, arc.actors, arc) for arc in part[node]]
        )
        self.budget -= 1 + searched // 50
        return cycle

    def _ratios_of(self, cycle: tuple[Leg, ...]) -> list[Fraction]:
        """Those with which the cycle can go on for ever, from some geometry."""
        if cycle not in self._ratios:
            width = self._line.stance.width
            likely = likely_ratios(cycle)
            self.budget -= _PROGRAM_COST * len(likely)
            lasting = (
                each for each in likely if LassoProgram(width, (), (), (), cycle, each).slack()
            )
            self._ratios[cycle] = list(lasting)
        return self._ratios[cycle]

    def _reach(
        self, nodes: Nodes, entry: int, cycle: list[Arc], ratio: Fraction
    ) -> Execution | None:
        path = nodes.graph.path_to(entry)
        arcs = [
            next(arc for arc in nodes.arcs(source) if arc.target == target)
            for source, target in pairwise(path)
        ]
        control = nodes[path[0]].control
        start, into = nodes.entries[path[0]]
        if into.mirrored:
            start = tuple(each._replace(form=mirror(each.form)) for each in start)
        # Unless a Look finds them apart, only the zone says that the robots are.
        apart = any(not seen.gathered for arc in cycle for seen in arc.turn.looks)
        knot = () if apart else nodes.chart.zone(nodes[entry].zone)
        for laps in _LAPS_IN_STEM:
            lasso = ZoneLasso(control, start, arcs + cycle * laps, knot, cycle, ratio)
            key = (start, _legs(lasso.stem, moving=True), knot, _legs(cycle, moving=True), ratio)
            if key not in self._tried:
                self._tried.add(key)
                self.budget -= _PROGRAM_COST
                if found := self._realize(lasso):
                    return self._shortened(lasso, found)
        return None

    def _realize(self, lasso: ZoneLasso) -> Execution | None:
        _, start, stem, knot, cycle, ratio = lasso
        width = self._line.stance.width
        numbers = LassoProgram(width, start, _legs(stem), knot, _legs(cycle), ratio).numbers()
        for execution in executions(self._line, lasso, numbers) if numbers else ():
            with suppress(Rejected):
                replay(self._line, execution)
                return execution
        return None

    def _shortened(self, lasso: ZoneLasso, best: Execution) -> Execution:
        """Zones often take a lap to settle, which real robots can do without."""
        while lasso.stem and lasso.stem[-1].turn == lasso.cycle[-1].turn:
            lasso = lasso._replace(stem=lasso.stem[:-1], cycle=lasso.cycle[-1:] + lasso.cycle[:-1])
            if (found := self._realize(lasso)) and len(found.stem) < len(best.stem):
                best = found
        return best


def _legs(arcs: Sequence[Arc], moving: bool = False) -> tuple[Leg, ...]:
    """With `moving`, only the steps that have motions."""
    crossings = (arc.crossing for arc in arcs if arc.turn.motions or not moving)
    return tuple(Leg(each.case, each.into.mirrored) for each in crossings)


def _least_rotation(legs: tuple[Leg, ...]) -> tuple[Leg, ...]:
    rotations = (legs[first:] + legs[:first] for first in range(len(legs)))
    return min(rotations, key=lambda each: [leg.case.name for leg in each], default=legs)
