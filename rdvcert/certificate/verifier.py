"""The verifier: one pass over the evidence, and no search.

It takes the table from the spec and the steps from the model, and believes nothing else.
docs/certificates.md lists the obligations under the names that a rejection gives.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction

from rdvcert.certificate.notation import state_text
from rdvcert.certificate.types import (
    Certificate,
    Counterexample,
    Execution,
    Lasso,
    Proof,
    Ranking,
    Verdict,
)
from rdvcert.errors import RdvcertError
from rdvcert.model.abstraction import State
from rdvcert.model.robots import Configuration, IllegalError, Outcome, World, similarity
from rdvcert.model.schedulers import ROBOTS, Script
from rdvcert.model.settings import Model
from rdvcert.model.system import Step, System


class Rejected(RdvcertError):
    """The evidence does not show what the certificate claims."""

    def __init__(self, obligation: str, detail: str) -> None:
        super().__init__(obligation, detail)
        self.obligation = obligation
        self.detail = detail

    def __str__(self) -> str:
        return f"obligation '{self.obligation}' fails: {self.detail}"


@dataclass(frozen=True)
class Replay:
    """A verified execution. Its cycle maps each point x to `scale * x + shift`."""

    outcomes: tuple[Outcome, ...]
    """One for each step of the stem and the cycle."""
    scale: Fraction
    shift: Fraction


def verify_certificate(certificate: Certificate) -> None:
    """Return if the certificate is valid; otherwise raise `Rejected`."""
    system = System.of(certificate.algorithm, certificate.settings)
    if isinstance(certificate.evidence, Proof):
        _verify_proof(system, certificate.evidence)
        shown = Verdict.GATHERS
    else:
        shown = verify_counterexample(system, certificate.evidence)
    if certificate.verdict is not shown:
        raise Rejected("verdict", f"the claim is '{certificate.verdict}', the evidence '{shown}'")


def _verify_proof(system: System, proof: Proof) -> None:
    conditions = system.abstraction.conditions
    if tuple(ranking.avoids for ranking in proof.rankings) != conditions:
        wanted = ", then ".join(f"one that avoids {mark or 'null'}" for mark in conditions)
        raise Rejected("rankings", f"the {system.settings.model} model needs {wanted}")
    for ranking in proof.rankings:
        if not len(ranking.ranks) == len(ranking.helpful) == len(proof.states):
            raise Rejected("rankings", "each state needs one rank and one helpful robot")
        for state, rank in zip(proof.states, ranking.ranks, strict=True):
            if rank < 0:
                raise Rejected("rankings", f"state {state_text(state)} has a negative rank")
    index = {state: number for number, state in enumerate(proof.states)}
    for state in system.initial():
        if not state.gathered and state not in index:
            raise Rejected("initial", f"initial state {state_text(state)} is not listed")
    for source, state in enumerate(proof.states):
        if index[state] != source:
            raise Rejected("states", f"state {state_text(state)} is listed twice")
        if max(*state.a[1:3], *state.b[1:3]) >= system.colors:
            raise Rejected("states", f"state {state_text(state)} has a color that the spec lacks")
        for step in system.steps(state):
            if step.state.gathered:
                continue
            target = index.get(step.state)
            if target is None:
                raise Rejected("closure", f"{_describe(state, step)}, which is not listed")
            for ranking in proof.rankings:
                if ranking.avoids not in step.marks and (
                    flaw := _flaw(ranking, source, step.script, target)
                ):
                    raise Rejected("descent", f"{_describe(state, step)}, {flaw}")


def _flaw(ranking: Ranking, source: int, script: Script, target: int) -> str | None:
    """A step must lower the rank, or keep it and the helpful robot while that robot waits."""
    before, after = ranking.ranks[source], ranking.ranks[target]
    helpful = ranking.helpful[source]
    if after < before:
        return None
    if after > before:
        return f"and the rank rises from {before} to {after}"
    if ranking.helpful[target] != helpful:
        return f"and the helpful robot changes while the rank stays {before}"
    if helpful in script.actors:
        return f"and the rank stays {before} though helpful robot {ROBOTS[helpful]} acts"
    return None


def _describe(state: State, step: Step) -> str:
    return f"step {step.script.name} leads from {state_text(state)} to {state_text(step.state)}"


def verify_counterexample(system: System, counterexample: Counterexample) -> Verdict:
    """Check a lasso and its execution, if it has one. Return the verdict that they show."""
    lasso, execution = counterexample.lasso, counterexample.execution
    verify_lasso(system, lasso)
    if execution is None:
        return Verdict.UNDECIDED if system.settings.model is Model.SOUND else Verdict.FAILS
    _verify_agreement(lasso, execution, replay(system, execution))
    return Verdict.FAILS


def verify_lasso(system: System, lasso: Lasso) -> list[Step]:
    """Check a lasso against the abstraction. Return the step behind each arrow."""
    if lasso.avoids not in system.abstraction.conditions:
        model, mark = system.settings.model, lasso.avoids or "null"
        raise Rejected("avoidance", f"the {model} model has no condition that avoids {mark}")
    if not system.is_initial(lasso.start):
        raise Rejected("initial", f"state {state_text(lasso.start)} is not initial")
    states = lasso.states
    for state in states:
        if state.gathered:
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
            raise Rejected("avoidance", f"{_describe(before, steps[0])} and is {lasso.avoids}")
        taken.append((kept or steps)[0])
    first, last = state_text(states[len(lasso.stem)]), state_text(states[-1])
    if first != last:
        raise Rejected("cycle", f"the cycle begins at {first} and ends at {last}")
    _verify_fairness((arrow.script for arrow in lasso.cycle), f"the cycle at {first}")
    return taken


def _verify_fairness(scripts: Iterable[Script], cycle: str) -> None:
    actors = {robot for script in scripts for robot in script.actors}
    for robot, name in enumerate(ROBOTS):
        if robot not in actors:
            raise Rejected("fairness", f"robot {name} never acts in {cycle}")


def replay(system: System, execution: Execution) -> Replay:
    """Check an execution against the rules for real robots. The abstraction plays no part."""
    if execution.delta <= 0:
        raise Rejected("real start", f"δ must be positive, and is {execution.delta}")
    world = World(system.colors, system.table, system.settings, execution.delta)
    if not world.is_initial(execution.start):
        raise Rejected("real start", f"{_where(execution.start)} is not a start of this claim")
    seen, outcomes = [execution.start], []
    for number, choice in enumerate(execution.stem + execution.cycle, start=1):
        try:
            outcome = world.step(seen[-1], choice)
        except IllegalError as error:
            raise Rejected("real step", f"step {number}: {error}") from None
        # A move that is cut short would be shorter than δ in a small enough repetition.
        if outcome.cut_short and number > len(execution.stem):
            raise Rejected("real cycle", f"step {number} cuts a move short inside the cycle")
        seen.append(outcome.configuration)
        outcomes.append(outcome)
    cycle = seen[len(execution.stem) :]
    _verify_fairness((choice.script for choice in execution.cycle), "the real cycle")
    if all(a.position == b.position for a, b in cycle):
        raise Rejected("real cycle", f"the robots are never apart after {_where(cycle[0])}")
    mapping = similarity(cycle[0], cycle[-1])
    if mapping is None:
        ends = f"{_where(cycle[-1])} is no scaled, shifted or mirrored copy of {_where(cycle[0])}"
        raise Rejected("real cycle", f"the cycle does not close: {ends}")
    return Replay(tuple(outcomes), *mapping)


def _verify_agreement(lasso: Lasso, execution: Execution, replayed: Replay) -> None:
    """The verdict does not rest on this, but stories and pictures pair the two step by step."""
    for arrows, choices in ((lasso.stem, execution.stem), (lasso.cycle, execution.cycle)):
        if [arrow.script for arrow in arrows] != [choice.script for choice in choices]:
            raise Rejected("agreement", "the lasso and the execution have different events")
    real = [execution.start, *(outcome.configuration for outcome in replayed.outcomes)]
    for state, (a, b) in zip(lasso.states, real, strict=True):
        if (state.a[:3], state.b[:3]) != (a[:3], b[:3]):
            raise Rejected("agreement", f"{state_text(state)} is not {_where((a, b))}")


def _where(configuration: Configuration) -> str:
    bodies = (
        f"{name}: {body.phase}{body.color} at {body.position} on its way "
        f"from {body.origin} to {body.target}"
        for name, body in zip(ROBOTS, configuration, strict=True)
    )
    return f"[{'; '.join(bodies)}]"
