"""Counterexamples under a costly scheduler, taken from a cheap one that it contains."""

from dataclasses import replace
from fractions import Fraction

from rdvcert.certificate.counterexample.types import Arrow, Counterexample
from rdvcert.model.abstraction import Mark, State
from rdvcert.model.robots import Choice
from rdvcert.model.schedulers import Event, Scheduler, Script
from rdvcert.model.system import Step, System


def lifted(system: System, counterexample: Counterexample) -> Counterexample:
    """The same events, cut into the steps of the system's scheduler."""
    lasso, execution = counterexample.lasso, counterexample.execution
    assert lasso is not None and execution is not None
    state, positions = lasso.start, (execution.start[0].position, execution.start[1].position)

    def lift(
        arrows: tuple[Arrow, ...], choices: tuple[Choice, ...], avoids: Mark | None
    ) -> tuple[tuple[Arrow, ...], tuple[Choice, ...]]:
        nonlocal state, positions
        fine_arrows: list[Arrow] = []
        fine_choices: list[Choice] = []
        for arrow, choice in zip(arrows, choices, strict=True):
            scripts = _parts(arrow.script, system.settings.scheduler)
            steps = _path(system, state, scripts, arrow.state, avoids)
            fine_arrows += (Arrow(step.script, step.state) for step in steps)
            fine_choices += _choices(choice, steps, positions)
            state, positions = arrow.state, choice.positions
        return tuple(fine_arrows), tuple(fine_choices)

    stem, real_stem = lift(lasso.stem, execution.stem, None)
    cycle, real_cycle = lift(lasso.cycle, execution.cycle, lasso.avoids)
    return Counterexample(
        replace(lasso, stem=stem, cycle=cycle), replace(execution, stem=real_stem, cycle=real_cycle)
    )


def _parts(script: Script, scheduler: Scheduler) -> list[Script]:
    """Steps of the scheduler that together do what the script does."""
    if script.strikes is not None:
        return [script]
    # In a round, both robots may show their colors before either moves: nobody is looking.
    early = (Event.LOOK, Event.COMPUTE)
    reordered = tuple(sorted(script.events, key=lambda turn: turn[1] not in early))
    longest_first = sorted(scheduler.scripts, key=lambda part: -len(part.events))
    for events in (script.events, reordered):
        parts = []
        while part := next((s for s in longest_first if events[: len(s.events)] == s.events), None):
            parts.append(part)
            events = events[len(part.events) :]
        if not events:
            return parts
    raise AssertionError(f"{scheduler.name} cannot do {script.name}")


def _path(
    system: System, start: State, scripts: list[Script], end: State, avoids: Mark | None
) -> list[Step]:
    paths: dict[State, list[Step]] = {start: []}
    for script in scripts:
        paths = {
            step.state: [*path, step]
            for state, path in paths.items()
            for step in system.steps_by(state, script)
            if avoids not in step.marks
        }
    return paths[end]


def _choices(choice: Choice, steps: list[Step], before: tuple[Fraction, Fraction]) -> list[Choice]:
    """Cheap schedulers never show a robot on its way, so a position changes only at an End."""
    sees, positions, choices = iter(choice.sees), list(before), []
    for step in steps:
        for robot, event in step.script.events:
            if event is Event.END:
                positions[robot] = choice.positions[robot]
        seen = tuple(next(sees) for _ in step.looks)
        choices.append(Choice(step.script, seen, (positions[0], positions[1])))
    return choices
