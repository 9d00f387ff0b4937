"""Random real robots in the plane, simulated from scratch: the model's code plays no part."""

from dataclasses import dataclass
from fractions import Fraction
from math import isqrt

from rdvcert.model.abstraction import Flag, Mark, Pending, Robot, State
from rdvcert.model.control import Life, Memory
from rdvcert.model.schedulers import STRIKES, Event
from rdvcert.spec.algorithm import Length, Move, Observation, Side, Stop

PHASES = list(Event)
SHARES = {Move.STAY: 0, Move.M2H: Fraction(1, 2), Move.M2O: 1}
HEADING = (Fraction(3, 5), Fraction(4, 5))


def between(p, q, share):
    return tuple(x + share * (y - x) for x, y in zip(p, q, strict=True))


def distance(p, q):
    """Of two points on a line along HEADING, where it is rational."""
    square = sum((x - y) ** 2 for x, y in zip(p, q, strict=True))
    root = Fraction(isqrt(square.numerator), isqrt(square.denominator))
    assert root * root == square
    return root


@dataclass(frozen=True)
class Axes:
    """A robot's own coordinates: the direction of its x axis, and to which hand its y axis lies."""

    x: tuple = (1, 0)
    hand: int = 1
    unit: Fraction = Fraction(1)

    def side(self, me, other):
        (cos, sin), dx, dy = self.x, other[0] - me[0], other[1] - me[1]
        local = (cos * dx + sin * dy, self.hand * (cos * dy - sin * dx))
        return Side.RIGHT if local > (0, 0) else Side.LEFT


@dataclass
class Real:
    phase: Event
    color: int
    next_color: int
    origin: tuple
    position: tuple
    target: tuple
    kind: Move = Move.STAY
    exact: bool = True
    life: Life = Life.RUNNING
    faulty: bool = False
    axes: Axes = Axes()

    @property
    def pending(self):
        if self.kind is Move.STAY:
            return Pending.STAY
        name = "HALF" if self.kind is Move.M2H else "OTHER"
        return Pending(name if self.exact else f"STALE-{name}")


class Plane:
    """With `apart`, they start that far apart and δ is 1. Otherwise δ is as small as need be."""

    def __init__(self, algorithm, settings, random, apart=None):
        self.algorithm, self.settings, self.random, self.apart = algorithm, settings, random, apart
        colors = random.choice(settings.start_colors(len(algorithm.colors)))
        first = self.point()
        second = self.point() if apart is None else between(first, self.ahead(first), apart)
        self.robots = [self.newborn(colors[0], first), self.newborn(colors[1], second)]
        self.lookers = []
        """For each step with a Look, the robots that looked."""

    def point(self):
        return Fraction(self.random.randint(-1, 2)), Fraction(self.random.randint(0, 1))

    @staticmethod
    def ahead(point):
        return point[0] + HEADING[0], point[1] + HEADING[1]

    def newborn(self, color, at):
        robot = Real(self.random.choice(self.settings.start_phases()), color, color, at, at, at)
        if robot.phase is not Event.LOOK:
            robot.target, robot.kind, robot.exact = self.point(), Move.M2O, False
        if robot.phase is Event.COMPUTE:
            robot.next_color = self.random.randrange(len(self.algorithm.colors))
        return robot

    def halted(self, robot):
        return robot.life is Life.TERMINATED or (robot.faulty and self.settings.faults == "crash")

    def onward(self, mover, other):
        """A random point of the rest of the way. Often it is the other robot's, if that is one."""
        shares = [Fraction(0), Fraction(1), Fraction(self.random.randint(1, 11), 12)]
        for x, y, z in zip(mover.position, mover.target, other.position, strict=True):
            if x != y and 0 <= (z - x) / (y - x) <= 1:
                shares.append((z - x) / (y - x))
        return between(mover.position, mover.target, self.random.choice(shares))

    def shown(self, colors):
        return self.random.choice(colors)

    def look(self, me, other):
        if other.phase is Event.END:
            other.position = self.onward(other, me)
        colors, name = [other.color], self.settings.scheduler.name
        if other.phase is Event.COMPUTE and not self.halted(other):
            if name.endswith("regular"):
                colors.append(other.next_color)
            if name.endswith("safe"):
                colors = range(len(self.algorithm.colors))
        together = me.position == other.position
        d = 0 if together or self.apart is None else distance(me.position, other.position)
        d = Fraction(d) / me.axes.unit
        sided = self.algorithm.framing.sides and not together
        side = me.axes.side(me.position, other.position) if sided else Side.NEITHER
        band = sum((d >= each) + (d > each) for each in self.algorithm.thresholds)
        seen = Observation(me.color, self.shown(colors), together, band, side)
        me.next_color, move = self.algorithm.table[seen]
        if move is Stop.TERMINATE:
            me.life = Life.TERMINATING
        if move is Stop.TERMINATE or together or me.faulty:
            move = Move.STAY
        share = move.of_distance + move.of_delta / d if isinstance(move, Length) else SHARES[move]
        me.target, me.kind = between(me.position, other.position, share), move
        me.exact = other.phase is not Event.END or other.kind is Move.STAY
        return seen

    def end(self, me, other):
        stop = me.target if self.settings.rigid else self.onward(me, other)
        if self.apart is None:
            stop = me.target if stop == me.origin else stop
        elif distance(me.origin, stop) < 1:
            length = distance(me.origin, me.target)
            stop = between(me.origin, me.target, 1 / length) if length > 1 else me.target
        marks = set()
        if me.kind is not Move.STAY:
            if me.exact and stop != me.target:
                marks.add(Mark.SHORT)
            if me.exact and other.kind is not Move.M2O:
                marks.add(Mark.CLOSING)
            if me.pending is other.pending is Pending.HALF and stop == me.target:
                other.kind = Move.M2O
            else:
                other.exact = False
        self.rest(me, stop)
        return marks

    @staticmethod
    def rest(me, at):
        me.origin = me.position = me.target = at
        me.kind = Move.STAY

    def strike(self, me, other):
        moving = me.phase is Event.END and me.kind is not Move.STAY
        self.rest(me, self.onward(me, other) if moving else me.position)
        other.exact &= not moving
        me.faulty = True
        if self.settings.faults == "crash":
            me.next_color = me.color

    def row(self, robot):
        others = [n for n, lookers in enumerate(self.lookers) if lookers != {robot}]
        return len(self.lookers) - 1 - max(others, default=-1)

    def memory(self):
        last = self.lookers[-1] if self.lookers else {0, 1}
        in_turns = self.settings.scheduler.name in ("round-robin", "rsynch") and len(last) == 1
        rows = (self.row(0), self.row(1)) if self.settings.bound else (0, 0)
        return Memory(2 - min(last) if in_turns else 0, rows)

    def allows(self, script):
        lookers = {robot for robot, event in script.events if event is Event.LOOK}
        if turn := self.memory().state:
            return lookers == {turn - 1}
        if len(lookers) == 1 and self.row(min(lookers)) == self.settings.bound:
            return False
        return script.enabled((self.robots[0].phase, self.robots[1].phase))

    def next_script(self):
        sound = self.settings.faults != "none" and not any(each.faulty for each in self.robots)
        if sound and self.random.random() < 0.1:
            return self.random.choice(STRIKES)
        return self.random.choice([s for s in self.settings.scheduler.scripts if self.allows(s)])

    def step(self, script):
        """Returns the marks and the observations."""
        looks, marks = [], set()
        if script.strikes is not None:
            self.strike(self.robots[script.strikes], self.robots[1 - script.strikes])
        for robot, event in script.events:
            me, other = self.robots[robot], self.robots[1 - robot]
            if self.halted(me):
                pass
            elif event is Event.LOOK:
                looks.append(self.look(me, other))
            elif event is Event.COMPUTE:
                me.color = me.next_color
                me.life = Life.RUNNING if me.life is Life.RUNNING else Life.TERMINATED
            elif event is Event.END:
                marks |= self.end(me, other)
            me.phase = PHASES[(PHASES.index(event) + 1) % 4]
        if lookers := {robot for robot, event in script.events if event is Event.LOOK}:
            self.lookers.append(lookers)
        return frozenset(marks), tuple(looks)

    def image(self):
        a, b = self.robots
        for me, other in ((a, b), (b, a)):
            share = {"STAY": 0, "HALF": Fraction(1, 2), "OTHER": 1}.get(me.pending)
            if share is not None and self.apart is None:
                assert me.target == between(me.origin, other.origin, share)
        robots = (
            Robot(r.phase, r.color, r.next_color, r.pending, r.life, r.faulty) for r in self.robots
        )
        return State(Flag.SAME if a.origin == b.origin else Flag.APART, *robots, self.memory())
