"""A certificate's reachable states with every step, those into gathered states too."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rdvcert.certificate.types import Certificate, Counterexample
from rdvcert.errors import LimitError
from rdvcert.model.abstraction import Marks, State
from rdvcert.model.schedulers import Script
from rdvcert.model.system import System


class Transition(NamedTuple):
    target: int
    script: Script
    marks: Marks


@dataclass(frozen=True)
class Space:
    """States are numbered by their distance from the start. A gathered one has no steps."""

    states: Sequence[State]
    steps: Sequence[Sequence[Transition]]
    initial: range
    stem: Sequence[int]
    """The lasso's states up to the first of its cycle; none for a proof."""
    cycle: Sequence[int]
    """The first of them comes again at the end."""

    @property
    def open_states(self) -> int:
        return sum(not state.gathered for state in self.states)

    def layers(self) -> list[list[int]]:
        """The states by their distance from the start."""
        layers, seen = [], set(self.initial)
        layer = list(self.initial)
        while layer:
            layers.append(layer)
            layer = sorted({step.target for state in layer for step in self.steps[state]} - seen)
            seen.update(layer)
        return layers


def explore(certificate: Certificate, limit: int, refusal: str) -> Space:
    system = System.of(certificate.algorithm, certificate.settings)
    states: list[State] = []
    numbers: dict[State, int] = {}

    def number(state: State) -> int:
        if state not in numbers:
            if len(states) == limit:
                raise LimitError(refusal)
            numbers[state] = len(states)
            states.append(state)
        return numbers[state]

    initial = range(len({number(state) for state in system.initial()}))
    steps = []
    for state in states:
        onward = [] if state.gathered else system.steps(state)
        steps.append([Transition(number(step.state), step.script, step.marks) for step in onward])
    if not isinstance(certificate.evidence, Counterexample):
        return Space(states, steps, initial, (), ())
    lasso = certificate.evidence.lasso
    path, loop = [numbers[state] for state in lasso.states], len(lasso.stem)
    return Space(states, steps, initial, path[: loop + 1], path[loop:])
