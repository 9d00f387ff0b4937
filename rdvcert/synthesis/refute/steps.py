"""The steps of all tables of a space at once, worked out on first use and then looked up.

A state and its mirror image are one node; an edge says whether it swaps A and B.
"""

from collections.abc import Sequence
from itertools import product
from typing import Protocol

from rdvcert.certificate.exhaustion.types import KEEP
from rdvcert.explore.packed import Plan, pack, plans_for, unpack
from rdvcert.model.abstraction import State
from rdvcert.model.settings import Settings
from rdvcert.model.system import System
from rdvcert.spec.algorithm import Action, Observation
from rdvcert.synthesis.refute.symmetry import mirrored, twin_states, without_idling

Edge = tuple[int, int, int, int]
"""The target node; 1 if the robots swap names; the label; the cells that it needs, as a mask."""

Edges = dict[int, list[Edge]]
"""The edges out of each reachable node."""

Branch = tuple[int, int, "_Outcomes"]
"""The cells of a step's Looks (with one Look, the same cell twice), and where it leads."""


class Numbering(Protocol):
    """A space of tables in which each *cell* takes one of its *rules*."""

    colors: int
    cell_for: dict[Observation, int]
    actions: Sequence[Action | None]
    """Of each rule. `None` leads nowhere, and the color `KEEP` leaves the light as it is."""
    masks: Sequence[int]
    """For each rule, the bit of its cell; 0 if a core may have that cell for nothing."""


class Steps:
    def __init__(self, encoding: Numbering, settings: Settings) -> None:
        self.encoding = encoding
        self._scheduler = settings.scheduler
        self._twins = twin_states(settings.scheduler)
        system = System(encoding.colors, {}, settings)
        self.conditions = system.abstraction.conditions
        self._plans = plans_for(system.settings)
        self._codes: list[int] = []
        self._nodes: dict[int, tuple[int, int]] = {}
        self._known: dict[int, tuple[list[Edge], list[Branch]]] = {}
        starts = (pack(state) for state in system.initial() if not system.is_final(state))
        self.roots = list(dict.fromkeys(self.node(code)[0] for code in starts))

    def node(self, code: int) -> tuple[int, int]:
        """The node of a packed state, and 1 if it has the robots the other way round."""
        if code not in self._nodes:
            flag, a, b, memory = unpack(code)
            a, b = without_idling(a, self._scheduler), without_idling(b, self._scheduler)
            least = straight = pack(state := State(flag, a, b, memory))
            if self._twins:
                least = min(straight, pack(mirrored(state, self._twins)))
            if least not in self._nodes:
                self._nodes[least] = (len(self._codes), 0)
                self._codes.append(least)
            self._nodes[code] = (self._nodes[least][0], int(least != straight))
        return self._nodes[code]

    def graph(self, table: list[int]) -> Edges:
        """The graph of a table, given as each cell's rule. Its nodes come breadth first."""
        known, size = self._known, len(self.encoding.actions)
        graph: Edges = {}
        queue = list(self.roots)
        seen = set(queue)
        for node in queue:
            edges, branches = known.get(node) or self._expand(node)
            for first, second, outcomes in branches:
                edges = edges + outcomes[table[first] * size + table[second]]
            graph[node] = edges
            for edge in edges:
                if edge[0] not in seen:
                    seen.add(edge[0])
                    queue.append(edge[0])
        return graph

    def cells_met(self, graph: Edges) -> list[int]:
        """The cells of all Looks. One whose step gathers the robots has no edge to show for it."""
        branches = (branch for node in graph for branch in self._known[node][1])
        return sorted({cell for first, second, _ in branches for cell in (first, second)})

    def _expand(self, node: int) -> tuple[list[Edge], list[Branch]]:
        code = self._codes[node]
        edges: list[Edge] = []
        branches: list[Branch] = []
        for plan in self._plans[code >> 24]:
            if not plan.sights:
                edges += self.edges(code, plan, ())
                continue
            options = [
                dict.fromkeys(
                    self.encoding.cell_for[
                        Observation(code >> sight.own & 63, color, sight.gathered)
                    ]
                    for color in sight.colors(code, self.encoding.colors)
                )
                for sight in plan.sights
            ]
            branches += [
                (cells[0], cells[-1], _Outcomes(self, code, plan)) for cells in product(*options)
            ]
        self._known[node] = (edges, branches)
        return edges, branches

    def edges(self, code: int, plan: Plan, rules: tuple[int, ...]) -> list[Edge]:
        """Where a plan leads if its Looks meet these rules."""
        written = [action for rule in rules if (action := self.encoding.actions[rule])]
        if len(written) < len(rules):
            return []
        actions = [
            Action(code >> sight.own & 63, action.move) if action.color == KEEP else action
            for sight, action in zip(plan.sights, written, strict=False)
        ]
        needs = sum({self.encoding.masks[rule] for rule in rules})
        return [(*self.node(after), label, needs) for after, label in plan.outcomes(code, actions)]


class _Outcomes(dict[int, list[Edge]]):
    """The edges of one branch, by the rules of its two cells."""

    def __init__(self, steps: Steps, code: int, plan: Plan) -> None:
        self._of = (steps, code, plan)

    def __missing__(self, key: int) -> list[Edge]:
        steps, code, plan = self._of
        self[key] = steps.edges(code, plan, divmod(key, len(steps.encoding.actions)))
        return self[key]
