"""The graph of controls and zones."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from rdvcert.certificate.zones.types import Image
from rdvcert.explore.deadline import tick
from rdvcert.explore.graph import Graph, label_of
from rdvcert.explore.zones.atlas import Atlas, Crossing
from rdvcert.explore.zones.grid import Grid
from rdvcert.model.abstraction import UNMARKED
from rdvcert.model.control import Control, Turn
from rdvcert.model.schedulers import Event
from rdvcert.model.zones import AT_REST, Line, Zone

Node = tuple[Control, int]


class Arc(NamedTuple):
    target: Node
    actors: int
    """As the label of an edge."""
    turn: Turn
    crossing: Crossing


class Nodes:
    """The reachable nodes that are not final. `graph` grows on demand."""

    def __init__(self, line: Line, grid: Grid) -> None:
        self.line = line
        self.atlas = Atlas(line, grid)
        self.arcs: list[list[Arc]] = []
        """For each node that has been expanded."""
        self._turns = cache(
            lambda control: [
                (turn, label_of(turn.script, UNMARKED)) for turn in line.turns(control)
            ]
        )
        enter = cache(self.atlas.enter)
        self.start: Image = enter(line.start)[0]
        self.entries = {
            (control, crossing.into.zone): crossing
            for control in line.starts()
            for crossing in enter(start_of(line, control))[1]
            if not self._is_final(control, crossing.into.zone)
        }
        self.graph: Graph[Node] = Graph(self.entries, self._successors)

    def _is_final(self, control: Control, zone: int) -> bool:
        return self.atlas.gathered[zone] and self.line.content(control)

    def _successors(self, node: Node) -> Iterator[tuple[Node, int]]:
        tick()
        arcs = [
            Arc((turn.control, crossing.into.zone), actors, turn, crossing)
            for turn, actors in self._turns(node[0])
            for crossing in self.atlas.crossings(node[1], turn.motions)
            if not self._is_final(turn.control, crossing.into.zone)
        ]
        self.arcs.append(arcs)
        return (arc[:2] for arc in arcs)


def start_of(line: Line, control: Control) -> Zone:
    """A robot that starts in mid-cycle may have any target. Those on the line can only refute."""
    busy = (robot for robot, mind in enumerate(control[:2]) if mind.phase is not Event.LOOK)
    free = {bound for robot in busy for bound in AT_REST[robot]}
    return tuple(bound for bound in line.start if bound not in free)
