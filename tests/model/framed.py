"""Two judges of verdicts about frames that know nothing of stances or of the fourth coordinate:
robots in the plane, and plain tables for one fixed ratio of units."""

from dataclasses import dataclass, fields
from fractions import Fraction
from itertools import product

from rdvcert.explore.decision import decide
from rdvcert.explore.limits import Limits
from rdvcert.model.control import Controls
from rdvcert.model.settings import Model, Settings
from rdvcert.spec.algorithm import Action, Length, Observation, Side, bands, observations
from tests.model.plane import HEADING, Axes, Plane, Real, between, distance

# The x axis may be square to the robots' line, and then y decides.
_SLANTS = ((1, 0), (0, 1), HEADING, (HEADING[1], -HEADING[0]), (Fraction(5, 13), Fraction(-12, 13)))
ORIENTATIONS = [
    ((way * x, way * y), hand) for (x, y), way, hand in product(_SLANTS, (1, -1), (1, -1))
]
_UNITS = [Fraction(text) for text in ("1/2", "1", "1", "3/2", "2", "5")]


def facing_of(axes):
    return 1 if axes.side((0, 0), HEADING) is Side.RIGHT else -1


def along(point):
    return point[0] * HEADING[0] + point[1] * HEADING[1]


def random_plane(algorithm, settings, random):
    apart = settings.distance or Fraction(random.randint(1, 24), 4)
    plane = Plane(algorithm, settings, random, apart)
    shared = random.choice(ORIENTATIONS)
    for robot in plane.robots:
        orientation = shared if settings.sides == "common" else random.choice(ORIENTATIONS)
        robot.axes = Axes(*orientation, random.choice(_UNITS) if algorithm.framing.units else 1)
    return plane


def is_final(plane):
    together = len({point for each in plane.robots for point in (each.position, each.target)}) == 1
    return together and (plane.settings.goal == "gather" or all(map(plane.halted, plane.robots)))


def is_in_proof(plane, proof):
    """Whether rigid robots are in some node of the part for their frames."""
    a, b = plane.robots
    sides, units = plane.algorithm.framing
    larger = int(b.axes.unit > a.axes.unit) if units else None
    part = proof.parts[facing_of(a.axes) * facing_of(b.axes) if sides else 1, larger]
    small, large = sorted(Fraction(each.axes.unit) for each in plane.robots)
    places = [(along(p) - along(a.position)) / small for p in (a.target, b.position, b.target)]
    control = plane.image().control
    for way in (facing_of(a.axes),) if sides else (1, -1):
        point = (1, *(way * x for x in places), large / small)
        for zone in (part.zones[node.zone] for node in part.nodes if node.control == control):
            values = [(sum(x * y for x, y in zip(f, point, strict=False)), s) for f, s in zone]
            if all(value > 0 if strict else value >= 0 for value, strict in values):
                return True
    return False


def gathers_in_the_plane(algorithm, settings, proof, random, steps=2000):
    """One random run in random frames. It must end well, and rigid robots stay inside the proof."""
    plane = random_plane(algorithm, settings, random)
    for step in range(steps):
        if is_final(plane):
            return True
        if settings.rigid and step < 20 and not is_in_proof(plane, proof):
            return False
        plane.step(plane.next_script())
    return False


class _Scripted(Plane):
    """The adversary's choices are given, and must be among those that it has."""

    def __init__(self, algorithm, settings, execution, random):
        super().__init__(algorithm, settings, random, apart=1)
        self.robots = []
        for body, frame in zip(execution.start, execution.frames, strict=True):
            fitting = [each for each in ORIENTATIONS if facing_of(Axes(*each)) == frame.facing]
            axes = Axes(*random.choice(fitting), frame.unit if algorithm.framing.units else 1)
            self.robots.append(Real(*body[:3], *map(self.at, body.points), axes=axes))

    @staticmethod
    def at(x):
        return between((0, 0), HEADING, x)

    def onward(self, mover, other):
        place = self.places[mover is self.robots[1]]
        rest = distance(mover.position, mover.target)
        assert distance(mover.position, place) + distance(place, mover.target) == rest
        return place

    def shown(self, colors):
        assert self.sees[0] in colors
        return self.sees.pop(0)

    def follows(self, script, sees, positions):
        self.places, self.sees = list(map(self.at, positions)), list(sees)
        allowed = script.strikes is not None or self.allows(script)
        self.step(script)
        return allowed and [robot.position for robot in self.robots] == self.places


def fails_in_the_plane(algorithm, settings, execution, random, laps=4):
    """Whether robots in rotated and mirrored frames go through some laps, and are not done."""
    plane = _Scripted(algorithm, settings, execution, random)
    if not all(plane.follows(*choice) for choice in execution.stem):
        return False
    first, h = along(plane.robots[0].position), 0
    for _ in range(laps):
        shift = along(plane.robots[0].position) - first
        for (script, sees, places), drifts in zip(
            execution.cycle, execution.laps.drifts, strict=True
        ):
            now = [x + shift + h * v for x, v in zip(places, drifts, strict=True)]
            if not plane.follows(script, sees, now):
                return False
        h = execution.laps.ratio * h + 1
    return not is_final(plane)


@dataclass(frozen=True)
class _OwnColors(Settings):
    def start_colors(self, colors):
        return [(a, b + colors // 2) for a, b in super().start_colors(colors // 2)]


def verdict_with_fixed_units(algorithm, settings, units):
    """B gets a copy of the colors, and both units are multiples of δ. No side may be tested."""
    count = len(algorithm.colors)
    thresholds = tuple(sorted({each * unit for each in algorithm.thresholds for unit in units}))
    inside = [
        (low + (low + 1 if high is None else high)) / 2 for low, _, high, _ in bands(thresholds)
    ]
    table = {}
    for seen in observations(2 * count, thresholds):
        robot = seen.me // count
        d = 0 if seen.gathered else inside[seen.band] / units[robot]
        band = sum((d >= each) + (d > each) for each in algorithm.thresholds)
        own = Observation(seen.me % count, seen.other % count, seen.gathered, band)
        color, move = algorithm.table[own]
        if isinstance(move, Length):
            move = Length(move.of_distance, move.of_delta * units[robot])
        table[seen] = Action(color + robot * count, move)
    given = {field.name: getattr(settings, field.name) for field in fields(settings)}
    plain = Controls(2 * count, table, _OwnColors(**given | {"model": Model.ZONES}), thresholds)
    return decide(plain, Limits(budget=30_000)).verdict
