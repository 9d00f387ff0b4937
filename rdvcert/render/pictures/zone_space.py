"""The nodes of a zone proof as a graph to draw."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache

from rdvcert.certificate.notation import control_text
from rdvcert.certificate.zones.types import ZoneProof
from rdvcert.certificate.zones.verifier import ZoneGraph
from rdvcert.explore.components import Components
from rdvcert.linear.inequalities import Form, Inequality, implies, impossible, whole
from rdvcert.model.abstraction import UNMARKED, Flag, Mark, Pending
from rdvcert.model.zones import Line, Stance, Zone, widened
from rdvcert.render.claims import stance_text
from rdvcert.render.pictures.sketch import MOVING, Place, Sketch, hull, place_of, ranges, sketch
from rdvcert.render.pictures.space import FINAL, Limit, Space, Transition
from rdvcert.spec.algorithm import Span

_SHORT = frozenset({Mark.SHORT})
_WAYS: tuple[Form, Form] = ((0, 1, 0, 0), (0, 0, -1, 1))  # from each robot to its target


def zone_space(line: Line, parts: Mapping[Stance, ZoneProof], limit: Limit) -> Space:
    """One more state, the last, stands for all final nodes, which a proof does not list.

    A step counts as short if a robot aims further than δ, for that is when its stop is picked.
    The proof's own ranks are functions, so the heights of the components take their place.
    """
    goal = sum(len(proof.nodes) for proof in parts.values())
    limit.check(goal + 1)
    states: list[Sketch] = []
    roots: list[int] = []
    steps: list[dict[Transition, None]] = [{} for _ in range(goal + 1)]
    for stance, proof in parts.items():
        graph, first = ZoneGraph(line.in_stance(stance), proof), len(states)
        states += _sketches(line, stance, proof)
        roots += (first + root for root in graph.roots())
        for source, turn, passage, target in graph.steps():
            far = any(piece.verb == "aims" and piece.sign for piece in passage.case.pieces)
            end = goal if target is None else first + target
            steps[first + source][Transition(end, turn.script, _SHORT if far else UNMARKED)] = None
    final = sketch(line, next(line.starts()), Flag.SAME, (Pending.STAY, Pending.STAY), "the goal")
    states.append(final._replace(final=True))
    space = Space(states, list(map(list, steps)), frozenset(roots), zoned=True)
    components = Components(space.graph(), Mark.SHORT)
    return replace(space, ranks=[*(components.heights[c] for c in components.of[:goal]), FINAL])


def _sketches(line: Line, stance: Stance, proof: ZoneProof) -> Iterator[Sketch]:
    """With own units, distances count in the smaller."""
    spans = ranges(line)
    where = f", where {stance_text(stance, line.framing)}" if line.framing else ""

    @cache
    def geometry(number: int) -> tuple[Place, tuple[str, str]]:
        zone = proof.zones[number]
        met = [span for span in spans if _meets(zone, span, stance.width)] or spans
        a, b = (Pending.STAY if _is_zero(zone, way, stance.width) else MOVING for way in _WAYS)
        return place_of(hull(met[0], met[-1])), (a, b)

    for control, zone, *_ in proof.nodes:
        name = f"{control_text(control)} in zone {zone}{where}"
        yield sketch(line, control, *geometry(zone), name)._replace(final=False)


def _meets(zone: Zone, span: Span, width: int) -> bool:
    """Whether the robots can be this far apart, with B on either side."""
    for side in (1, -1):
        bounds = [Inequality(whole((-span.low, 0, side, 0)), not span.has_low)]
        if span.high is not None:
            bounds.append(Inequality(whole((span.high, 0, -side, 0)), not span.has_high))
        if not impossible([*zone, *widened(tuple(bounds), width)]):
            return True
    return False


def _is_zero(zone: Zone, form: Form, width: int) -> bool:
    bounds = tuple(Inequality(tuple(sign * x for x in form), False) for sign in (1, -1))
    return all(implies(zone, bound) for bound in widened(bounds, width))
