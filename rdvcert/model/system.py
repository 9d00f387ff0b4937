"""A table under given settings, as a finite transition system."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

from rdvcert.model.abstraction import UNMARKED, Abstraction, Marks, Pending, Robot, State
from rdvcert.model.published import Published
from rdvcert.model.schedulers import AFTER, Event, Script
from rdvcert.model.settings import Model, Settings
from rdvcert.model.sound import Sound
from rdvcert.spec.algorithm import Algorithm, Color, Observation, Table


class Step(NamedTuple):
    script: Script
    state: State
    """The state after the step."""
    marks: Marks
    looks: tuple[Observation, ...]
    """What each Look of the script saw."""


def abstraction_of(settings: Settings) -> Abstraction:
    return Sound(settings.rigid) if settings.model is Model.SOUND else Published(settings.rigid)


class System:
    """In a partial table, a Look that meets no rule leads nowhere."""

    def __init__(self, colors: int, table: Table, settings: Settings) -> None:
        self.colors = colors
        self.table = table
        self.settings = settings
        self.abstraction = abstraction_of(settings)
        self._enabled = {
            phases: [script for script in settings.scheduler.scripts if script.enabled(phases)]
            for phases in product(Event, Event)
        }

    @classmethod
    def of(cls, algorithm: Algorithm, settings: Settings) -> "System":
        return cls(len(algorithm.colors), algorithm.table, settings)

    def start_robots(self, color: Color) -> list[Robot]:
        """How a robot that shows this color may start."""
        return [
            Robot(phase, color, next_color, pending)
            for phase in self.settings.start_phases()
            for next_color in (range(self.colors) if phase is Event.COMPUTE else [color])
            for pending in (
                [Pending.STAY] if phase is Event.LOOK else self.abstraction.start_pendings
            )
        ]

    def initial(self) -> Iterator[State]:
        for flag in self.abstraction.start_flags:
            for a, b in self.settings.start_colors(self.colors):
                for robots in product(self.start_robots(a), self.start_robots(b)):
                    yield State(flag, *robots)

    def is_initial(self, state: State) -> bool:
        flag, a, b = state
        return (
            flag in self.abstraction.start_flags
            and (a.color, b.color) in self.settings.start_colors(self.colors)
            and all(robot in self.start_robots(robot.color) for robot in (a, b))
        )

    def steps(self, state: State) -> list[Step]:
        scripts = self._enabled[state.a.phase, state.b.phase]
        return [step for script in scripts for step in self._run(state, script)]

    def steps_by(self, state: State, script: Script) -> list[Step]:
        """The steps with these events: none if the scheduler or the phases forbid them."""
        allowed = script in self._enabled[state.a.phase, state.b.phase]
        return self._run(state, script) if allowed else []

    def _run(self, state: State, script: Script) -> list[Step]:
        steps = [Step(script, state, UNMARKED, ())]
        for robot, event in script.events:
            steps = [after for step in steps for after in self._event(step, robot, event)]
        return steps

    def _event(self, step: Step, robot: int, event: Event) -> Iterator[Step]:
        """Every way in which one more event extends a step."""
        script, (flag, a, b), marks, looks = step
        me, other = (b, a) if robot else (a, b)
        phase = AFTER[event]
        if event is Event.LOOK:
            motion, scheduler = other.motion, self.settings.scheduler
            for color in scheduler.visible(other.phase, other.color, other.next_color, self.colors):
                for gathered in self.abstraction.sightings(flag, motion):
                    seen = Observation(me.color, color, gathered)
                    if action := self.table.get(seen):
                        pending = self.abstraction.plan(action.move, gathered, motion)
                        now = Robot(phase, me.color, action.color, pending)
                        state = State(flag, other, now) if robot else State(flag, now, other)
                        yield Step(script, state, marks, (*looks, seen))
        elif event is Event.END:
            now = Robot(phase, me.color, me.color, Pending.STAY)
            for arrival in self.abstraction.arrivals(flag, me.pending, other.pending):
                peer = Robot(other.phase, other.color, other.next_color, arrival.other)
                state = State(arrival.flag, peer, now) if robot else State(arrival.flag, now, peer)
                yield Step(script, state, marks | arrival.marks, looks)
        else:  # Compute shows the next color; at Begin it is shown already
            now = Robot(phase, me.next_color, me.next_color, me.pending)
            state = State(flag, other, now) if robot else State(flag, now, other)
            yield Step(script, state, marks, looks)
