"""The graph behind the `states` view: states with every step, those into the goal too."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from typing import Generic, NamedTuple, TypeVar

from rdvcert.certificate.counterexample.types import Lasso
from rdvcert.certificate.ranking.types import Proof
from rdvcert.errors import LimitError
from rdvcert.explore.graph import Graph, label_of
from rdvcert.model.abstraction import Marks, State
from rdvcert.model.schedulers import Script
from rdvcert.model.system import System
from rdvcert.render.pictures.sketch import (
    Sketch,
    abstract_sketch,
)

FINAL = -1
"""The rank that puts the goal below all else."""

N = TypeVar("N", bound=Hashable)


class Transition(NamedTuple):
    target: int
    script: Script
    marks: Marks


@dataclass(frozen=True)
class Space:
    """A final state has no steps."""

    states: Sequence[Sketch]
    steps: Sequence[Sequence[Transition]]
    initial: frozenset[int]
    stem: Sequence[int] = ()
    """The lasso's states up to the first of its cycle; none for a proof."""
    cycle: Sequence[int] = ()
    """The first of them comes again at the end."""
    ranks: Sequence[int] = ()
    """Of a proof. No step without a move cut short leads to a higher one."""
    zoned: bool = False
    """Whether it is a zone proof's. Its ranks then only stand in for the proof's own."""

    @property
    def noun(self) -> str:
        return "node" if self.zoned else "state"

    @property
    def rank_word(self) -> str:
        return "height" if self.zoned else "rank"

    @property
    def open_states(self) -> int:
        return sum(not state.final for state in self.states)

    def layers(self) -> list[list[int]]:
        """The states by their distance from the start."""
        layers, seen = [], set(self.initial)
        layer = sorted(self.initial)
        while layer:
            layers.append(layer)
            layer = sorted({step.target for state in layer for step in self.steps[state]} - seen)
            seen.update(layer)
        return layers

    def graph(self) -> Graph[int]:
        graph = Graph(
            range(len(self.states)),
            lambda state: ((s.target, label_of(s.script, s.marks)) for s in self.steps[state]),
        )
        graph.grow(len(graph.nodes))
        return graph


class Limit(NamedTuple):
    states: int
    refusal: str

    def check(self, states: int) -> None:
        if states > self.states:
            raise LimitError(self.refusal)


class Numbering(Generic[N]):
    def __init__(self, limit: Limit) -> None:
        self.items: list[N] = []
        self._numbers: dict[N, int] = {}
        self._limit = limit

    def __call__(self, item: N) -> int:
        if item not in self._numbers:
            self._numbers[item] = len(self.items)
            self.items.append(item)
            self._limit.check(len(self.items))
        return self._numbers[item]


def abstract_space(system: System, evidence: Proof | Lasso, limit: Limit) -> Space:
    """All reachable states of a finite abstraction."""
    number: Numbering[State] = Numbering(limit)
    initial, steps = frozenset(map(number, system.initial())), []
    for state in number.items:
        onward = [] if system.is_final(state) else system.steps(state)
        steps.append([Transition(number(step.state), step.script, step.marks) for step in onward])
    space = Space([abstract_sketch(system, state) for state in number.items], steps, initial)
    if isinstance(evidence, Proof):
        rank = dict(zip(evidence.states, evidence.rankings[0].ranks, strict=True))
        ranks = [FINAL if system.is_final(state) else rank[state] for state in number.items]
        return replace(space, ranks=ranks)
    path, loop = list(map(number, evidence.states)), len(evidence.stem)
    return replace(space, stem=path[: loop + 1], cycle=path[loop:])
