"""The verifier of lower bounds for any fraction: one pass over the cases, with no search.

A round is played with robot A at 0 and B at 1, or both at 0. Positions are then polynomials in the
unknown fractions. Rules know nothing of the scale, so real robots can play it at any distance.

model      The claim is not about the published abstraction.
cover      There is exactly one argument for each case.
split      The case has no rule for the guard yet.
exception  Each gives one unknown of the case by the others.
start      The robots may start in these colors.
step       The scheduler offers each step, and the case has its rules.
round      It leaves both robots about to Look.
factors    Each distance that matters is constant, or one of the products.
fairness   Both robots act in the cycle.
cycle      It ends as it begins, short of the goal.

An execution meets its own obligations, with the case's rules that have no unknown.
"""

from typing import NamedTuple

from rdvcert.certificate.counterexample.execution import replay, verify_fairness
from rdvcert.certificate.exhaustion.types import Guard, Space
from rdvcert.certificate.rejection import Rejected
from rdvcert.certificate.rounds.families import exact_rules, unknowns, walk
from rdvcert.certificate.rounds.polynomials import ONE, ZERO, Polynomial
from rdvcert.certificate.rounds.types import Analysis, Family, Lasso, Round, Split, Step
from rdvcert.model.control import Arrive, Control, Controls, Look, Mind, Turn
from rdvcert.model.schedulers import Event
from rdvcert.model.settings import Model, Settings
from rdvcert.spec.algorithm import Action, Goal, Lights, Move, Observation, Stop


class Rest(NamedTuple):
    """All that matters between two rounds."""

    control: Control
    gathered: bool


def verify(analysis: Analysis) -> str:
    """Say what the certificate shows if it is valid; otherwise raise `Rejected`."""
    space, settings = analysis.space, analysis.settings
    if settings.model is Model.PUBLISHED:
        raise Rejected("model", "rounds defeat real robots, not the published abstraction")
    for number, (family, argument) in enumerate(walk(analysis)):
        try:
            if isinstance(argument, Split):
                if argument.guard in family:
                    raise Rejected("split", "an earlier case has split on this guard")
            elif isinstance(argument, Lasso):
                Player(space, settings, family, argument).verify()
            else:
                table = space.table(exact_rules(family))
                replay(Controls(len(space.colors), table, settings), argument)
        except Rejected as flaw:
            raise Rejected(flaw.obligation, f"case {number}: {flaw.detail}") from None
    return _statement(space, settings)


class Player:
    """Plays a lasso against all tables of a family that are none of its exceptions."""

    def __init__(self, space: Space, settings: Settings, family: Family, lasso: Lasso) -> None:
        self._space = space
        self._family = family
        self._lasso = lasso
        # M2O only marks a rule that moves. How far is in the family.
        rules = {
            guard: Action(color, Stop.TERMINATE if fraction is None else Move.M2O)
            for guard, (color, fraction) in family.items()
        }
        self._controls = Controls(len(space.colors), space.table(rules), settings)
        self._never_zero = {product.expanded(lasso.exceptions) for product in lasso.products}
        self.start = at_rest(lasso.start, lasso.gathered)

    def verify(self) -> None:
        lasso, free = self._lasso, unknowns(self._family)
        for number, value in lasso.exceptions:
            if number not in free or not value.unknowns <= free - {number}:
                raise Rejected("exception", "each must give one unknown of the case by the others")
        if not self._controls.is_start(self.start.control):
            raise Rejected("start", "the robots cannot start in these colors")
        knot = self.start
        for steps in lasso.stem:
            knot, _ = self.play(knot, steps)
        end = knot
        for steps in lasso.cycle:
            end, _ = self.play(end, steps)
        verify_fairness((step.script for steps in lasso.cycle for step in steps), "the cycle")
        if end != knot:
            raise Rejected("cycle", "it does not end as it begins")
        if knot.gathered and self._controls.content(knot.control):
            raise Rejected("cycle", "the robots have reached their goal")

    def play(self, rest: Rest, steps: Round) -> tuple[Rest, Polynomial]:
        """The rest after a round, and the way from A to B. A mover is seen where it set out."""
        control = rest.control
        positions = [ZERO, ZERO if rest.gathered else ONE]
        targets = list(positions)
        for step in steps:
            gap = positions[1] - positions[0]  # Looks open a script, so this is what they find
            turn = self._turn(control, step, gathered=gap == ZERO)
            if turn.looks and not self._space.class_l:
                self._require_known(gap, f"at {step.script.name}")
            sights = iter(turn.looks)
            for motion in turn.motions:
                robot = motion.robot
                if isinstance(motion, Look):
                    fraction = self._family[guard_for(self._space, next(sights))].fraction
                    targets[robot] = positions[robot]
                    if fraction is not None and motion.move is not Move.STAY:
                        targets[robot] += fraction * (positions[1 - robot] - positions[robot])
                elif isinstance(motion, Arrive):
                    positions[robot] = targets[robot]
                else:  # a fault stops it before it has got anywhere
                    targets[robot] = positions[robot]
            control = turn.control
        if any(mind.phase is not Event.LOOK for mind in control.minds):
            raise Rejected("round", "a round must leave both robots about to Look")
        gap = positions[1] - positions[0]
        self._require_known(gap, "after a round")
        return Rest(control, gap == ZERO), gap

    def _turn(self, control: Control, step: Step, gathered: bool) -> Turn:
        sights = [(color, gathered) for color in step.sees]
        for turn in self._controls.turns(control, step.script):
            if [(seen.other, seen.gathered) for seen in turn.looks] == sights:
                return turn
        raise Rejected(
            "step",
            f"{step.script.name} is not the scheduler's to take now, or a Look in it cannot see "
            "that color, or needs a rule that the case lacks",
        )

    def _require_known(self, gap: Polynomial, when: str) -> None:
        """The robots must be apart for all tables that are no exceptions, or for none."""
        if gap.unknowns and gap not in self._never_zero:
            raise Rejected("factors", f"the distance {when} is none of the products")


def at_rest(colors: tuple[int, int], gathered: bool) -> Rest:
    a, b = (Mind(Event.LOOK, color, color) for color in colors)
    return Rest(Control(a, b), gathered)


def guard_for(space: Space, seen: Observation) -> Guard:
    return Guard(
        None if space.lights is Lights.EXTERNAL else seen.me,
        None if space.lights is Lights.INTERNAL else seen.other,
        None if space.class_l else seen.gathered,
    )


def _statement(space: Space, settings: Settings) -> str:
    aim = "gathers" if settings.goal is Goal.GATHER else "gathers and terminates"
    sight = "nothing of the distance" if space.class_l else "of the distance only whether it is 0"
    return (
        f"No table with {space.name} {aim} ({settings.describe(space.colors)}), if its robots know "
        f"{sight}, and move by any real fractions of it{', or terminate' * space.terminates}."
    )
