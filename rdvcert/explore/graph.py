"""A graph that grows breadth first, in flat arrays so that millions of nodes fit."""

from array import array
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cache
from typing import Generic, TypeVar

from rdvcert.explore.deadline import tick
from rdvcert.model.abstraction import Condition, Mark, Marks
from rdvcert.model.schedulers import Script

N = TypeVar("N", bound=Hashable)

# An edge is `target << LABEL_BITS | label`. A label says who acts and which marks the step has.
LABEL_BITS = 4
BOTH_ACT = 0b11
MARK_BIT: dict[Condition, int] = {None: 0, Mark.SHORT: 0b100, Mark.CLOSING: 0b1000}

TICK_EVERY = 256  # nodes; a look at the clock for each would cost more than many a node does


@cache
def label_of(script: Script, marks: Marks) -> int:
    return sum(1 << robot for robot in script.actors) + sum(MARK_BIT[mark] for mark in marks)


class Graph(Generic[N]):
    """Nodes are numbered in the order of their distance from the roots."""

    def __init__(self, roots: Iterable[N], successors: Callable[[N], Iterable[tuple[N, int]]]):
        self.nodes = list(dict.fromkeys(roots))
        self.number = {node: number for number, node in enumerate(self.nodes)}
        self.parent = array("i", [-1]) * len(self.nodes)
        self._successors = successors
        self._edges = array("I")
        self._first = array("Q", [0])

    @property
    def complete(self) -> bool:
        return len(self._first) > len(self.nodes)

    def grow(self, limit: int) -> None:
        """Expand nodes until there is none left, or there are more than `limit`."""
        nodes, numbers, edges, first = self.nodes, self.number, self._edges, self._first
        source = len(first) - 1
        while source < len(nodes) <= limit:
            for node, label in self._successors(nodes[source]):
                target = numbers.get(node)
                if target is None:
                    target = numbers[node] = len(nodes)
                    nodes.append(node)
                    self.parent.append(source)
                edges.append(target << LABEL_BITS | label)
            first.append(len(edges))
            source += 1
            if not source % TICK_EVERY:
                tick()

    def edges(self, source: int) -> Sequence[int]:
        """The edges out of a node: none if it is not expanded yet."""
        first = self._first
        return self._edges[first[source] : first[source + 1]] if source + 1 < len(first) else ()

    def path_to(self, target: int) -> list[int]:
        """The nodes of a shortest path from a root."""
        path = [target]
        while self.parent[path[-1]] >= 0:
            path.append(self.parent[path[-1]])
        return path[::-1]

    def ancestors(self, targets: Iterable[int]) -> bytearray:
        """For each node, whether one of `targets` can be reached from it."""
        # The edges into a node form a linked list: `latest` is its head, `earlier` its links.
        latest, earlier, sources = array("i", [-1]) * len(self.nodes), array("i"), array("i")
        for source in range(len(self.nodes)):
            if not source % TICK_EVERY:
                tick()
            for edge in self.edges(source):
                earlier.append(latest[edge >> LABEL_BITS])
                latest[edge >> LABEL_BITS] = len(sources)
                sources.append(source)
        found, todo = bytearray(len(self.nodes)), array("i", targets)
        while todo:
            node = todo.pop()
            if not found[node]:
                if not node % TICK_EVERY:
                    tick()
                found[node], link = True, latest[node]
                while link >= 0:
                    todo.append(sources[link])
                    link = earlier[link]
        return found
