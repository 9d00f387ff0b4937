"""How real robots, at integer points of a line, can follow one abstract step.

The points are A's origin, position and target, then B's. Only a few places are tried for seeing
or stopping a mover: where it is, halfway, its target, and the other robot's position or target.
"""

from math import gcd

from rdvcert.model.abstraction import Flag, Mark, Pending, State
from rdvcert.model.control import Arrive, Look
from rdvcert.model.system import Step, System
from rdvcert.spec.algorithm import Move

Points = tuple[int, ...]

ZOOM = 4
"""A step halves twice at most, so its results are integers after zooming in by this much."""


def normal_form(points: Points) -> Points:
    """The same for all configurations that differ by scale, shift or mirroring."""
    shifted = [x - points[0] for x in points]
    unit = gcd(*shifted) or 1
    if shifted < [0] * len(points):
        unit = -unit
    return tuple([x // unit for x in shifted])


def start_points(state: State) -> list[Points]:
    b = 0 if state.flag is Flag.SAME else 2

    def targets(pending: Pending, origin: int) -> list[int]:
        return [origin] if pending is Pending.STAY else [origin, *range(-2, 5)]

    return [
        normal_form((0, 0, target_a, b, b, target_b))
        for target_a in targets(state.a.pending, 0)
        for target_b in targets(state.b.pending, b)
    ]


def follow(system: System, state: State, step: Step, points: Points) -> list[tuple[Points, bool]]:
    """The zoomed points after each way to take the step, and whether it cuts a move short."""
    ways = [(tuple([x * ZOOM for x in points]), False)]
    for motion in step.motions:
        robot = motion.robot
        if isinstance(motion, Look):
            ways = [(after, cut) for now, cut in ways for after in _look(now, motion)]
        elif isinstance(motion, Arrive):
            ways = [
                (_with(now, robot, (stop, stop, stop)), cut or stop != now[3 * robot + 2])
                for now, cut in ways
                for stop in _stops(now, robot, system.settings.rigid)
            ]
        else:
            ways = [
                (_with(now, robot, (stop, stop, stop)), cut)
                for now, cut in ways
                for stop in _places(now, robot)[: None if motion.under_way else 1]
            ]
    # A move that is cut short bears the mark only if it was exact.
    short = Mark.SHORT in step.marks
    first = state.b if step.motions and step.motions[0].robot else state.a
    exact = first.pending in (Pending.HALF, Pending.OTHER)
    return [
        (after, cut)
        for after, cut in ways
        if (after[0] == after[3]) == (step.state.flag is Flag.SAME)
        and (cut == short or (cut and not exact))
    ]


def _with(points: Points, robot: int, own: Points) -> Points:
    return points[:3] + own if robot else own + points[3:]


def _places(points: Points, robot: int) -> list[int]:
    """The places to try on a robot's way, from where it is to its target."""
    position, target = points[3 * robot + 1], points[3 * robot + 2]
    if position == target:
        return [position]
    low, high = sorted((position, target))
    peer = 3 - 3 * robot
    landmarks = (x for x in points[peer + 1 : peer + 3] if low < x < high)
    return list(dict.fromkeys((position, target, (position + target) // 2, *landmarks)))


def _look(points: Points, look: Look) -> list[Points]:
    robot, moving, gathered, move = look.robot, look.under_way, look.gathered, look.move
    me = points[3 * robot + 1]
    origin, position, target = points[3 - 3 * robot : 6 - 3 * robot]
    places = _places(points, 1 - robot) if moving else [position]
    if move is Move.STAY and (position == me) == gathered:
        places = [position]  # seeing it farther on would only leave the adversary less room
    after: list[Points] = []
    for place in places:
        if (place == me) == gathered:
            aim = me if move is Move.STAY else place if move is Move.M2O else (me + place) // 2
            mine, theirs = (me, me, aim), (origin, place, target)
            after.append(theirs + mine if robot else mine + theirs)
    return after


def _stops(points: Points, robot: int, rigid: bool) -> list[int]:
    origin, _, target = points[3 * robot : 3 * robot + 3]
    if rigid:
        return [target]
    return [target, *(x for x in _places(points, robot) if x not in (origin, target))]
