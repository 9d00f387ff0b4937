"""The verifier of lassos of a finite abstraction."""

from rdvcert.certificate.counterexample.execution import Replay, verify_fairness, where
from rdvcert.certificate.counterexample.types import Execution, Lasso
from rdvcert.certificate.notation import state_text
from rdvcert.certificate.obligations import describe
from rdvcert.certificate.rejection import Rejected
from rdvcert.model.control import NO_MEMORY
from rdvcert.model.robots import control_of
from rdvcert.model.system import Step, System


def verify_lasso(system: System, lasso: Lasso) -> list[Step]:
    """Check a lasso against the abstraction. Return the step behind each arrow."""
    if lasso.avoids not in system.abstraction.conditions:
        model, mark = system.settings.model, lasso.avoids or "null"
        raise Rejected("avoidance", f"the {model} model has no condition that avoids {mark}")
    if not system.is_initial(lasso.start):
        raise Rejected("initial", f"state {state_text(lasso.start)} is not initial")
    states = lasso.states
    for state in states:
        if system.is_final(state):
            raise Rejected("not gathered", f"state {state_text(state)} is gathered")
    taken = []
    for number, (script, after) in enumerate(lasso.stem + lasso.cycle, start=1):
        before = states[number - 1]
        steps = [step for step in system.steps_by(before, script) if step.state == after]
        if not steps:
            way = f"from {state_text(before)} to {state_text(after)}"
            raise Rejected("step", f"step {number}: {script.name} does not lead {way}")
        kept = [step for step in steps if lasso.avoids not in step.marks]
        if not kept and number > len(lasso.stem):
            raise Rejected("avoidance", f"{describe(before, steps[0])} and is {lasso.avoids}")
        taken.append((kept or steps)[0])
    first, last = state_text(states[len(lasso.stem)]), state_text(states[-1])
    if first != last:
        raise Rejected("cycle", f"the cycle begins at {first} and ends at {last}")
    verify_fairness((arrow.script for arrow in lasso.cycle), f"the cycle at {first}")
    return taken


def verify_agreement(lasso: Lasso, execution: Execution, replayed: Replay) -> None:
    """The verdict does not rest on this, but stories and pictures pair the two step by step."""
    for arrows, choices in ((lasso.stem, execution.stem), (lasso.cycle, execution.cycle)):
        if [arrow.script for arrow in arrows] != [choice.script for choice in choices]:
            raise Rejected("agreement", "the lasso and the execution have different events")
    real = [(execution.start, NO_MEMORY)]
    real += [(outcome.configuration, outcome.memory) for outcome in replayed.outcomes]
    for state, (configuration, memory) in zip(lasso.states, real, strict=True):
        if state.control != control_of(configuration, memory):
            raise Rejected("agreement", f"{state_text(state)} is not {where(configuration)}")
