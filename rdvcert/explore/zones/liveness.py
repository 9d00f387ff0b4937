"""Ranks for a graph of zones: the heights of its components, and potentials within them.

In a component in which both robots act, the steps on which a potential falls cannot recur for
ever. So they are dropped, and what is left is ranked in the same way. A component on which none
falls is *stuck*. Which those are does not depend on the order in which potentials are found.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from rdvcert.explore.components import Components
from rdvcert.explore.deadline import tick
from rdvcert.explore.graph import BOTH_ACT, Graph
from rdvcert.explore.zones.crossings import Crossing
from rdvcert.explore.zones.highs import Method, SolverError
from rdvcert.explore.zones.nodes import Arc, Nodes
from rdvcert.explore.zones.potentials import NO_POTENTIALS, Potentials, best_potentials, narrowing
from rdvcert.linear.inequalities import Form

Part = dict[int, list[Arc]]
"""Some nodes by number, with the arcs among them."""

_LONG_PROGRAM = 500  # crossings; from here on it takes far longer than trying a cycle


class Suspect(NamedTuple):
    """A node on a fair cycle, with its component."""

    node: int
    part: Part
    stuck: bool
    """Otherwise only a long program can tell. An execution of this node's cycle spares that: the
    cycle is then stuck, and is the very one that would have been tried next."""


class Liveness:
    def __init__(self, nodes: Nodes, errors: list[SolverError]) -> None:
        """A component whose program fails counts as stuck, and its error is added to `errors`."""
        self._errors = errors
        self._nodes = nodes
        self._solved: dict[tuple[tuple[Crossing, ...], Method], Potentials] = {}
        self._ranking = False
        self._nothing: Form = (0,) * nodes.line.stance.width
        self.ranks: list[list[Form]] = []
        self.helpful: list[int] = []

    def suspects(self, ranking: bool) -> Iterator[Suspect]:
        """The nodes of stuck components in rising order, and some others on the way.

        Programs are solved only as the nodes are asked for. With `ranking`, all nodes have their
        ranks in the end if none is stuck.
        """
        graph, self._ranking = self._nodes.graph, ranking
        if ranking:
            self.ranks, self.helpful = [[] for _ in graph.nodes], [0] * len(graph.nodes)
        unsettled = self._fair_components(graph, range(len(graph.nodes)))
        arcs: Part = {}
        stuck: dict[int, Part] = {}
        for node in sorted(unsettled):
            while node in unsettled:
                part = self._part(unsettled[node], arcs)
                for member in part:
                    del unsettled[member]
                moving = (arc.crossing for out in part.values() for arc in out if arc.crossing.rays)
                crossings = tuple(dict.fromkeys(moving))
                if ranking or not (falling := narrowing(crossings)):
                    if len(crossings) > _LONG_PROGRAM:
                        yield Suspect(node, part, False)
                    falling = self._rank(part, self._potentials(crossings))
                if falling:
                    arcs |= (rest := _without(part, falling))
                    unsettled |= self._fair_components(_graph_of(rest), rest)
                else:
                    stuck |= dict.fromkeys(part, part)
            if node in stuck:
                yield Suspect(node, stuck[node], True)

    def _fair_components(self, graph: Graph[int], nodes: Iterable[int]) -> dict[int, list[int]]:
        """For each node of one, all its nodes. `nodes` are those of the graph, in its order."""
        components = Components(graph, None)
        members: dict[int, list[int]] = defaultdict(list)
        fair = {}
        for node, own in zip(nodes, components.of, strict=True):
            if self._ranking:
                self.ranks[node].append((components.heights[own], *self._nothing[1:]))
                self.helpful[node] = components.actors[own] & 1
            if components.actors[own] == BOTH_ACT:
                members[own].append(node)
                fair[node] = members[own]
        return fair

    def _part(self, members: list[int], arcs: Part) -> Part:
        """`arcs` has those that are left, for the nodes that have lost some."""
        inside, part = set(members), {}
        for node in members:
            tick()
            out = arcs[node] if node in arcs else self._nodes.arcs(node)
            part[node] = [arc for arc in out if arc.target in inside]
        return part

    def _rank(self, part: Part, potentials: Potentials) -> set[Crossing]:
        if self._ranking and potentials.falling:
            for node in part:
                zone = self._nodes[node].zone
                self.ranks[node].append(potentials.forms.get(zone, self._nothing))
        return potentials.falling

    def _potentials(self, crossings: tuple[Crossing, ...]) -> Potentials:
        # Both methods drop the same crossings, but a proof's potentials must not change.
        quick = len(crossings) > _LONG_PROGRAM and not self._ranking
        key = (crossings, Method.INTERIOR if quick else Method.SIMPLEX)
        if key not in self._solved:
            try:
                self._solved[key] = best_potentials(self._nodes.chart, *key)
            except SolverError as error:
                self._errors.append(error)
                return NO_POTENTIALS
        return self._solved[key]


def _without(part: Part, falling: set[Crossing]) -> Part:
    return {node: [arc for arc in out if arc.crossing not in falling] for node, out in part.items()}


def _graph_of(part: Part) -> Graph[int]:
    graph = Graph(part, lambda node: [(arc.target, arc.actors) for arc in part[node]])
    graph.grow(len(part))
    return graph
