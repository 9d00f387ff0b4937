"""From a table to a zone proof, an execution that fails, or neither."""

from dataclasses import replace
from typing import NamedTuple

from rdvcert.certificate.counterexample.types import Execution
from rdvcert.certificate.zones.types import ZoneNode, ZoneProof
from rdvcert.explore.limits import Limits, Progress
from rdvcert.explore.obstacle import Obstacle, TooLarge
from rdvcert.explore.zones.grid import grids
from rdvcert.explore.zones.highs import SolverError
from rdvcert.explore.zones.liveness import Liveness
from rdvcert.explore.zones.nodes import Nodes
from rdvcert.explore.zones.refutation import Refuter
from rdvcert.model.zones import Line
from rdvcert.spec.algorithm import StartKind

MAX_ZONES = 40_000  # each keeps its cases, at some tens of kB

_FIRST_LOOK = 100  # nodes; cycles are looked at each time that their number has tripled
_REPORT_EVERY = 2000
_ZONE_COST = 12  # in configurations of the budget, for about the same time


class Outcome(NamedTuple):
    found: ZoneProof | Execution | Obstacle
    nodes: int
    """In the last graph."""


def decide_by_zones(line: Line, limits: Limits, progress: Progress | None = None) -> Outcome:
    """Until a cycle stands in the way of a proof, only the limits on size apply. From then on, all
    work is paid from the budget, of which each grid may spend a part.
    """
    if line.covers_start:
        return _Search(line, limits, progress).run()
    # No proof can come of this start. Most of its failures need no robot in mid-cycle.
    resting = replace(line.settings, start=StartKind.ANY)
    first = decide_by_zones(
        Line(line.colors, line.table, resting, line.thresholds), limits, progress
    )
    return first if isinstance(first.found, Execution) else _Search(line, limits, progress).run()


class _Search:
    def __init__(self, line: Line, limits: Limits, progress: Progress | None) -> None:
        self._line = line
        self._limits = limits
        self._progress = progress
        self._refuter = Refuter(line, limits.budget)
        self._size = 0
        self._starved = False
        """Whether some grid was left for lack of budget."""
        self._errors: list[SolverError] = []

    def run(self) -> Outcome:
        found = self._try_grids()
        if isinstance(found, Obstacle):
            # Evidence stands whatever became of other programs. The lack of it does not.
            for error in (*self._errors, *self._refuter.errors):
                raise error
        return Outcome(found, self._size)

    def _try_grids(self) -> ZoneProof | Execution | Obstacle:
        for number, grid in enumerate(grids(self._line), start=1):
            if found := self._try_grid(Nodes(self._line, grid), number):
                return found
        if self._starved:
            return Obstacle.BUDGET
        return Obstacle.EXHAUSTED if self._line.covers_start else Obstacle.START

    def _try_grid(self, nodes: Nodes, number: int) -> ZoneProof | Execution | Obstacle | None:
        """`None` if the next grid should have its turn."""
        refuter, liveness, graph = self._refuter, Liveness(nodes, self._errors), nodes.graph
        goal, floor, blocked = _FIRST_LOOK + len(graph.nodes), refuter.budget * 3 // 5, False
        while True:
            known = _weight(nodes)
            try:
                _grow(nodes, goal, self._limits, self._progress, number)
            except TooLarge as error:
                if number == 1 and not blocked:
                    raise
                return error.obstacle
            self._size = len(graph.nodes)
            stuck = liveness.stuck()
            if graph.complete and not stuck and not self._line.covers_start:
                return Obstacle.START  # no execution on the line fails, so no grid can show one
            blocked |= bool(stuck) or not self._line.covers_start
            if graph.complete and not blocked:
                return _proof(nodes, liveness)
            if blocked or number > 1:
                refuter.budget -= _weight(nodes) - known
            allowance = refuter.budget - floor if graph.complete else 2 * goal
            if execution := refuter.refute(nodes, stuck, allowance):
                return execution
            if refuter.budget <= 0 and (blocked or number > 1):
                return Obstacle.BUDGET
            if graph.complete or (blocked and refuter.budget - _weight(nodes) <= floor):
                self._starved |= not graph.complete or refuter.budget <= floor
                return None
            goal *= 3


def _weight(nodes: Nodes) -> int:
    return len(nodes.graph.nodes) + _ZONE_COST * len(nodes.atlas.shapes)


def _grow(nodes: Nodes, goal: int, limits: Limits, progress: Progress | None, grid: int) -> None:
    graph, zones = nodes.graph, nodes.atlas.shapes
    while True:
        graph.grow(min(goal, limits.max_states, len(graph.nodes) + _REPORT_EVERY))
        if len(graph.nodes) > limits.max_states:
            raise TooLarge(str(limits.too_many_states()), Obstacle.STATES)
        if len(zones) > MAX_ZONES:
            raise TooLarge(f"more than {MAX_ZONES:,} zones; fewer or rounder constants need fewer")
        if progress:
            progress(f"{len(graph.nodes):,} nodes in {len(zones):,} zones of grid {grid}")
        if graph.complete or len(graph.nodes) > goal:
            return


def _proof(nodes: Nodes, liveness: Liveness) -> ZoneProof:
    atlas = nodes.atlas
    return ZoneProof(
        tuple(map(atlas.zone, range(len(atlas.shapes)))),
        nodes.start,
        tuple(atlas.images),
        tuple(
            ZoneNode(control, zone, tuple(rank), helpful)
            for (control, zone), rank, helpful in zip(
                nodes.graph.nodes, liveness.ranks, liveness.helpful, strict=True
            )
        ),
    )
