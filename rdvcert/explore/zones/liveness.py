"""Ranks for a graph of zones: the heights of its components, and potentials within them.

In a component in which both robots act, a linear program finds an affine potential for each zone
that is never negative, never rises, and falls on as many steps as possible. Those steps cannot
recur for ever, so they are dropped, and what is left is ranked in the same way.
"""

from collections import defaultdict
from functools import cache
from math import lcm

from rdvcert.explore.components import Components
from rdvcert.explore.deadline import tick
from rdvcert.explore.graph import BOTH_ACT, Graph
from rdvcert.explore.zones.atlas import Crossing
from rdvcert.explore.zones.highs import SolverError
from rdvcert.explore.zones.nodes import Arc, Nodes
from rdvcert.explore.zones.polyhedra import dot
from rdvcert.explore.zones.solver import Program, rational
from rdvcert.linear.inequalities import Form

Part = dict[int, list[tuple[int, Arc]]]
"""Some nodes by number, with the arcs among them and the numbers of their targets."""

_NOTHING: Form = (0, 0, 0, 0)


class Liveness:
    def __init__(self, nodes: Nodes, errors: list[SolverError]) -> None:
        """A component whose program fails counts as stuck, and its error is added to `errors`."""
        self._errors = errors
        self._nodes = nodes
        self._potentials = cache(self._solve)
        self.ranks: list[list[Form]] = []
        self.helpful: list[int] = []

    def stuck(self) -> list[Part]:
        """Rank the nodes expanded so far. Return the fair components that no potential breaks."""
        arcs, number = self._nodes.arcs, self._nodes.graph.number
        self.ranks, self.helpful = [[] for _ in arcs], [0] * len(arcs)
        whole = {
            node: [(target, arc) for arc in out if (target := number[arc.target]) < len(arcs)]
            for node, out in enumerate(arcs)
        }
        todo, stuck = [whole], []
        while todo:
            for part in self._fair_components(todo.pop()):
                if rest := self._without_falls(part):
                    todo.append(rest)
                else:
                    stuck.append(part)
        return sorted(stuck, key=min)

    def _fair_components(self, part: Part) -> list[Part]:
        graph = Graph(part, lambda node: [(target, arc.actors) for target, arc in part[node]])
        graph.grow(len(part))
        components = Components(graph, None)
        home = dict(zip(part, components.of, strict=True))
        fair: dict[int, Part] = defaultdict(dict)
        for node, own in home.items():
            self.ranks[node].append((components.heights[own], 0, 0, 0))
            self.helpful[node] = components.actors[own] & 1
            if components.actors[own] == BOTH_ACT:
                fair[own][node] = [way for way in part[node] if home[way[0]] == own]
        return list(fair.values())

    def _without_falls(self, part: Part) -> Part | None:
        tick()
        crossings = (arc.crossing for out in part.values() for _, arc in out if arc.crossing.rays)
        potentials, falling = self._potentials(tuple(dict.fromkeys(crossings)))
        if not falling:
            return None
        for node in part:
            self.ranks[node].append(potentials.get(self._nodes.graph.nodes[node][1], _NOTHING))
        return {
            node: [way for way in out if way[1].crossing not in falling]
            for node, out in part.items()
        }

    def _solve(self, crossings: tuple[Crossing, ...]) -> tuple[dict[int, Form], set[Crossing]]:
        """Each zone's potential, and the crossings on which it falls by 1 or more."""
        if not crossings:
            return {}, set()
        program, shapes = Program(), self._nodes.atlas.shapes
        unknowns = {
            zone: program.unknowns(4) for zone in dict.fromkeys(c.source for c in crossings)
        }
        falls = program.unknowns(len(crossings), 0, 1)
        for zone, own in unknowns.items():
            for ray in shapes[zone].rays:
                program.require(zip(own, ray, strict=False))
        for fall, crossing in zip(falls, crossings, strict=True):
            tick()
            source, target = unknowns[crossing.source], unknowns[crossing.into.zone]
            for before, after in crossing.ends:
                left = zip(target, (-x for x in after), strict=True)
                program.require([*zip(source, before, strict=True), *left, (fall, -before[0])])
        try:
            values = program.maximize(dict.fromkeys(falls, 1))
        except SolverError as error:
            self._errors.append(error)
            return {}, set()
        if values is None or max(values[fall] for fall in falls) < 0.5:
            return {}, set()
        exact = {zone: [rational(values[x]) for x in own] for zone, own in unknowns.items()}
        scale = lcm(*(x.denominator for own in exact.values() for x in own))
        potentials = {zone: tuple(int(x * scale) for x in own) for zone, own in exact.items()}
        return potentials, self._falling(potentials, crossings)

    def _falling(
        self, potentials: dict[int, Form], crossings: tuple[Crossing, ...]
    ) -> set[Crossing]:
        """Exactly. None fall if rounding has spoiled the potentials."""
        shapes = self._nodes.atlas.shapes
        if any(
            dot(form, ray) < 0 for zone, form in potentials.items() for ray in shapes[zone].rays
        ):
            return set()
        falling = set()
        for crossing in crossings:
            tick()
            source, target = potentials[crossing.source], potentials[crossing.into.zone]
            drops = [(dot(source, x) - dot(target, y), x[0]) for x, y in crossing.ends]
            if any(drop < 0 for drop, _ in drops):
                return set()
            if all(drop >= one for drop, one in drops):
                falling.add(crossing)
        return falling
