"""Counterexamples under a costly scheduler, taken from a cheap one that it contains."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import chain, islice, pairwise

from rdvcert.certificate.counterexample.execution import replay
from rdvcert.certificate.counterexample.types import Arrow, Counterexample, Execution
from rdvcert.model.abstraction import Mark, State
from rdvcert.model.control import Controls
from rdvcert.model.robots import Choice
from rdvcert.model.schedulers import Event, Scheduler, Script
from rdvcert.model.system import Step, System

Pair = tuple[Fraction, Fraction]
"""The positions of A and B, or their drifts."""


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
            fine_choices += _choices(choice, {s.script: len(s.looks) for s in steps}, positions)
            state, positions = arrow.state, choice.positions
        return tuple(fine_arrows), tuple(fine_choices)

    stem, real_stem = lift(lasso.stem, execution.stem, None)
    cycle, real_cycle = lift(lasso.cycle, execution.cycle, lasso.avoids)
    return Counterexample(
        replace(lasso, stem=stem, cycle=cycle), replace(execution, stem=real_stem, cycle=real_cycle)
    )


def lifted_execution(cheap: Controls, execution: Execution, scheduler: Scheduler) -> Execution:
    """The same for an execution without a lasso. Raises `Rejected` if it is none of `cheap`."""
    outcomes = replay(cheap, execution).outcomes
    seen = [execution.start, *(outcome.configuration for outcome in outcomes)]
    fine: list[list[Choice]] = []
    for choice, (a, b) in zip(execution.stem + execution.cycle, seen, strict=False):
        alive = [(r, Event.LOOK) for r, body in enumerate((a, b)) if not cheap.halted(body.mind)]
        parts = _parts(choice.script, scheduler)
        looks = {part: sum(look in part.events for look in alive) for part in parts}
        fine.append(_choices(choice, looks, (a.position, b.position)))
    loop, laps = len(execution.stem), execution.laps
    if laps:
        # Positions count from where A begins a lap, so there only B drifts: as the gap does.
        first, last = (b.position - a.position for a, b in (seen[loop], seen[-1]))
        ends = pairwise([(Fraction(0), last - first), *laps.drifts])
        drifts = (
            _stops((choice.script for choice in choices), *pair)
            for choices, pair in zip(fine[loop:], ends, strict=True)
        )
        laps = laps._replace(drifts=tuple(chain(*drifts)))
    return replace(
        execution, stem=tuple(chain(*fine[:loop])), cycle=tuple(chain(*fine[loop:])), laps=laps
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


def _choices(choice: Choice, looks: dict[Script, int], before: Pair) -> list[Choice]:
    """`looks` has the finer steps, each with the number of its Looks that see something."""
    sees = iter(choice.sees)
    return [
        Choice(script, tuple(islice(sees, count)), positions)
        for (script, count), positions in zip(
            looks.items(), _stops(looks, before, choice.positions), strict=True
        )
    ]


def _stops(scripts: Iterable[Script], before: Pair, after: Pair) -> Iterator[Pair]:
    """Cheap schedulers never show a robot on its way, so a position changes only at an End."""
    a, b = before
    for script in scripts:
        a = after[0] if (0, Event.END) in script.events else a
        b = after[1] if (1, Event.END) in script.events else b
        yield a, b
