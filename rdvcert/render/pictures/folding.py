"""Ever coarser ways to put states into boxes, until a graph is small enough to read.

Every folding is a quotient: each state is in one box, and each step between boxes has an arrow.
The stages merge, in this order:

goal        all states in which the goal is reached
looks       nodes of a zone proof that a box cannot tell apart
swap        states that differ by a swap of the robots
phases      states that differ only in next events, turns and Looks in a row. From here on, steps
            within a box are left out, and a lasso's boxes are merged only for a width
components  boxes that lead to one another; in a proof, by solid arrows
lights      in a proof, boxes with the same lights, as long as no solid arrow then leads up
ranks       in place of the last two: boxes of nearby ranks, into 12 bands; for a width also 9 or 6
distances   in a zone proof, in place of components and lights: boxes with the same lights and range
            of distances; else the same range; else the same lights
fate        in a counterexample, in place of components: boxes that agree on the flag, and on
            whether they can reach a cycle that breaks the same condition as the lasso's; without a
            lasso, on the distance
lasso       for a width, the boxes of the stem and those of the cycle: by their lights, else all
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from rdvcert.explore.components import Components
from rdvcert.explore.graph import Graph
from rdvcert.model.abstraction import Condition, Mark
from rdvcert.render.pictures.sketch import Actor
from rdvcert.render.pictures.space import Space
from rdvcert.spec.algorithm import Span

MOST_BOXES = 60
_MOST_ARROWS = 90
_MOST_WITH_SWAPS = 6
_MOST_WITH_PHASES = 12  # past this, a box for each phase hides more than it shows
_MOST_DETAILED = 36  # past this, a proof reads better by its lights alone
_BANDS = 12, 9, 6


@dataclass(frozen=True)
class Folding:
    space: Space
    box: Sequence[int]
    """For each state, the first state of its box."""
    notes: tuple[str, ...] = ()
    """What was folded, as clauses for the caption."""
    phases: bool = True
    """Whether the states of a box agree on their phases."""
    heaps: Mapping[int, str] = field(default_factory=dict)
    """The boxes that no one state can stand for, and what their states share."""

    @cached_property
    def members(self) -> dict[int, list[int]]:
        members = defaultdict(list)
        for state, box in enumerate(self.box):
            members[box].append(state)
        return dict(members)

    def successors(self, avoids: Condition = None) -> dict[int, list[int]]:
        """For each box, the other boxes that its steps without this mark lead to."""
        targets: dict[int, set[int]] = {box: set() for box in self.members}
        for box, steps in zip(self.box, self.space.steps, strict=True):
            targets[box].update(self.box[s.target] for s in steps if avoids not in s.marks)
        return {box: sorted(each - {box}) for box, each in targets.items()}

    def lowest(self, ranks: Sequence[int]) -> dict[int, int]:
        """Each box's least rank."""
        return {box: min(ranks[s] for s in states) for box, states in self.members.items()}

    def fits(self, boxes: int = MOST_BOXES) -> bool:
        if len(self.members) > (_MOST_WITH_PHASES if self.phases else boxes):
            return False
        targets = (target for each in self.successors().values() for target in each)
        return sum(not self.space.states[target].final for target in targets) <= _MOST_ARROWS

    def merged(self, key: Callable[[int], Hashable], note: str) -> "Folding":
        """Merge the boxes that have one key. The note is kept if any did."""
        first: dict[Hashable, int] = {}
        into = {box: first.setdefault(key(box), box) for box in self.members}
        if len(first) == len(into):
            return self
        return replace(self, box=[into[box] for box in self.box], notes=(*self.notes, note))

    def heaped(
        self,
        key: Callable[[int], Hashable],
        name: Callable[[int], str],
        note: str,
        spare_lasso: bool = True,
    ) -> "Folding":
        """Merge into heaps. The goal's box is spared, and as a rule those of the lasso."""
        lasso = {self.box[state] for state in (*self.space.stem, *self.space.cycle)}
        spared = lasso if spare_lasso else set()
        coarser = self.merged(
            lambda box: box if box in spared or self.space.states[box].final else (key(box),),
            note,
        )
        sizes = Counter(coarser.box[box] for box in self.members)
        heaps = {box: text for box, text in self.heaps.items() if box in sizes}
        return replace(coarser, heaps=heaps | {b: name(b) for b in sizes if sizes[b] > 1})


def unfolded(space: Space) -> Folding:
    return Folding(space, range(len(space.states)))


def fold_proof(space: Space) -> Iterator[Folding]:
    """The finest that can be read, and then coarser ones."""
    for folding in _small_foldings(space):
        if folding.phases and folding.fits():
            yield folding
    # A component that needs no short step has one rank, so its arrows would only run sideways.
    if (by_component := _by_component(folding, Mark.SHORT)).fits(_MOST_DETAILED):
        yield by_component
    if (by_lights := _by_lights(by_component, space.ranks)).fits():
        yield by_lights
    yield from (_by_rank(folding, space.ranks, bands) for bands in _BANDS)


def fold_zones(space: Space) -> Iterator[Folding]:
    """Many nodes differ only in their zones, so that their lights and distances say the most."""
    for folding in _small_foldings(space):
        if folding.fits(_MOST_DETAILED // 3):
            yield folding
    for by_lights in _by_looks(folding):
        if by_lights.fits(_MOST_DETAILED // 2):
            yield by_lights
    yield from (_by_rank(folding, space.ranks, bands) for bands in _BANDS)


def fold_counterexample(space: Space, fate: Callable[[Folding], Folding]) -> Iterator[Folding]:
    """`fate` merges most of what is off the lasso."""
    for folding in _small_foldings(space):
        if folding.fits(_MOST_DETAILED // 2):  # arrows that lead every way take more room
            yield folding
    if (by_component := _by_component(folding, None)).fits():
        yield by_component
    yield (coarse := fate(folding))
    yield _by_part(coarse, lambda box: space.states[box].lights, "those with the same lights")
    yield _by_part(coarse, lambda box: None, "all")


def _by_part(folding: Folding, key: Callable[[int], Hashable], which: str) -> Folding:
    cycle = {folding.box[state] for state in folding.space.cycle}
    lasso = cycle | {folding.box[state] for state in folding.space.stem}
    return folding.heaped(
        lambda box: (box in cycle, key(box)) if box in lasso else box,
        lambda box: "",
        f"of the boxes of the stem, and of the cycle, {which} are merged",
        spare_lasso=False,
    )


def _small_foldings(space: Space) -> Iterator[Folding]:
    """Those that leave a state to stand for each box."""

    def alike(parts: int | None, swapped: bool) -> Callable[[int], Hashable]:
        def key(box: int) -> Hashable:
            place, a, b, final, _ = space.states[box]
            robots = [a[:parts], b[:parts]]
            return place, final, *(sorted(robots) if swapped else robots)

        return key

    states = f"{space.noun}s"
    folding = unfolded(space).merged(
        lambda box: None if space.states[box].final else box,
        f"all {states} at the goal are one box",
    )
    folding = folding.merged(alike(None, False), f"{states} that look alike share a box")
    if len(folding.members) <= _MOST_WITH_SWAPS:
        yield folding
    note = f"{states} that differ by a swap of the robots share a box"
    yield (folding := folding.merged(alike(None, True), note))
    note = f"{states} that differ only in what is scheduled next share a box"
    yield replace(folding.merged(alike(Actor._fields.index("phase"), True), note), phases=False)


def _by_looks(folding: Folding) -> Iterator[Folding]:
    states = folding.space.states
    yield folding.heaped(
        lambda box: (states[box].lights, states[box].place),
        lambda box: "",
        "boxes with the same lights and the same range of distances are merged",
    )
    if any(isinstance(state.place, Span) for state in states):
        note = "boxes with the same range of distances are merged"
        yield folding.heaped(lambda box: states[box].place, lambda box: "", note)
    yield folding.heaped(
        lambda box: states[box].lights, lambda box: "", "boxes with the same lights are merged"
    )


def _by_component(folding: Folding, avoids: Condition) -> Folding:
    successors = folding.successors(avoids)
    graph = Graph(successors, lambda box: ((target, 0) for target in successors[box]))
    graph.grow(len(graph.nodes))
    component = dict(zip(graph.nodes, Components(graph, None).of, strict=True))
    home = {component[folding.box[state]] for state in folding.space.cycle}
    which = "off the lasso, boxes that lead" if home else "boxes whose solid arrows lead"
    return folding.heaped(
        component.__getitem__,
        lambda box: "in the cycle's component" if component[box] in home else "in a component",
        f"{which} to one another (a component) are merged",
    )


def _by_lights(folding: Folding, ranks: Sequence[int]) -> Folding:
    """From the bottom up, a box joins the last heap with its lights, if no arrow then leads up."""
    lowest, successors = folding.lowest(ranks), folding.successors(Mark.SHORT)
    heap: dict[int, int] = {}
    last: dict[Hashable, int] = {}
    for box in sorted(lowest, key=lowest.__getitem__):
        states = (folding.space.states[state] for state in folding.members[box])
        lights = frozenset(state.lights for state in states)
        home = last.get(lights, box)
        below = {heap.get(target, target) for target in successors[box]} - {home}
        if lowest[home] < 0 or any(lowest[target] >= lowest[home] for target in below):
            home = box
        heap[box] = last[lights] = home
    return folding.heaped(
        heap.__getitem__,
        lambda box: "",
        "boxes that show the same lights are merged as far as the order of ranks allows",
    )


def _by_rank(folding: Folding, ranks: Sequence[int], bands: int) -> Folding:
    lowest = folding.lowest(ranks)
    order = {rank: place for place, rank in enumerate(sorted(set(lowest.values())))}
    return folding.heaped(
        lambda box: order[lowest[box]] * bands // len(order),
        lambda box: f"of nearby {folding.space.rank_word}s",
        f"boxes of nearby {folding.space.rank_word}s are merged",
    )


def by_fate(folding: Folding, avoids: Condition) -> Folding:
    space = folding.space
    graph = space.graph()
    risky = graph.ancestors(Components(graph, avoids).fair_nodes())

    def fate(box: int) -> str:
        safe = not any(risky[state] for state in folding.members[box])
        return "with no way to a bad cycle" if safe else "with a way to a bad cycle"

    return folding.heaped(
        lambda box: (fate(box), space.states[box].place),
        fate,
        "off the lasso, boxes are merged by whether the robots are at one point and whether "
        "a bad cycle, one that breaks the same condition as the lasso's, can be reached",
    )


def by_place(folding: Folding) -> Folding:
    return folding.heaped(
        lambda box: folding.space.states[box].place,
        lambda box: "off the execution",
        "off the execution, boxes are merged by the distance",
    )
