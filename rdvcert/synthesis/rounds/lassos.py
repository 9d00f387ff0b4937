"""A fair cycle of rounds, reachable from a start, that has few exceptions."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from functools import reduce
from heapq import heappop, heappush
from itertools import count
from math import inf
from operator import or_
from typing import NamedTuple

from rdvcert.certificate.exhaustion.types import Guard
from rdvcert.certificate.rounds.types import Equation, Family, Lasso, Product
from rdvcert.certificate.rounds.verifier import Rest, at_rest
from rdvcert.spec.algorithm import Goal
from rdvcert.synthesis.rounds.board import Board, Edge
from rdvcert.synthesis.rounds.factors import factored

_BOTH = frozenset({0, 1})
_LOOKS_PER_EXCEPTION = 100  # an exception opens a case, and a Look only lengthens a script


class _Path(NamedTuple):
    start: Rest
    end: Rest
    edges: tuple[Edge, ...] = ()
    exceptions: frozenset[Equation] = frozenset()
    looks: int = 0
    actors: frozenset[int] = frozenset()

    @property
    def cost(self) -> int:
        return len(self.exceptions) * _LOOKS_PER_EXCEPTION + self.looks


class RoundGraph:
    """The rests that rounds of at most so many Looks lead to, against one family."""

    def __init__(self, board: Board, family: Family, looks: int) -> None:
        self._board = board
        settings = board.settings
        # Gathered robots stay so, and then only a goal that asks for more can be missed.
        places = (False, True) if settings.goal is Goal.TERMINATE else (False,)
        pairs = settings.start_colors(len(board.space.colors))
        self._starts = [at_rest(pair, gathered) for gathered in places for pair in pairs]
        self._edges: dict[Rest, list[Edge]] = {}
        self.missing: list[Guard] = []
        """The guards that Looks meet and that have no rule, each as often as it is met."""
        rests = list(self._starts)
        for rest in rests:
            if rest not in self._edges:
                edges, missing = board.survey(family, rest, looks)
                self._edges[rest] = [edge for edge in edges if not self._is_goal(edge.end)]
                self.missing += missing
                rests += (edge.end for edge in self._edges[rest])

    def _is_goal(self, rest: Rest) -> bool:
        return rest.gathered and self._board.controls.content(rest.control)

    def lasso(self) -> Lasso | None:
        inner = _fair_components(self._edges)
        if not inner:
            return None
        best, limit = None, inf
        starts = (_Path(start, start) for start in self._starts)
        for stem in _cheapest(self._edges, starts, by_actors=False):
            if stem.cost >= limit:
                break
            if stem.end not in inner:
                continue
            onward = stem._replace(edges=(), actors=frozenset())
            for cycle in _cheapest(inner, [onward], by_actors=True):
                if cycle.cost >= limit:
                    break
                if cycle.end == stem.end and cycle.actors == _BOTH:
                    best, limit = (stem, cycle), cycle.cost
        return best and _lasso(*best)


def _fair_components(edges: Mapping[Rest, list[Edge]]) -> dict[Rest, list[Edge]]:
    """Only the rests and edges that lie on a cycle in which both robots act."""
    bit = {rest: 1 << number for number, rest in enumerate(edges)}
    masks = [reduce(or_, (bit[edge.end] for edge in edges[rest]), bit[rest]) for rest in edges]
    for number in range(len(masks)):  # Warshall's algorithm
        masks = [mask | masks[number] if mask >> number & 1 else mask for mask in masks]
    # Two rests are in one component just if they reach the same rests.
    component = dict(zip(edges, masks, strict=True))
    inner = {
        rest: [edge for edge in edges[rest] if component[edge.end] == home]
        for rest, home in component.items()
    }
    actors: dict[int, set[int]] = defaultdict(set)
    for rest, home in component.items():
        actors[home].update(*(edge.actors for edge in inner[rest]))
    return {rest: inner[rest] for rest, home in component.items() if actors[home] == _BOTH}


def _cheapest(
    edges: Mapping[Rest, list[Edge]], starts: Iterable[_Path], by_actors: bool
) -> Iterator[_Path]:
    """A cheap path to each rest, or to each with each set of actors, by rising cost."""
    order = count()
    heap = [(path.cost, next(order), path) for path in starts]
    reached = set()
    while heap:
        *_, path = heappop(heap)
        if (path.end, path.actors) in reached:
            continue
        reached.add((path.end, path.actors))
        yield path
        for edge in edges[path.end]:
            actors = path.actors | edge.actors if by_actors else path.actors
            if (edge.end, actors) not in reached:
                exceptions, looks = path.exceptions | edge.exceptions, path.looks + edge.looks
                longer = _Path(path.start, edge.end, (*path.edges, edge), exceptions, looks, actors)
                heappush(heap, (longer.cost, next(order), longer))


def _lasso(stem: _Path, cycle: _Path) -> Lasso:
    distances = dict.fromkeys(each for edge in stem.edges + cycle.edges for each in edge.distances)
    products = [factors for each in distances if (factors := factored(each))]
    exceptions = tuple(dict.fromkeys(root for each in products for root in each.roots))
    control, gathered = stem.start
    return Lasso(
        (control.a.color, control.b.color),
        gathered,
        tuple(edge.steps for edge in stem.edges),
        tuple(edge.steps for edge in cycle.edges),
        exceptions,
        tuple(
            Product(each.coefficient, tuple(map(exceptions.index, each.roots))) for each in products
        ),
    )
