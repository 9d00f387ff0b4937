"""A counterexample as what each step shows, be it abstract, real or both."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from rdvcert.certificate.counterexample.execution import Replay
from rdvcert.certificate.counterexample.lasso import verify_lasso
from rdvcert.certificate.counterexample.types import Execution, Lasso
from rdvcert.model.abstraction import Mark, Pending, State
from rdvcert.model.control import Control, Controls, Mind
from rdvcert.model.robots import Configuration, Outcome, World, aim, control_of
from rdvcert.model.schedulers import Event, Script
from rdvcert.model.system import System
from rdvcert.spec.algorithm import Move, Observation, Stop


@dataclass(frozen=True)
class Frame:
    """One step, and the robots after it. Frame 0 is the start."""

    script: Script | None
    control: Control
    state: State | None = None
    """If there is a lasso."""
    configuration: Configuration | None = None
    """If there is an exact execution."""
    looks: Mapping[int, Observation] = field(default_factory=dict)
    """By robot. The Look of a halted one sees nothing."""
    going: tuple[bool, ...] = ()
    """For each robot, whether it has somewhere to go during the step."""
    found: tuple[Fraction, ...] = ()
    """Where real robots are at the step's Looks."""
    targets: tuple[Fraction, ...] = ()
    """Theirs during the step, also if it ends the move."""
    cut_short: bool = False

    @property
    def minds(self) -> tuple[Mind, Mind]:
        return self.control.a, self.control.b

    def events(self, robot: int) -> list[Event]:
        return (
            [event for actor, event in self.script.events if actor == robot] if self.script else []
        )

    def pending(self, robot: int) -> Pending:
        assert self.state is not None
        return (self.state.b if robot else self.state.a).pending

    @property
    def real(self) -> Configuration:
        assert self.configuration is not None
        return self.configuration

    @property
    def gap(self) -> Fraction:
        """From A to B, with its sign."""
        return self.real[1].position - self.real[0].position


def is_move(controls: Controls, seen: Observation) -> bool:
    """Whether the rule for what a robot sees sends it anywhere."""
    return not seen.gathered and controls.table[seen].move not in (Move.STAY, Stop.TERMINATE)


def abstract_frames(controls: Controls, lasso: Lasso) -> list[Frame]:
    frames = [Frame(None, lasso.start.control, lasso.start)]
    for before, step in zip(lasso.states, verify_lasso(System.like(controls), lasso), strict=False):
        looks = _by_robot(controls, before.control, step.script, step.looks)
        going = tuple(
            is_move(controls, looks[robot]) and not me.faulty
            if robot in looks
            else me.pending is not Pending.STAY
            for robot, me in enumerate((before.a, before.b))
        )
        frame = Frame(step.script, step.state.control, step.state, None, looks, going)
        frames.append(replace(frame, cut_short=Mark.SHORT in step.marks))
    return frames


def real_frames(controls: Controls, execution: Execution, replay: Replay) -> list[Frame]:
    """The start, the stem and two laps of the cycle."""
    choices = (*execution.stem, *execution.cycle, *execution.cycle)
    second = replay.second_lap or _scaled(replay.outcomes[len(execution.stem) :], replay)
    frames = [Frame(None, control_of(execution.start), None, execution.start)]
    world = World(controls, execution.delta, execution.frames)
    for choice, outcome in zip(choices, (*replay.outcomes, *second), strict=True):
        frames.append(_real_frame(world, frames[-1], choice.script, outcome))
    return frames


def _scaled(cycle: Sequence[Outcome], replay: Replay) -> Iterator[Outcome]:
    for outcome in cycle:
        a, b = (
            body._replace(origin=origin, position=position, target=target)
            for body in outcome.configuration
            for origin, position, target in [(replay.scale * x + replay.shift for x in body.points)]
        )
        yield outcome._replace(configuration=(a, b))


def _real_frame(world: World, before: Frame, script: Script, outcome: Outcome) -> Frame:
    controls, old, new = world.controls, before.real, outcome.configuration
    looks = _by_robot(controls, before.control, script, outcome.looks)
    # A Look finds a mover where the step leaves it, and any other robot where it stood.
    found = tuple((new if was.phase is Event.END else old)[r].position for r, was in enumerate(old))
    targets = [body.target for body in old]
    for robot, seen in looks.items():
        order = controls.table[seen].move
        move = Move.STAY if old[robot].faulty or order is Stop.TERMINATE else order
        targets[robot] = aim(move, found[robot], found[1 - robot], world.unit(robot))
    going = tuple(target != body.origin for target, body in zip(targets, old, strict=True))
    return Frame(
        script, outcome.control, None, new, looks, going, found, tuple(targets), outcome.cut_short
    )


def _by_robot(
    controls: Controls, before: Control, script: Script, looks: Sequence[Observation]
) -> dict[int, Observation]:
    minds = (before.a, before.b)
    lookers = (robot for robot, event in script.events if event is Event.LOOK)
    return dict(zip((r for r in lookers if not controls.halted(minds[r])), looks, strict=True))
