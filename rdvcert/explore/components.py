"""Strongly connected components, and what they yield: a ranking or a fair cycle."""

from array import array
from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import islice
from typing import Generic, TypeVar

from rdvcert.certificate.ranking.types import Ranking
from rdvcert.explore.deadline import tick
from rdvcert.explore.graph import BOTH_ACT, LABEL_BITS, MARK_BIT, TICK_EVERY, Graph
from rdvcert.model.abstraction import Condition, Mark

N = TypeVar("N", bound=Hashable)
E = TypeVar("E")

_ENTRIES_TRIED = 4  # of the entries with a shortest stem, how many compete for the shortest cycle


class Components(Generic[N]):
    """The components of a graph without the edges that carry the mark `avoids`."""

    def __init__(self, graph: Graph[N], avoids: Condition) -> None:
        self.graph = graph
        self.avoids = avoids
        self.of = array("i", [-1]) * len(graph.nodes)
        """Each node's component."""
        self.actors = bytearray()
        """For each component, the robots that act along its own edges."""
        self.heights = array("i")
        """For each component, the length of the longest chain of components below it."""
        self._find()

    def _find(self) -> None:
        """Tarjan's algorithm, without recursion.

        An edge leaves its component if its target's is complete by the time that the edge is
        done with. So actors and heights are gathered on the way, and handed up to the root.
        """
        edges, avoided, component = self.graph.edges, MARK_BIT[self.avoids], self.of
        heights, place = self.heights, array("i", [0]) * len(component)
        stack: list[int] = []
        path: list[tuple[int, Iterator[int], int, int, int, int]] = []
        for root in range(len(component)):
            if place[root]:
                continue
            stack.append(node := root)
            place[node] = low = 1
            rest, actors, height = iter(edges(node)), 0, 0
            while stack:
                for edge in rest:
                    if edge & avoided:
                        continue
                    target = edge >> LABEL_BITS
                    if (home := component[target]) >= 0:
                        if heights[home] >= height:
                            height = heights[home] + 1
                    elif place[target]:
                        actors |= edge
                        if place[target] < low:
                            low = place[target]
                    else:
                        if not target % TICK_EVERY:
                            tick()
                        path.append((node, rest, edge, low, actors, height))
                        stack.append(node := target)
                        place[node] = low = len(stack)
                        rest, actors, height = iter(edges(node)), 0, 0
                        break
                else:
                    if not node % TICK_EVERY:
                        tick()
                    if low == place[node]:
                        while len(stack) >= low:
                            component[stack.pop()] = len(heights)
                        self.actors.append(actors & BOTH_ACT)
                        heights.append(height)
                        if path:
                            below = height + 1
                            node, rest, _, low, actors, height = path.pop()
                            height = max(height, below)
                    else:
                        node, rest, edge, its_low, its_actors, its_height = path.pop()
                        low, height = min(low, its_low), max(height, its_height)
                        actors |= its_actors | edge

    @property
    def has_fair_cycle(self) -> bool:
        return BOTH_ACT in self.actors

    def fair_nodes(self) -> Iterator[int]:
        """The nodes that lie on a fair cycle, nearest to the roots first."""
        return (node for node, number in enumerate(self.of) if self.actors[number] == BOTH_ACT)

    def ranking(self) -> Ranking:
        """With no fair cycle, each component has a robot that never acts in it: the helpful one."""
        ranks = tuple(map(self.heights.__getitem__, self.of))
        return Ranking(self.avoids, ranks, tuple(self.actors[number] & 1 for number in self.of))

    def lasso(self) -> tuple[int, list[int], list[int]]:
        """A root, the edges of a shortest stem, and those of a short fair cycle."""
        graph = self.graph
        stems = [graph.path_to(node) for node in islice(self.fair_nodes(), _ENTRIES_TRIED)]
        rivals = ((stem, self._cycle(stem[-1])) for stem in stems if len(stem) == len(stems[0]))
        nodes, cycle = min(rivals, key=lambda rival: len(rival[1]))
        # The least label prefers a step of one robot, and a move that is not cut short.
        stem = [
            min(
                (edge for edge in graph.edges(graph.parent[node]) if edge >> LABEL_BITS == node),
                key=lambda edge: edge & ~MARK_BIT[Mark.CLOSING],
            )
            for node in nodes[1:]
        ]
        return nodes[0], stem, cycle

    def _cycle(self, entry: int) -> list[int]:
        avoided, home = MARK_BIT[self.avoids], self.of[entry]

        def ways(node: int) -> Iterator[tuple[int, int, int]]:
            for edge in self.graph.edges(node):
                if not edge & avoided and self.of[target := edge >> LABEL_BITS] == home:
                    yield target, edge & BOTH_ACT, edge

        cycle, _ = fair_cycle(entry, ways)
        return cycle


def fair_cycle(
    entry: int, ways: Callable[[int], Iterable[tuple[int, int, E]]]
) -> tuple[list[E], int]:
    """The shortest way back to `entry` on which both robots act, and the size of the search.

    `ways` gives a node's edges, each after its target and its actors. Their order breaks ties.
    """
    start, goal = (entry, 0), (entry, BOTH_ACT)
    came_by: dict[tuple[int, int], tuple[tuple[int, int], E]] = {}
    queue = [start]
    for here in queue:
        node, acted = here
        for target, actors, edge in ways(node):
            if (there := (target, acted | actors)) not in came_by:
                came_by[there] = (here, edge)
                queue.append(there)
                if not len(queue) % TICK_EVERY:
                    tick()
        if goal in came_by:
            break
    cycle = []
    while goal != start:
        goal, edge = came_by[goal]
        cycle.append(edge)
    return cycle[::-1], len(queue)
