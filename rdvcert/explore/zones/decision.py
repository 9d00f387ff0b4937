"""From a table to a zone proof, an execution that fails, or neither."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, nullcontext, suppress
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from rdvcert.certificate.counterexample.types import Execution
from rdvcert.certificate.frames.types import FramesProof
from rdvcert.certificate.zones.types import ZoneNode, ZoneProof
from rdvcert.explore.collector import without_collecting
from rdvcert.explore.limits import Limits, Progress
from rdvcert.explore.obstacle import Obstacle, TooLarge
from rdvcert.explore.zones.atlas import renumbered
from rdvcert.explore.zones.chart import Chart
from rdvcert.explore.zones.crossings import BaseChart
from rdvcert.explore.zones.grid import grids
from rdvcert.explore.zones.highs import SolverError
from rdvcert.explore.zones.liveness import Liveness, Suspect
from rdvcert.explore.zones.memory import borrowed
from rdvcert.explore.zones.nodes import Nodes
from rdvcert.explore.zones.refutation import Refuter
from rdvcert.linear.inequalities import Inequality
from rdvcert.model.settings import Settings
from rdvcert.model.zones import Line, Zone
from rdvcert.spec.algorithm import Moves, StartKind

MAX_ZONES = 40_000  # each keeps its cases, at some tens of kB

_FIRST_LOOK = 100  # nodes; cycles are looked at each time that their number has tripled
_REPORT_EVERY = 2000
_MOST_NODES_OF_A_GUESS = 30_000
_ZONE_COST = 12  # in configurations of the budget, for about the same time


class Outcome(NamedTuple):
    found: ZoneProof | FramesProof | Execution | Obstacle
    nodes: int
    """In the last graph; for a proof with several stances, in that of each."""


@without_collecting()
def decide_by_zones(line: Line, limits: Limits, progress: Progress | None = None) -> Outcome:
    """Until a cycle stands in the way of a proof, only the limits on size apply. From then on, all
    work is paid from the budget, of which each grid may spend a part.
    """
    if line.framing.units and not line.settings.rigid:
        # δ would be a fifth coordinate. But non-rigid robots may well complete every move.
        rigid = _under(line, replace(line.settings, moves=Moves.RIGID))
        found, nodes = decide_by_zones(rigid, limits, progress)
        return Outcome(Obstacle.UNITS if isinstance(found, FramesProof) else found, nodes)
    if not line.covers_start:
        # No proof can come of this start. Most of its failures need no robot in mid-cycle.
        resting = _under(line, replace(line.settings, start=StartKind.ANY))
        first = decide_by_zones(resting, limits, progress)
        if isinstance(first.found, Execution):
            return first
    if line.framing:
        return _in_all_stances(line, limits, progress)
    return _Search(line, limits, progress).run(_plain_charts(line))


def _under(line: Line, settings: Settings) -> Line:
    return Line(line.colors, line.table, settings, line.thresholds, line.framing)


def _in_all_stances(line: Line, limits: Limits, progress: Progress | None) -> Outcome:
    """Each has a budget of its own. One that stays open does not keep another from failing."""
    parts, nodes, left_open = {}, 0, []
    first = next(_framed_charts(line))
    for stance in line.stances:
        charts = chain([first], islice(_framed_charts(line), 1, None))
        outcome = _Search(line.in_stance(stance), limits, progress).run(map(nullcontext, charts))
        if isinstance(outcome.found, Execution):
            return outcome
        if isinstance(outcome.found, ZoneProof):
            parts[stance] = outcome.found
            nodes += outcome.nodes
        else:
            left_open.append(outcome)
    return left_open[0] if left_open else Outcome(FramesProof(parts), nodes)


def _plain_charts(line: Line) -> Iterator[AbstractContextManager[BaseChart]]:
    for number, grid in enumerate(grids(line)):
        yield nullcontext(Chart(grid)) if number else borrowed(grid)


def _framed_charts(line: Line) -> Iterator[BaseChart]:
    if not line.framing.units:
        return (Chart(grid, line.mirrors) for grid in grids(line))
    from rdvcert.explore.zones.stencil import stencils  # only own units need these two
    from rdvcert.explore.zones.unit_chart import UnitChart

    no_motion = line.in_stance(line.stances[0]).no_motion
    return (UnitChart(stencil, no_motion, line.mirrors) for stencil in stencils(line))


class _TwiceTheUnit(Line):
    """Only some of the starts, so it can only refute."""

    @property
    def start_zones(self) -> list[Zone]:
        twice = (Inequality((-2, 0, 0, 0, 1), False), Inequality((2, 0, 0, 0, -1), False))
        return [(*zone, *twice) for zone in super().start_zones]


class _Search:
    def __init__(self, line: Line, limits: Limits, progress: Progress | None) -> None:
        self._line = line
        self._limits = limits
        self._progress = progress
        self._errors: list[SolverError] = []
        self._refuter = Refuter(line, limits.budget, self._errors)
        self._scout = Refuter(line, limits.budget, [])
        """For cycles that may not be stuck. What it spends or misses changes no other result."""
        self._size = 0
        self._may_guess = line.framing.units and not isinstance(line, _TwiceTheUnit)
        self._starved = False
        """Whether some grid was left for lack of budget."""

    def run(self, charts: Iterator[AbstractContextManager[BaseChart]]) -> Outcome:
        found = self._try_grids(charts)
        if isinstance(found, Obstacle) and self._errors:
            # Evidence stands whatever became of other programs. The lack of it does not.
            raise self._errors[0]
        return Outcome(found, self._size)

    def _try_grids(
        self, charts: Iterator[AbstractContextManager[BaseChart]]
    ) -> ZoneProof | Execution | Obstacle:
        for number, lent in enumerate(charts, start=1):
            with lent as chart:
                if found := self._try_grid(Nodes(self._line, chart), number):
                    return found
        return Obstacle.BUDGET if self._starved else Obstacle.EXHAUSTED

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
            suspects = liveness.suspects(ranking=graph.complete and not blocked)
            stuck = self._next_stuck(nodes, suspects)
            if graph.complete and not stuck and not self._line.covers_start:
                return Obstacle.START  # no execution on the line fails, so no grid can show one
            blocked |= bool(stuck) or not self._line.covers_start
            if graph.complete and not blocked:
                return _proof(nodes, liveness)
            if blocked or number > 1:
                refuter.budget -= _weight(nodes) - known
            spared = max(0, floor if graph.complete else refuter.budget - 2 * goal)
            if execution := self._refute(nodes, stuck, suspects, spared):
                return execution
            if stuck and self._may_guess and (execution := self._guess_units()):
                return execution
            if refuter.budget <= 0 and (blocked or number > 1):
                return Obstacle.BUDGET
            if graph.complete or (blocked and refuter.budget - _weight(nodes) <= floor):
                self._starved |= not graph.complete or refuter.budget <= floor
                return None
            goal *= 3

    def _guess_units(self) -> Execution | None:
        """With one ratio of units, exact zones are few, and an execution has plain numbers."""
        self._may_guess = False
        line = _TwiceTheUnit.like(self._line)
        line.stance = self._line.stance
        most = min(self._limits.max_states, _MOST_NODES_OF_A_GUESS)
        search = _Search(line, Limits(most, self._limits.budget // 2), None)
        with suppress(TooLarge, SolverError):
            found, _ = search.run(map(nullcontext, islice(_framed_charts(line), 1, 2)))
            if isinstance(found, Execution):
                return found
        return None

    def _next_stuck(self, nodes: Nodes, suspects: Iterator[Suspect]) -> Suspect | Execution | None:
        """The next stuck node, unless an execution turns up on the way there."""
        for suspect in suspects:
            if suspect.stuck:
                return suspect
            if self._scout.budget > 0 and (
                execution := self._scout.refute(nodes, suspect.node, suspect.part)
            ):
                return execution
        return None

    def _refute(
        self,
        nodes: Nodes,
        stuck: Suspect | Execution | None,
        later: Iterator[Suspect],
        spared: int,
    ) -> Execution | None:
        """Try the stuck nodes in turn, until only `spared` is left of the budget."""
        refuter = self._refuter
        while isinstance(stuck, Suspect) and refuter.budget > spared:
            if execution := refuter.refute(nodes, stuck.node, stuck.part):
                return execution
            stuck = self._next_stuck(nodes, later) if refuter.budget > spared else None
        return stuck if isinstance(stuck, Execution) else None


def _weight(nodes: Nodes) -> int:
    return len(nodes.graph.nodes) + _ZONE_COST * len(nodes.atlas.met)


def _grow(nodes: Nodes, goal: int, limits: Limits, progress: Progress | None, grid: int) -> None:
    graph, zones = nodes.graph, nodes.atlas.met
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
    met = nodes.atlas.met
    numbers = {zone: number for number, zone in enumerate(met)}
    images = (
        {case.name: renumbered(image, numbers) for case, image in cases.items()}
        for cases in met.values()
    )
    ranked = []
    for number, (rank, helpful) in enumerate(zip(liveness.ranks, liveness.helpful, strict=True)):
        control, zone = nodes[number]
        ranked.append(ZoneNode(control, numbers[zone], tuple(rank), helpful))
    zones = tuple(map(nodes.chart.zone, met))
    return ZoneProof(zones, renumbered(nodes.start, numbers), tuple(images), tuple(ranked))
