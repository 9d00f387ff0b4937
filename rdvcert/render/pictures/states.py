"""The `states` view: the state graph, with a proof's ranks or a counterexample's lasso."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby, pairwise

from rdvcert.certificate.notation import state_text
from rdvcert.certificate.types import Certificate, Proof
from rdvcert.model.abstraction import Mark, State
from rdvcert.model.schedulers import Script
from rdvcert.model.settings import Model
from rdvcert.render.pictures.cards import CYCLE, EXIT, STEM, Cards, Role, card
from rdvcert.render.pictures.diagram import Diagram, Edge, Node
from rdvcert.render.pictures.figure import Figure, Key, arrow_key, counted, verdict_figure
from rdvcert.render.pictures.folding import Folding, fold_counterexample, fold_proof, unfolded
from rdvcert.render.pictures.shapes import MUTED, Shape, Stroke, label
from rdvcert.render.pictures.space import Space, Transition

_STEP = Stroke("#6b7585", 1)
_SHORT = Stroke("#98a1b0", 1, "4 3")
_MEANINGS = {
    _STEP: "step",
    _SHORT: "step with a move cut short",
    STEM: "step of the stem",
    CYCLE: "step of the cycle",
}
_WEIGHTS = {CYCLE: 12, STEM: 12, _STEP: 2, _SHORT: 1}
_MOST_LABELLED = 30  # arrows; in a larger graph, most of those into gathered states are marks
_GATHERED = -1  # the rank that puts gathered states below all others

Link = tuple[int, int]
Steps = list[tuple[int, Transition]]
"""Steps, each with the state that it leaves."""


def states_figure(certificate: Certificate, space: Space, full: bool) -> Figure:
    evidence = certificate.evidence
    ranks = _ranks(space, evidence) if isinstance(evidence, Proof) else []
    if full:
        folding = unfolded(space)
    elif isinstance(evidence, Proof):
        folding = fold_proof(space, ranks)
    else:
        folding = fold_counterexample(space, evidence.lasso.avoids)
    lowest = folding.lowest(ranks) if ranks else {}
    graph = _StateGraph(folding, Cards.of(certificate, folding.phases), lowest, full)
    caption = graph.caption()
    if ranks and certificate.settings.model is Model.PUBLISHED:
        caption += " The published abstraction is unsound: real robots may still fail."
    return verdict_figure(certificate, graph.diagram(), graph.legend(), caption)


def _ranks(space: Space, proof: Proof) -> list[int]:
    rank = dict(zip(proof.states, proof.rankings[0].ranks, strict=True))
    return [_GATHERED if state.gathered else rank[state] for state in space.states]


def _whole(steps: Steps) -> set[Script]:
    """The scripts of the steps that cut no move short."""
    return {step.script for _, step in steps if Mark.SHORT not in step.marks}


@dataclass(frozen=True)
class _StateGraph:
    folding: Folding
    cards: Cards
    lowest: dict[int, int]
    """Each box's least rank in a proof's first ranking. Empty for a counterexample."""
    full: bool

    def state(self, box: int) -> State:
        return self.folding.space.states[box]

    @cached_property
    def lasso(self) -> dict[Link, Stroke]:
        space, box = self.folding.space, self.folding.box
        parts = ((space.stem, STEM), (space.cycle, CYCLE))
        return {(box[a], box[b]): stroke for path, stroke in parts for a, b in pairwise(path)}

    @cached_property
    def links(self) -> dict[Link, Steps]:
        folding, links = self.folding, defaultdict(list)
        for state, steps in enumerate(folding.space.steps):
            for step in steps:
                links[folding.box[state], folding.box[step.target]].append((state, step))
        # A step within a box is drawn if boxes tell phases apart, or if it is all of the cycle.
        cycle = {folding.box[state] for state in folding.space.cycle}
        return {
            (source, target): steps
            for (source, target), steps in links.items()
            if source != target or folding.phases or cycle == {source}
        }

    @property
    def labelled(self) -> bool:
        return self.folding.phases and len(self.links) <= _MOST_LABELLED

    @cached_property
    def onward(self) -> dict[int, list[int]]:
        """Where each box's solid arrows lead."""
        return self.folding.successors(Mark.SHORT)

    @cached_property
    def exits(self) -> set[int]:
        """The boxes whose arrow to the gathered box is a mark, for it would cross the picture."""
        if self.full or len(self.links) <= _MOST_LABELLED:
            return set()
        sources = [source for source, target in self.links if self.state(target).gathered]
        drawn = [source for source in sources if len(self.onward[source]) == 1]
        return set(sources).difference(drawn or sources[-1:])

    @cached_property
    def arrows(self) -> dict[Link, Stroke]:
        return {
            link: self.lasso.get(link, _STEP if _whole(steps) else _SHORT)
            for link, steps in self.links.items()
            if not (link[0] in self.exits and self.state(link[1]).gathered)
        }

    def role(self, box: int) -> Role:
        strokes = {stroke for link, stroke in self.lasso.items() if box in link}
        if strokes:
            return Role.CYCLE if CYCLE in strokes else Role.STEM
        return Role.GATHERED if self.state(box).gathered else Role.PLAIN

    @cached_property
    def rows(self) -> list[list[int]]:
        """Boxes by falling rank. Ranks share a row as long as no solid arrow joins them."""
        rows: list[list[int]] = []
        below: set[int] = set()
        falling = sorted(self.lowest, key=self.lowest.__getitem__, reverse=True)
        for rank, group in groupby(falling, self.lowest.__getitem__):
            boxes = list(group)
            if not rows or rank == _GATHERED or not below.isdisjoint(boxes):
                rows.append([])
                below = set()
            rows[-1] += boxes
            below.update(target for box in boxes for target in self.onward[box])
        return rows

    def diagram(self) -> Diagram:
        rows, names = self.rows, [self._row_name(row) for row in self.rows]
        if self.full and not rows:  # left to itself, Graphviz would make hundreds of rows
            rows = self.folding.space.layers()
            names = [f"{counted(distance, 'step')} in" for distance in range(len(rows))]
        level = {box: index for index, row in enumerate(rows) for box in row}
        number = {box: index for index, box in enumerate(self.folding.members)}
        nodes = [self._node(box, level.get(box)) for box in number]
        edges = [
            Edge(number[a], number[b], stroke, self._label((a, b), stroke), _WEIGHTS[stroke])
            for (a, b), stroke in self.arrows.items()
        ]
        return Diagram(nodes, edges, names)

    def _is_goal(self, box: int) -> bool:
        return self.state(box).gathered and not self.full

    def _node(self, box: int, level: int | None) -> Node:
        states = [self.state(member) for member in self.folding.members[box]]
        tooltip = f"{counted(len(states), 'state')}, such as " if states[1:] else ""
        if self._is_goal(box):
            face = label("gathered", 12, bold=True)
        elif box in self.folding.heaps:
            face = self.cards.heap_face(states, self.folding.heaps[box])
        else:
            face = self.cards.face(states[0])
        initial = box in self.folding.space.initial and not self._is_goal(box)
        shape = card(face, self.role(box), initial, box in self.exits)
        return Node(shape, tooltip + state_text(states[0]), level)

    def _label(self, link: Link, stroke: Stroke) -> Shape | None:
        if not self.labelled:
            return None
        # A box shows one state, so only the steps of that state name its robots rightly.
        scripts = {step.script for state, step in self.links[link] if state == link[0]}
        color = stroke.color if link in self.lasso else MUTED
        return self.cards.step_label(scripts, self._aside(link), color)

    def _aside(self, link: Link) -> set[Script]:
        """The short steps on a solid arrow. Unmarked, they would make a loop pass for fair."""
        steps = [(state, step) for state, step in self.links[link] if state == link[0]]
        whole = _whole(steps)
        return {step.script for _, step in steps} - whole if whole else set()

    def _row_name(self, row: Sequence[int]) -> str:
        high, low = self.lowest[row[0]], self.lowest[row[-1]]
        if high == _GATHERED:
            return "goal"
        return f"rank {high}" if high == low else f"rank {high}–{low}"

    def legend(self) -> list[Key]:
        members, heaps = self.folding.members, self.folding.heaps
        keys = self.cards.keys(
            [self.state(box) for box in members if box not in heaps and not self._is_goal(box)],
            [[self.state(state) for state in members[box]] for box in heaps],
            set(map(self.role, members)),
        )
        used = set(self.arrows.values())
        keys += [arrow_key(stroke, text) for stroke, text in _MEANINGS.items() if stroke in used]
        if self.exits:
            keys.append(Key(EXIT, "has a step into a gathered state"))
        if self.labelled:
            keys += self.cards.step_keys()
            if any(map(self._aside, self.arrows)):
                keys.append(Key(label("( )", 10, MUTED), "only with a move cut short"))
        return keys

    def caption(self) -> str:
        folding, count = self.folding, self.folding.space.open_states
        size = f"{counted(count, 'reachable state')} that {'is' if count == 1 else 'are'}"
        boxes = counted(len(folding.members), "box")
        goal = ", and the gathered ones," if count < len(folding.box) else ","
        folded = f"Folded: {'; '.join(folding.notes)}." if folding.notes else "Nothing is folded."
        point = self._rank_order() if self.lowest else self._lasso_size()
        if not folding.phases:
            folded += " Steps within a box are left out."
        return f"The {size} not gathered{goal} in {boxes}. {point} {folded}"

    def _lasso_size(self) -> str:
        space = self.folding.space
        stem = f"a stem of {counted(len(space.stem) - 1, 'step')} and " if space.stem[1:] else ""
        cycle = counted(len(space.cycle) - 1, "step")
        return f"The lasso, {stem}a fair cycle of {cycle}, never reaches a gathered state."

    def _rank_order(self) -> str:
        dashed = _SHORT in self.arrows.values()
        arrow = "solid arrow" if dashed else "arrow"
        text = "Boxes stand at the least rank of their states in the proof's first ranking"
        if any(self.lowest[a] < self.lowest[b] for a in self.onward for b in self.onward[a]):
            text += f"; no {arrow} leads up, except where a box holds states of several ranks."
        else:
            text += f", and no {arrow} leads up."
        return text + (" The second ranking covers executions with dashed ones." if dashed else "")
