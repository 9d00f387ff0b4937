"""The search for an execution of real robots behind an abstract lasso.

A node pairs an abstract state with the robots' points up to similarity. A fair cycle of such
nodes, with every move complete, repeats for ever. The abstract graph is the guide: the search
first follows its lasso, then takes in all states that lead to a fair cycle, and admits ever
larger coordinates until it succeeds or has used up its budget of nodes.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction

from rdvcert.certificate.counterexample.types import Arrow, Counterexample, Execution, Lasso
from rdvcert.explore.components import Components
from rdvcert.explore.geometry import ZOOM, Points, follow, normal_form, start_points
from rdvcert.explore.graph import BOTH_ACT, LABEL_BITS, MARK_BIT, Graph, label_of
from rdvcert.explore.obstacle import Obstacle
from rdvcert.explore.packed import pack, unpack
from rdvcert.model.abstraction import UNMARKED, Mark, State
from rdvcert.model.robots import Body, Choice
from rdvcert.model.system import Step, System

Node = tuple[int, Points]
"""The number of an abstract state, and points in normal form."""

Region = Callable[[int], object]
"""Is true of the abstract states that an attempt may visit."""

Hopeless = Callable[[], bool]
"""Is true if no execution on a line fails. That takes a while to tell, so it is asked late."""

_CUT = MARK_BIT[Mark.SHORT]
_WIDTH_ON_LASSO = 8
_FIRST_WIDTH = 4
_PATIENCE = 2000  # nodes, before the search asks whether it is hopeless
_FIRST_LOOK = 32  # nodes; cycles are looked for each time that their number has tripled


def find_execution(
    system: System, guide: Components[int], budget: int, hopeless: Hopeless | None
) -> Counterexample | Obstacle:
    """`guide` holds the fair cycles without short steps: only those can repeat at every scale."""
    search = _Search(system, guide.graph, budget)
    root, stem, cycle = guide.lasso()
    on_lasso = {root, *(edge >> LABEL_BITS for edge in stem + cycle)}
    if found := search.attempt(on_lasso.__contains__, _WIDTH_ON_LASSO):
        return found
    promising = guide.graph.ancestors(guide.fair_nodes())
    width = _FIRST_WIDTH
    while not (found := search.attempt(promising.__getitem__, width)):
        if search.budget <= 0:
            return Obstacle.BUDGET
        if not search.cramped:
            return Obstacle.EXHAUSTED
        if hopeless and budget - search.budget > _PATIENCE and hopeless():
            return Obstacle.START
        width *= 2
    return found


class _Search:
    def __init__(self, system: System, abstract: Graph[int], budget: int) -> None:
        self.system = system
        self.abstract = abstract
        self.budget = budget
        self.cramped = False
        """Whether the last attempt left out a node for its width."""
        self._known: dict[int, tuple[State, list[tuple[int, int, Step]]]] = {}

    def attempt(self, region: Region, width: int) -> Counterexample | None:
        def fits(points: Points) -> bool:
            narrow = max(points) - min(points) <= width
            self.cramped |= not narrow
            return narrow

        def successors(node: Node) -> Iterator[tuple[Node, int]]:
            for target, label, _, after in self._ways(*node, region):
                if fits(points := normal_form(after)):
                    yield (target, points), label

        self.cramped = False
        roots = [
            (number, points)
            for number in range(self.abstract.parent.count(-1))
            if region(number)
            for points in start_points(self._state(number))
            if fits(points)
        ]
        graph: Graph[Node] = Graph(roots, successors)
        limit = _FIRST_LOOK + len(graph.nodes)
        while True:
            graph.grow(min(limit, self.budget))
            components = Components(graph, Mark.SHORT)
            if components.has_fair_cycle:
                return self._realize(graph, *components.lasso())
            if graph.complete or limit >= self.budget:
                self.budget -= len(graph.nodes)
                return None
            limit *= 3

    def _state(self, number: int) -> State:
        return unpack(self.abstract.nodes[number])

    def _ways(
        self, number: int, points: Points, region: Region
    ) -> Iterator[tuple[int, int, Step, Points]]:
        """For each real step: the abstract state after it, its label, its image, and the points."""
        if number not in self._known:
            state = self._state(number)
            steps = [
                (self.abstract.number[pack(step.state)], label_of(step.script, UNMARKED), step)
                for step in self.system.steps(state)
                if not self.system.is_final(step.state)
            ]
            self._known[number] = (state, steps)
        state, steps = self._known[number]
        for target, actors, step in steps:
            if region(target):
                for after, cut in follow(self.system, state, step, points):
                    yield target, actors | _CUT * cut, step, after

    def _realize(
        self, graph: Graph[Node], root: int, stem: list[int], cycle: list[int]
    ) -> Counterexample:
        """Walk the lasso again, now keeping the scale that the normal forms drop."""
        number, points = graph.nodes[root]
        state, unit = self._state(number), abs(points[3]) or 1
        if points[3] < 0:
            points = tuple(-x for x in points)
        a, b = (
            Body(*robot[:3], Fraction(origin, unit), Fraction(at, unit), Fraction(target, unit))
            for robot, (origin, at, target) in ((state.a, points[:3]), (state.b, points[3:]))
        )
        arrows, choices, delta = [], [], Fraction(1)
        for edge in stem + cycle:
            target, wanted = graph.nodes[edge >> LABEL_BITS]
            step, after = next(
                (step, after)
                for _, label, step, after in self._ways(number, points, target.__eq__)
                if label == edge & (BOTH_ACT | _CUT) and normal_form(after) == wanted
            )
            unit *= ZOOM
            if edge & _CUT:
                covered = (abs(after[origin] - points[origin] * ZOOM) for origin in (0, 3))
                delta = min(delta, *(Fraction(length, unit) for length in covered if length))
            positions = (Fraction(after[1], unit), Fraction(after[4], unit))
            arrows.append(Arrow(step.script, step.state))
            choices.append(Choice(step.script, tuple(seen.other for seen in step.looks), positions))
            number, points = target, after
        loop = len(stem)
        return Counterexample(
            Lasso(Mark.SHORT, state, tuple(arrows[:loop]), tuple(arrows[loop:])),
            Execution(delta, (a, b), tuple(choices[:loop]), tuple(choices[loop:])),
        )
