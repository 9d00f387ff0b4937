"""The verifier of executions of real robots. No abstraction plays a part."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction

from rdvcert.certificate.counterexample.types import Execution, Laps
from rdvcert.certificate.rejection import Rejected
from rdvcert.model.control import NO_MEMORY, Controls
from rdvcert.model.robots import Choice, Configuration, IllegalError, Outcome, World, similarity
from rdvcert.model.schedulers import ROBOTS, Script


@dataclass(frozen=True)
class Replay:
    """A verified execution. Without laps, its cycle maps each point x to `scale * x + shift`."""

    outcomes: tuple[Outcome, ...]
    """One for each step of the stem and the cycle."""
    scale: Fraction
    """With laps, their ratio."""
    shift: Fraction
    """With laps, how far A gets in the first."""
    second_lap: tuple[Outcome, ...] = ()
    """With laps, the cycle once more."""


def replay(controls: Controls, execution: Execution) -> Replay:
    """Check that real robots can do this for ever, fairly, and never succeed."""
    if execution.delta <= 0:
        raise Rejected("real start", f"δ must be positive, and is {execution.delta}")
    world, loop = World(controls, execution.delta, execution.frames), len(execution.stem)
    if not world.has_fitting_frames():
        raise Rejected(
            "real start", "each robot needs a positive unit and a facing that the claim allows"
        )
    if not world.is_initial(execution.start):
        raise Rejected("real start", f"{where(execution.start)} is not a start of this claim")
    start = Outcome(execution.start, (), False, NO_MEMORY, ())
    seen = [start, *_walk(world, start, execution.stem + execution.cycle, "step")]
    knot, cycle = seen[loop], seen[loop + 1 :]
    if execution.laps is None:
        _verify_free_of_delta(controls, cycle, loop)
    verify_fairness((choice.script for choice in execution.cycle), "the real cycle")
    together = all(a.position == b.position for (a, b), *_ in seen[loop:])
    if together and controls.content(knot.control):
        problem = f"the robots are never apart after {where(knot.configuration)}"
        raise Rejected("real cycle", problem)
    if cycle[-1].control != knot.control:
        raise _open_cycle(knot, cycle[-1], "differs in lights, phases or turns from")
    if execution.laps is None:
        if mapping := similarity(knot.configuration, cycle[-1].configuration):
            return Replay(tuple(seen[1:]), *mapping)
        raise _open_cycle(knot, cycle[-1], "is no scaled, shifted or mirrored copy of")
    second = _verify_laps(world, execution, execution.laps, knot, cycle)
    shift = _anchor(cycle[-1]) - _anchor(knot)
    return Replay(tuple(seen[1:]), execution.laps.ratio, shift, tuple(second))


def _walk(world: World, last: Outcome, choices: Sequence[Choice], label: str) -> list[Outcome]:
    outcomes = []
    for number, choice in enumerate(choices, start=1):
        try:
            last = world.step(last.configuration, choice, last.memory)
        except IllegalError as error:
            raise Rejected("real step", f"{label} {number}: {error}") from None
        outcomes.append(last)
    return outcomes


def _verify_free_of_delta(controls: Controls, cycle: list[Outcome], loop: int) -> None:
    """A cycle that involves δ nowhere repeats at every scale."""
    if controls.measures:
        raise Rejected("real cycle", "the table measures distances, so the cycle needs laps")
    for number, outcome in enumerate(cycle, start=loop + 1):
        if outcome.cut_short:
            raise Rejected("real cycle", f"step {number} cuts a move short inside the cycle")


def _verify_laps(
    world: World, execution: Execution, laps: Laps, knot: Outcome, first: list[Outcome]
) -> list[Outcome]:
    """Laps 0 and 1 have h = 0 and h = 1. If they take the same branches, all is linear in h.

    So two laps tell every number in every lap, and none may ever change its sign.
    """
    if laps.ratio <= 0 or len(laps.drifts) != len(execution.cycle):
        raise Rejected("laps", "they need a positive ratio, and drifts for each step of the cycle")
    shift = _anchor(first[-1]) - _anchor(knot)
    choices = [
        Choice(script, sees, (a + shift + drift_a, b + shift + drift_b))
        for (script, sees, (a, b)), (drift_a, drift_b) in zip(
            execution.cycle, laps.drifts, strict=True
        )
    ]
    second = _walk(world, first[-1], choices, "in the second lap, step")
    for number, (early, late) in enumerate(zip(first, second, strict=True), start=1):
        # A branch that differs shows in a sign before the two lists can differ in length.
        for (x0, x1), (y0, y1) in zip(early.tests, late.tests, strict=False):
            x, y = x0 - x1, y0 - y1
            limit = y - x if laps.ratio >= 1 else x + (y - x) / (1 - laps.ratio)
            if x * limit < 0 or (x == 0 and y != 0):
                change = "leaves its band of distance, its path or its least length"
                raise Rejected("laps", f"in a later lap, step {number} of the cycle {change}")
    for x, y, z in zip(*map(_relative, (knot, first[-1], second[-1])), strict=True):
        if z - y != laps.ratio * (y - x):
            raise _open_cycle(first[-1], second[-1], f"does not follow by ratio {laps.ratio} from")
    return second


def _anchor(outcome: Outcome) -> Fraction:
    a, _ = outcome.configuration
    return a.position


def _relative(outcome: Outcome) -> list[Fraction]:
    return [x - _anchor(outcome) for body in outcome.configuration for x in body.points]


def _open_cycle(first: Outcome, last: Outcome, relation: str) -> Rejected:
    ends = f"{where(last.configuration)} {relation} {where(first.configuration)}"
    return Rejected("real cycle", f"the cycle does not close: {ends}")


def verify_fairness(scripts: Iterable[Script], cycle: str) -> None:
    actors = {robot for script in scripts for robot in script.actors}
    for robot, name in enumerate(ROBOTS):
        if robot not in actors:
            raise Rejected("fairness", f"robot {name} never acts in {cycle}")


def where(configuration: Configuration) -> str:
    bodies = (
        f"{name}: {body.phase}{body.color} at {body.position} on its way "
        f"from {body.origin} to {body.target}"
        for name, body in zip(ROBOTS, configuration, strict=True)
    )
    return f"[{'; '.join(bodies)}]"
