"""Executions of real robots behind the cycles that no potential rules out."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from functools import cache

from rdvcert.certificate.counterexample.execution import replay
from rdvcert.certificate.counterexample.types import Execution
from rdvcert.certificate.rejection import Rejected
from rdvcert.explore.components import fair_cycle
from rdvcert.explore.deadline import tick
from rdvcert.explore.zones.highs import SolverError
from rdvcert.explore.zones.laps import LassoProgram, Leg, likely_ratios
from rdvcert.explore.zones.liveness import Part
from rdvcert.explore.zones.nodes import Arc, Nodes, start_of
from rdvcert.explore.zones.tracing import ZoneLasso, executions
from rdvcert.model.zones import Line, mirror

_PROGRAM_COST = 40  # in configurations of the budget, for about the same time
_LAPS_IN_STEM = (0, 1, 2)


class Refuter:
    """It remembers what it has tried, from one graph to the next."""

    def __init__(self, line: Line, budget: int) -> None:
        self._line = line
        self.budget = budget
        self._ratios = cache(self._ratios_of)
        self._tried: set[object] = set()
        self.errors: list[SolverError] = []
        """Of the cycles that had to be passed over."""

    def refute(self, nodes: Nodes, stuck: list[Part], allowance: int) -> Execution | None:
        """Try a short fair cycle through each node in turn, those nearest to the start first."""
        floor = max(0, self.budget - allowance)
        home = {node: part for part in stuck for node in part}
        for entry in sorted(home):
            if self.budget <= floor:
                break
            tick()
            cycle = self._cycle(home[entry], entry)
            try:
                for ratio in self._ratios(_least_rotation(_legs(cycle, moving=True))):
                    if found := self._reach(nodes, entry, cycle, ratio):
                        return found
            except SolverError as error:
                self.errors.append(error)
        return None

    def _cycle(self, part: Part, entry: int) -> list[Arc]:
        cycle, searched = fair_cycle(
            entry, lambda node: [(target, arc.actors, arc) for target, arc in part[node]]
        )
        self.budget -= 1 + searched // 50
        return cycle

    def _ratios_of(self, cycle: tuple[Leg, ...]) -> list[Fraction]:
        """Those with which the cycle can go on for ever, from some geometry."""
        ratios = likely_ratios(cycle)
        self.budget -= _PROGRAM_COST * len(ratios)
        return [ratio for ratio in ratios if LassoProgram((), (), (), cycle, ratio).slack()]

    def _reach(
        self, nodes: Nodes, entry: int, cycle: list[Arc], ratio: Fraction
    ) -> Execution | None:
        graph = nodes.graph
        path = graph.path_to(entry)
        arcs = [
            next(arc for arc in nodes.arcs[graph.parent[node]] if arc.target == graph.nodes[node])
            for node in path[1:]
        ]
        control = graph.nodes[path[0]][0]
        start = start_of(self._line, control)
        if nodes.entries[graph.nodes[path[0]]].into.mirrored:
            start = tuple(each._replace(form=mirror(each.form)) for each in start)
        # Unless a Look finds them apart, only the zone says that the robots are.
        apart = any(not seen.gathered for arc in cycle for seen in arc.turn.looks)
        knot = () if apart else nodes.atlas.zone(graph.nodes[entry][1])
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
        numbers = LassoProgram(start, _legs(stem), knot, _legs(cycle), ratio).numbers()
        for execution in executions(lasso, numbers) if numbers else ():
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
