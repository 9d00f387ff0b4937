"""From a transition system to a verdict with its evidence."""

from dataclasses import dataclass, replace
from functools import cache

from rdvcert.certificate.claims import Evidence, Verdict
from rdvcert.certificate.counterexample.types import Arrow, Counterexample, Execution, Lasso
from rdvcert.certificate.ranking.types import Proof
from rdvcert.explore.components import Components
from rdvcert.explore.exact import Hopeless, find_execution
from rdvcert.explore.graph import LABEL_BITS, Graph, label_of
from rdvcert.explore.limits import DEFAULT_LIMITS, Limits, Progress
from rdvcert.explore.obstacle import Obstacle, TooLarge
from rdvcert.explore.packed import Stepper, pack, unpack
from rdvcert.model.abstraction import Mark
from rdvcert.model.control import Controls
from rdvcert.model.schedulers import Event
from rdvcert.model.settings import Model
from rdvcert.model.system import System

_REPORT_EVERY = 50_000


@dataclass(frozen=True)
class Decision:
    verdict: Verdict
    evidence: Evidence
    states: int
    """How many reachable states are not final. With zones, the nodes that were explored."""
    obstacle: Obstacle | None = None
    """Why the verdict is `undecided`, if it is."""


def decide(
    controls: Controls, limits: Limits = DEFAULT_LIMITS, progress: Progress | None = None
) -> Decision:
    """By the finite abstraction where it can tell, and otherwise by zones."""
    if controls.measures or controls.settings.model is Model.ZONES:
        return _decide_by_zones(controls, limits, progress)

    @cache
    def zones() -> Decision:
        try:
            return _decide_by_zones(controls, limits, progress)
        except TooLarge as error:
            return Decision(Verdict.UNDECIDED, Counterexample(None, None), 0, error.obstacle)

    def hopeless() -> bool:
        in_mid_cycle = controls.settings.start_phases() != [Event.LOOK]
        sound = controls.settings.model is Model.SOUND
        return in_mid_cycle and sound and zones().obstacle is Obstacle.START

    finite = decide_finitely(System.like(controls), limits, progress, hopeless)
    if finite.verdict is not Verdict.UNDECIDED:
        return finite
    if zones().verdict is not Verdict.UNDECIDED:
        return zones()
    if zones().obstacle is Obstacle.EXHAUSTED:
        return finite  # which may still have run out of budget
    return replace(finite, obstacle=zones().obstacle)


def _decide_by_zones(controls: Controls, limits: Limits, progress: Progress | None) -> Decision:
    from rdvcert.explore.zones.decision import decide_by_zones  # most checks never need it
    from rdvcert.model.zones import Line

    found, nodes = decide_by_zones(Line.like(controls), limits, progress)
    if isinstance(found, Obstacle):
        return Decision(Verdict.UNDECIDED, Counterexample(None, None), nodes, found)
    if isinstance(found, Execution):
        return Decision(Verdict.FAILS, Counterexample(None, found), nodes)
    return Decision(Verdict.GATHERS, found, nodes)


def decide_finitely(
    system: System,
    limits: Limits = DEFAULT_LIMITS,
    progress: Progress | None = None,
    hopeless: Hopeless | None = None,
) -> Decision:
    graph = reachable(system, limits.max_states, progress)
    states, rankings = len(graph.nodes), []
    for condition in system.abstraction.conditions:
        components = Components(graph, condition)
        if components.has_fair_cycle:
            return _refutation(system, components, limits.budget, hopeless)
        rankings.append(components.ranking())
    proof = Proof(tuple(map(unpack, graph.nodes)), tuple(rankings))
    return Decision(Verdict.GATHERS, proof, states)


def _refutation(
    system: System, components: Components[int], budget: int, hopeless: Hopeless | None
) -> Decision:
    """What comes of a fair cycle of the finite abstraction."""
    states = len(components.graph.nodes)
    # With no fair cycle that avoids short steps, complete moves cannot go on for ever.
    # The search for them is free to pick the distance, so it cannot serve a fixed one.
    hopeful = components.avoids is Mark.SHORT and system.settings.distance is None
    found = find_execution(system, components, budget, hopeless) if hopeful else Obstacle.EXHAUSTED
    if isinstance(found, Counterexample):
        return Decision(Verdict.FAILS, found, states)
    abstract = Counterexample(_lasso(system, components), None)
    if system.settings.model is Model.SOUND:
        return Decision(Verdict.UNDECIDED, abstract, states, found)
    return Decision(Verdict.FAILS, abstract, states)


def reachable(system: System, max_states: int, progress: Progress | None = None) -> Graph[int]:
    """The graph of the reachable states that are not final, as packed codes."""
    too_many = Limits(max_states).too_many_states()
    # A `complete` start with many colors is past the limit before any step is taken.
    starts = len(system.settings.start_colors(system.colors)) * len(system.start_robots(0)) ** 2
    if starts > max_states:
        raise too_many
    roots = (pack(state) for state in system.initial() if not system.is_final(state))
    graph = Graph(roots, Stepper(system).successors)
    while True:
        graph.grow(min(max_states, len(graph.nodes) + _REPORT_EVERY))
        if len(graph.nodes) > max_states:
            raise too_many
        if graph.complete:
            return graph
        if progress:
            progress(f"{len(graph.nodes):,} states")


def _lasso(system: System, components: Components[int]) -> Lasso:
    root, stem, cycle = components.lasso()
    codes = components.graph.nodes
    state = start = unpack(codes[root])
    arrows = []
    for edge in stem + cycle:
        after, label = unpack(codes[edge >> LABEL_BITS]), edge % (1 << LABEL_BITS)
        script = next(
            step.script
            for step in system.steps(state)
            if step.state == after and label_of(step.script, step.marks) == label
        )
        arrows.append(Arrow(script, state := after))
    return Lasso(components.avoids, start, tuple(arrows[: len(stem)]), tuple(arrows[len(stem) :]))
