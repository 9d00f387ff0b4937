"""The steps of a `System` on states packed into integers, for speed and memory.

A code is `shape << 24 | lights`. The lights are four *slots* of six bits: A's color and next color,
then B's. The shape numbers all the rest. This file knows nothing of what a step does. It runs the
model on a shape with each slot's own number for a color, and reads off where the numbers go. That
depends on a table only through the orders that its Looks give, so all algorithms share it.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import product
from typing import Any, NamedTuple

from rdvcert.explore.graph import label_of
from rdvcert.model.abstraction import Flag, Pending, Robot, State
from rdvcert.model.control import Life, Memory
from rdvcert.model.schedulers import Event, Script
from rdvcert.model.settings import MAX_BOUND, Settings
from rdvcert.model.system import Step, System
from rdvcert.spec.algorithm import Action, Color, Move, Observation, Order, StartKind, Stop

ORDERS: list[Order] = [*Move, Stop.TERMINATE]

# Two more slots hold the colors that A and B have just chosen. The last number is any other color.
_SHIFTS = (18, 12, 6, 0, 24, 30)
_CHOSEN, _ANY = 4, 6
_LIGHTS = (1 << 24) - 1

_ROWS = range(MAX_BOUND + 1)
_PARTS = (
    _ROWS,
    _ROWS,
    (False, True),
    (False, True),
    Life,
    Life,
    Flag,
    Event,
    Event,
    Pending,
    Pending,
)
_DIGITS: list[list[object]] = [list(values) for values in _PARTS]


def pack(state: State) -> int:
    flag, a, b, memory = state
    shape = _shape(
        memory, a.faulty, b.faulty, a.life, b.life, flag, a.phase, b.phase, a.pending, b.pending
    )
    return shape << 24 | a.color << 18 | a.next_color << 12 | b.color << 6 | b.next_color


@cache
def _shape(memory: Memory, *parts: object) -> int:
    number = memory.state
    for values, value in zip(_DIGITS, (*memory.rows, *parts), strict=True):
        number = number * len(values) + values.index(value)
    return number


def unpack(code: int) -> State:
    flag, a, b, memory = _symbolic(code >> 24)
    return State(flag, _lit(a, code >> 12 & 0xFFF), _lit(b, code & 0xFFF), memory)


@cache  # states share their robots, which halves the memory of a proof
def _lit(robot: Robot, lights: int) -> Robot:
    return robot._replace(color=lights >> 6, next_color=lights & 63)


@cache
def _symbolic(number: int) -> State:
    """The state of a shape in which each slot holds its own number."""
    parts: list[Any] = []
    for values in reversed(_DIGITS):
        number, digit = divmod(number, len(values))
        parts.insert(0, values[digit])
    row_a, row_b, faulty_a, faulty_b, life_a, life_b, flag, phase_a, phase_b, plan_a, plan_b = parts
    a = Robot(phase_a, 0, 1, plan_a, life_a, faulty_a)
    b = Robot(phase_b, 2, 3, plan_b, life_b, faulty_b)
    return State(flag, a, b, Memory(number, (row_a, row_b)))


class Sight(NamedTuple):
    """One Look of a plan. Slots are given by their shifts."""

    own: int
    seen: tuple[int, ...]
    """The slots whose colors it may see."""
    blurred: bool
    """Whether it may see any color at all."""
    gathered: bool
    chosen: int
    """The slot for the color that its rule sets."""

    def colors(self, code: int, colors: int) -> Sequence[Color]:
        return range(colors) if self.blurred else [code >> shift & 63 for shift in self.seen]


class Plan(NamedTuple):
    """What one script does to one shape, for one answer of each Look to "am I gathered?"."""

    sights: tuple[Sight, ...]
    kept: int
    """The mask of the slots that keep their colors."""
    copies: tuple[tuple[int, int], ...]
    """For each slot that is copied: its shift, and the factor that puts it in its new places."""
    ends: "_Ends"

    def outcomes(self, code: int, actions: Sequence[Action]) -> list[tuple[int, int]]:
        """The codes after the step, with their labels, if its Looks meet these actions."""
        slots, orders = code & _LIGHTS, 0
        for sight, (color, order) in zip(self.sights, actions, strict=False):
            slots, orders = slots | color << sight.chosen, orders << 2 | ORDERS.index(order)
        lights = slots & self.kept
        for shift, factor in self.copies:
            lights |= (slots >> shift & 63) * factor
        return [(shape | lights, label) for shape, label in self.ends[orders]]


class _Probe:
    """The model's steps on symbolic states, with each robot's rule giving a fixed order."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self.system = cache(self._system)

    def _system(self, *orders: Order) -> System:
        table = {
            Observation(2 * robot, other, gathered): Action(_CHOSEN + robot, orders[robot])
            for robot, other, gathered in product((0, 1), range(_ANY + 1), (False, True))
        }
        return System(_ANY + 1, table, self._settings)


class _Ends(dict[int, list[tuple[int, int]]]):
    """Where a plan may lead: each shape that is not final, shifted into place, with the label.

    The key has the Looks' orders as its digits in base 4.
    """

    def __init__(self, probe: _Probe, state: State, staying: list[Step]) -> None:
        """`staying` has the plan's steps if all orders are STAY."""
        self._of = (probe, state, staying[0])
        self[0] = _ends(probe.system(Move.STAY, Move.STAY), staying)

    def __missing__(self, key: int) -> list[tuple[int, int]]:
        probe, state, like = self._of
        # A robot that does not look takes the other's order, so that few systems are needed.
        first, last = ORDERS[key >> 2 * (len(like.looks) > 1)], ORDERS[key & 3]
        system = probe.system(*((first, last) if like.looks[0].me == 0 else (last, first)))
        steps = system.steps_by(state, like.script)
        self[key] = _ends(system, [step for step in steps if step.looks == like.looks])
        return self[key]


def _ends(system: System, steps: list[Step]) -> list[tuple[int, int]]:
    going_on = (step for step in steps if not system.is_final(step.state))
    return sorted({(pack(s.state) & ~_LIGHTS, label_of(s.script, s.marks)) for s in going_on})


class Plans(dict[int, list[Plan]]):
    """The plans of each shape, by its number."""

    def __init__(self, settings: Settings) -> None:
        self._probe = _Probe(settings)

    def __missing__(self, number: int) -> list[Plan]:
        state = _symbolic(number)
        alike: dict[tuple[Script, tuple[bool, ...]], list[Step]] = {}
        for step in self._probe.system(Move.STAY, Move.STAY).steps(state):
            answers = tuple(seen.gathered for seen in step.looks)
            alike.setdefault((step.script, answers), []).append(step)
        self[number] = [self._plan(state, steps) for steps in alike.values()]
        return self[number]

    def _plan(self, state: State, steps: list[Step]) -> Plan:
        _, a, b, _ = steps[0].state
        kept, copies = 0, dict[int, int]()
        for slot, source in enumerate((a.color, a.next_color, b.color, b.next_color)):
            if source == slot:
                kept |= 63 << _SHIFTS[slot]
            else:
                copies[_SHIFTS[source]] = copies.get(_SHIFTS[source], 0) | 1 << _SHIFTS[slot]
        ends = _Ends(self._probe, state, steps)
        return Plan(tuple(_sights(steps)), kept, tuple(copies.items()), ends)


def _sights(steps: list[Step]) -> Iterator[Sight]:
    for number, (me, _, gathered, *_) in enumerate(steps[0].looks):
        seen = dict.fromkeys(step.looks[number].other for step in steps)
        shifts = () if _ANY in seen else tuple(_SHIFTS[slot] for slot in seen)
        yield Sight(_SHIFTS[me], shifts, _ANY in seen, gathered, _SHIFTS[_CHOSEN + me // 2])


_plans = cache(Plans)


def plans_for(settings: Settings) -> Plans:
    return _plans(replace(settings, start=StartKind.ANY, distance=None))


class Stepper:
    def __init__(self, system: System) -> None:
        self._plans = plans_for(system.settings)
        self._colors = system.colors
        self._actions = {
            seen.me << 7 | seen.other << 1 | seen.gathered: (color, ORDERS.index(order))
            for seen, (color, order) in system.table.items()
        }

    def successors(self, code: int) -> list[tuple[int, int]]:
        """Each state that is one step away and not final, with the step's label.

        This is `Plan.outcomes` for all plans, unrolled: it is the explorer's inner loop.
        """
        found = []
        unchanged = [(code & _LIGHTS, 0)]
        for sights, kept, copies, ends in self._plans[code >> 24]:
            ways = unchanged
            for sight in sights:
                ways = self._look(code, sight, ways)
            for slots, orders in ways:
                lights = slots & kept
                for shift, factor in copies:
                    lights |= (slots >> shift & 63) * factor
                for shape, label in ends[orders]:
                    found.append((shape | lights, label))
        return found

    def _look(self, code: int, sight: Sight, ways: list[tuple[int, int]]) -> list[tuple[int, int]]:
        own, seen, blurred, gathered, chosen = sight
        key, after = (code >> own & 63) << 7 | gathered, []
        for each in range(self._colors) if blurred else seen:
            if action := self._actions.get(key | (each if blurred else code >> each & 63) << 1):
                for slots, orders in ways:
                    way = (slots | action[0] << chosen, orders << 2 | action[1])
                    if way not in after:
                        after.append(way)
        return after
