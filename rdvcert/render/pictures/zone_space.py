"""The nodes of a zone proof as a graph to draw."""

from dataclasses import replace
from functools import cache

from rdvcert.certificate.notation import control_text
from rdvcert.certificate.zones.types import ZoneProof
from rdvcert.certificate.zones.verifier import ZoneGraph
from rdvcert.explore.components import Components
from rdvcert.linear.inequalities import Form, Inequality, implies, impossible, whole
from rdvcert.model.abstraction import UNMARKED, Flag, Mark, Pending
from rdvcert.model.zones import Line, Zone
from rdvcert.render.pictures.sketch import MOVING, Place, hull, place_of, ranges, sketch
from rdvcert.render.pictures.space import FINAL, Limit, Space, Transition
from rdvcert.spec.algorithm import Span

_SHORT = frozenset({Mark.SHORT})
_WAYS: tuple[Form, Form] = ((0, 1, 0, 0), (0, 0, -1, 1))  # from each robot to its target


def zone_space(line: Line, proof: ZoneProof, limit: Limit) -> Space:
    """One more state, the last, stands for all final nodes, which a proof does not list.

    A step counts as short if a robot aims further than δ, for that is when its stop is picked.
    The proof's own ranks are functions, so the heights of the components take their place.
    """
    limit.check(len(proof.nodes) + 1)
    graph, spans, goal = ZoneGraph(line, proof), ranges(line), len(proof.nodes)

    @cache
    def geometry(number: int) -> tuple[Place, tuple[str, str]]:
        zone = proof.zones[number]
        met = [span for span in spans if _meets(zone, span)] or spans
        a, b = (Pending.STAY if _is_zero(zone, way) else MOVING for way in _WAYS)
        return place_of(hull(met[0], met[-1])), (a, b)

    states = [
        sketch(line, control, *geometry(zone), f"{control_text(control)} in zone {zone}")
        for control, zone, *_ in proof.nodes
    ]
    final = sketch(line, next(line.starts()), Flag.SAME, (Pending.STAY, Pending.STAY), "the goal")
    steps: list[dict[Transition, None]] = [{} for _ in range(goal + 1)]
    for source, turn, passage, target in graph.steps():
        far = any(piece.verb == "aims" and piece.sign for piece in passage.case.pieces)
        marks = _SHORT if far else UNMARKED
        steps[source][Transition(goal if target is None else target, turn.script, marks)] = None
    states = [*(state._replace(final=False) for state in states), final._replace(final=True)]
    space = Space(states, list(map(list, steps)), frozenset(graph.roots()), zoned=True)
    components = Components(space.graph(), Mark.SHORT)
    return replace(space, ranks=[*(components.heights[c] for c in components.of[:goal]), FINAL])


def _meets(zone: Zone, span: Span) -> bool:
    """Whether the robots can be this far apart, with B on either side."""
    for side in (1, -1):
        bounds = [Inequality(whole((-span.low, 0, side, 0)), not span.has_low)]
        if span.high is not None:
            bounds.append(Inequality(whole((span.high, 0, -side, 0)), not span.has_high))
        if not impossible([*zone, *bounds]):
            return True
    return False


def _is_zero(zone: Zone, form: Form) -> bool:
    return all(implies(zone, Inequality(tuple(s * x for x in form), False)) for s in (1, -1))
