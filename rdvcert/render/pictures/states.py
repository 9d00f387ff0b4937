"""The `states` view: the state graph, with a proof's ranks or a counterexample's lasso."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import groupby, pairwise

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.certificate.ranking.types import Proof
from rdvcert.model.abstraction import Mark
from rdvcert.model.schedulers import ROBOTS, SCRIPTS, Script
from rdvcert.render.claims import counted, goal_word
from rdvcert.render.pictures.captions import states_caption
from rdvcert.render.pictures.cards import CYCLE, EXIT, STEM, Cards, Role, card
from rdvcert.render.pictures.diagram import Diagram, Edge, Node
from rdvcert.render.pictures.figure import Figure, Key, arrow_key, verdict_figure
from rdvcert.render.pictures.folding import (
    Folding,
    by_fate,
    by_place,
    fold_counterexample,
    fold_proof,
    fold_zones,
    unfolded,
)
from rdvcert.render.pictures.shapes import MUTED, Shape, Stroke, label
from rdvcert.render.pictures.sketch import Sketch
from rdvcert.render.pictures.space import FINAL, Space, Transition
from rdvcert.render.pictures.stack import stack_layout

_STEP = Stroke("#6b7585", 1)
_SHORT = Stroke("#98a1b0", 1, "4 3")
_MEANINGS = {
    _STEP: "step",
    _SHORT: "step with a move cut short",
    STEM: "step of the stem",
    CYCLE: "step of the cycle",
}
_FAR = "step that aims further than δ, so that the move may be cut short"
_WEIGHTS = {CYCLE: 12, STEM: 12, _STEP: 2, _SHORT: 1}
_MOST_LABELLED = 30  # arrows; in a larger graph, most of those into gathered states are marks

Link = tuple[int, int]
Steps = list[tuple[int, Transition]]
"""Steps, each with the state that it leaves."""


def states_figures(
    certificate: Certificate, space: Space, full: bool, room: float | None
) -> Iterator[Figure]:
    """The most detailed first. With a room to keep to, each folding is tried in several layouts."""
    tried = None
    for folding in [unfolded(space)] if full else foldings(certificate, space):
        if (folding.box, folding.phases) == tried:
            continue
        tried = folding.box, folding.phases
        cards = Cards.of(certificate, folding.phases, space.noun)
        graph = _StateGraph(folding, cards, full)
        layouts = [graph]
        if room and not full:
            tight = replace(graph, cards=replace(cards, samples=2), tight=True)
            layouts += [tight, replace(tight, stacked_in=room)]
        for graph in layouts:
            caption = states_caption(certificate, folding, _SHORT in graph.arrows.values())
            yield verdict_figure(certificate, graph.diagram(), graph.legend(), caption)


def foldings(certificate: Certificate, space: Space) -> Iterator[Folding]:
    evidence = certificate.evidence
    if not isinstance(evidence, Counterexample):
        return (fold_proof if isinstance(evidence, Proof) else fold_zones)(space)
    fate = partial(by_fate, avoids=evidence.lasso.avoids) if evidence.lasso else by_place
    return fold_counterexample(space, fate)


def _swapped(step: Transition) -> Transition:
    """The same step by the other robot. One of both robots stays as it is."""
    robot, events = step.script.name.split(":", 1)
    other = ROBOTS[1 - ROBOTS.index(robot)]
    return step._replace(script=SCRIPTS.get(f"{other}:{events}", step.script))


def _whole(steps: Steps) -> set[Script]:
    """The scripts of the steps that cut no move short."""
    return {step.script for _, step in steps if Mark.SHORT not in step.marks}


@dataclass(frozen=True)
class _StateGraph:
    folding: Folding
    cards: Cards
    full: bool
    tight: bool = False
    """Whether to save width: rows have short names, and most arrows to the goal are marks."""
    stacked_in: float | None = None
    """The room for one column of boxes, if that is the layout."""

    @cached_property
    def lowest(self) -> dict[int, int]:
        """Each box's least rank. Empty for a counterexample."""
        ranks = self.folding.space.ranks
        return self.folding.lowest(ranks) if ranks else {}

    def state(self, box: int) -> Sketch:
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
        return self.folding.phases and len(self.links) <= _MOST_LABELLED and not self.stacked_in

    @cached_property
    def onward(self) -> dict[int, list[int]]:
        """Where each box's solid arrows lead."""
        return self.folding.successors(Mark.SHORT)

    @cached_property
    def exits(self) -> set[int]:
        """The boxes whose arrow to the gathered box is a mark, for it would cross the picture."""
        if self.full or (len(self.links) <= _MOST_LABELLED and not self.tight):
            return set()
        sources = [source for source, target in self.links if self.state(target).final]
        drawn = [source for source in sources if len(self.onward[source]) == 1]
        return set(sources).difference(drawn or sources[-1:])

    @cached_property
    def arrows(self) -> dict[Link, Stroke]:
        return {
            link: self.lasso.get(link, _STEP if _whole(steps) else _SHORT)
            for link, steps in self.links.items()
            if not (link[0] in self.exits and self.state(link[1]).final)
        }

    def role(self, box: int) -> Role:
        strokes = {stroke for link, stroke in self.lasso.items() if box in link}
        if strokes:
            return Role.CYCLE if CYCLE in strokes else Role.STEM
        return Role.GATHERED if self.state(box).final else Role.PLAIN

    @cached_property
    def rows(self) -> list[list[int]]:
        """Boxes by falling rank. Ranks share a row as long as no solid arrow joins them."""
        rows: list[list[int]] = []
        below: set[int] = set()
        falling = sorted(self.lowest, key=self.lowest.__getitem__, reverse=True)
        for rank, group in groupby(falling, self.lowest.__getitem__):
            boxes = list(group)
            if not rows or rank == FINAL or not below.isdisjoint(boxes):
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
        order = self._order() if self.stacked_in else self.folding.members
        if self.stacked_in and rows:
            rows, names = [[box] for box in order], [self._row_name([box]) for box in order]
        level = {box: index for index, row in enumerate(rows) for box in row}
        number = {box: index for index, box in enumerate(order)}
        nodes = [self._node(box, level.get(box)) for box in number]
        edges = [
            Edge(number[a], number[b], stroke, self._label((a, b), stroke), _WEIGHTS[stroke])
            for (a, b), stroke in self.arrows.items()
        ]
        diagram = Diagram(nodes, edges, names)
        if self.stacked_in:
            room = self.stacked_in - diagram.frame
            return replace(diagram, layout=stack_layout(nodes, edges, room))
        return diagram

    def _order(self) -> list[int]:
        """By falling rank, or else the lasso first and the goal last."""
        space, boxes = self.folding.space, self.folding.members
        lasso = (self.folding.box[state] for state in (*space.stem, *space.cycle))
        rest = sorted(boxes, key=lambda box: (self.state(box).final, -self.lowest.get(box, 0)))
        return list(dict.fromkeys((*lasso, *rest)))

    def _is_goal(self, box: int) -> bool:
        return self.state(box).final and not self.full

    def _node(self, box: int, level: int | None) -> Node:
        states = [self.state(member) for member in self.folding.members[box]]
        tooltip = f"{counted(len(states), self.cards.noun)}, such as " if states[1:] else ""
        if self._is_goal(box):
            face = label(goal_word(self.cards.settings), 12, bold=True)
        elif box in self.folding.heaps:
            face = self.cards.heap_face(states, self.folding.heaps[box])
        else:
            face = self.cards.face(states[0])
        initial = box in self.folding.space.initial and not self._is_goal(box)
        shape = card(face, self.role(box), initial, box in self.exits)
        return Node(shape, tooltip + states[0].name, level)

    def _label(self, link: Link, stroke: Stroke) -> Shape | None:
        if not self.labelled:
            return None
        scripts = {step.script for _, step in self._as_shown(link)}
        color = stroke.color if link in self.lasso else MUTED
        return self.cards.step_label(scripts, self._aside(link), color)

    def _as_shown(self, link: Link) -> Steps:
        """A link's steps, with the robots named as in the box that they leave."""
        shown = self.state(link[0]).a
        return [
            (state, step if self.state(state).a == shown else _swapped(step))
            for state, step in self.links[link]
        ]

    def _aside(self, link: Link) -> set[Script]:
        """The short steps on a solid arrow. Unmarked, they would make a loop pass for fair."""
        whole = _whole(steps := self._as_shown(link))
        return {step.script for _, step in steps} - whole if whole else set()

    def _row_name(self, row: Sequence[int]) -> str:
        high, low = self.lowest[row[0]], self.lowest[row[-1]]
        if high == FINAL:
            return "goal"
        span = str(high) if high == low else f"{high}–{low}"
        return span if self.tight else f"{self.folding.space.rank_word} {span}"

    def legend(self) -> list[Key]:
        members, heaps = self.folding.members, self.folding.heaps
        keys = self.cards.keys(
            [self.state(box) for box in members if box not in heaps and not self._is_goal(box)],
            [[self.state(state) for state in members[box]] for box in heaps],
            set(map(self.role, members)),
        )
        used = set(self.arrows.values())
        meanings = _MEANINGS | ({_SHORT: _FAR} if self.folding.space.zoned else {})
        keys += [arrow_key(stroke, text) for stroke, text in meanings.items() if stroke in used]
        if self.tight and self.lowest:
            keys.append(Key(label("n", 10, MUTED), self.folding.space.rank_word))
        if self.exits:
            keys.append(Key(EXIT, "has a step into the goal"))
        if self.labelled:
            keys += self.cards.step_keys()
            if any(map(self._aside, self.arrows)):
                keys.append(
                    Key(
                        label("( )", 10, MUTED),
                        "only with a move that is or may be cut short"
                        if self.folding.space.zoned
                        else "only with a move cut short",
                    )
                )
        return keys
