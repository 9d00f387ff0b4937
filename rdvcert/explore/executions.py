"""One execution in other terms: with laps."""

from dataclasses import replace
from fractions import Fraction

from rdvcert.certificate.counterexample.types import Execution, Laps
from rdvcert.model.control import NO_MEMORY, Controls
from rdvcert.model.robots import Choice, Configuration, IllegalError, World, similarity


def with_laps(execution: Execution, controls: Controls) -> Execution:
    """A cycle that ends in a scaled copy of its beginning has laps whose ratio is that scale."""
    if execution.laps:
        return execution
    anchor, scale, shift = cycle_map(execution, controls)
    cycle = execution.cycle
    if scale < 0:  # two mirror images make a copy
        cycle += tuple(
            Choice(script, sees, (scale * a + shift, scale * b + shift))
            for script, sees, (a, b) in cycle
        )
        scale *= scale
    drifts = (((scale - 1) * (a - anchor), (scale - 1) * (b - anchor)) for *_, (a, b) in cycle)
    return replace(execution, cycle=cycle, laps=Laps(scale, tuple(drifts)))


def cycle_map(execution: Execution, controls: Controls) -> tuple[Fraction, Fraction, Fraction]:
    """Where A begins the cycle, and its scale and shift. If it has none, any guess will do."""
    world, memory = World(controls, execution.delta, execution.frames), NO_MEMORY
    seen: list[Configuration] = [execution.start]
    try:
        for choice in execution.stem + execution.cycle:
            outcome = world.step(seen[-1], choice, memory)
            seen.append(outcome.configuration)
            memory = outcome.memory
    except IllegalError:
        return Fraction(0), Fraction(1), Fraction(0)
    knot = seen[len(execution.stem)]
    return knot[0].position, *(similarity(knot, seen[-1]) or (Fraction(1), Fraction(0)))
