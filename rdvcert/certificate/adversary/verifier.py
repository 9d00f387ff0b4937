"""The verifier of adversaries: it plays their scripts against every algorithm at once.

A lap begins with the robots apart, at 0 and 1, about to Look, in one color. Call that color 0.
Every Look must see color 0, unless lights are internal and what it sees does not matter. So only
one chain of rules fires: rule k takes a robot from color k to color k + 1, and moves it by some
fraction. These numbers are symbols, and two of them may well be one real color.

Script n is played when the fractions of the rules before n are known. That of rule n is an unknown
x, and positions are linear in x. It is played a second time with TERMINATE as rule n, and from
every memory of the scheduler that earlier scripts can leave.

model  The claim is not about the published abstraction.
start  The robots may start apart, in one color.
cover  Every script but the last has an `unless`, so each real fraction has its script.
step   The scheduler offers the step, within the bound. Each Look can see color 0, and needs no rule
       after n. Positions stay linear.
apart  At each Look and at the end, no x but the script's `unless` puts the robots at one point.
fair   Both robots act.
lap    Both end about to Look, in one color.
"""

from fractions import Fraction
from itertools import product
from typing import NamedTuple

from rdvcert.certificate.adversary.types import Impossibility, Play
from rdvcert.certificate.rejection import Rejected
from rdvcert.model.control import Control, Controls, Look, Mind, Turn
from rdvcert.model.schedulers import Event, Script
from rdvcert.model.settings import Model, Settings
from rdvcert.spec.algorithm import Action, Goal, Lights, Move, Observation, Stop


class _Linear(NamedTuple):
    """The number `constant + slope * x`."""

    constant: Fraction
    slope: Fraction = Fraction(0)


_ZERO, _ONE, _X = _Linear(Fraction(0)), _Linear(Fraction(1)), _Linear(Fraction(0), Fraction(1))
_READY = Mind(Event.LOOK, 0, 0)


def verify(impossibility: Impossibility) -> str:
    """Say what the certificate shows if it is valid; otherwise raise `Rejected`."""
    lights, settings, scripts = impossibility.lights, impossibility.settings, impossibility.scripts
    if settings.model is Model.PUBLISHED:
        raise Rejected("model", "an adversary defeats real robots, not the published abstraction")
    if isinstance(settings.start, tuple) and len(set(settings.start)) > 1:
        raise Rejected("start", "the robots must be able to start in one color")
    if settings.distance == 0:
        raise Rejected("start", "the robots must be able to start apart")
    known = [unless for _, unless in scripts if unless is not None]
    if len(known) != len(scripts) - 1 or scripts[-1].unless is not None:
        raise Rejected("cover", "each script but the last must give way to the next")
    laps = [
        _Lap(lights, settings, script, known[:number], stops)
        for (number, script), stops in product(enumerate(scripts), (False, True))
    ]
    # Any script may follow any other, so each must suit whatever the scheduler then remembers.
    entries = [Control(_READY, _READY)]
    for entry in entries:
        for lap in laps:
            if (following := lap.play(entry)) not in entries:
                entries.append(following)
    return _statement(impossibility)


class _Lap:
    """A script against all algorithms whose next rule moves by x or, if `stops`, terminates."""

    def __init__(
        self, lights: Lights, settings: Settings, script: Play, known: list[Fraction], stops: bool
    ) -> None:
        self._script = script
        self._name = f"script {len(known)}"
        self._fractions = [*map(_Linear, known), _ZERO if stops else _X]
        colors = range(len(known) + 2)
        table = {}
        for me, other in product(colors, colors if lights is Lights.INTERNAL else [0]):
            # With external lights, a robot that sees color 0 again does the same again: it sets
            # the color that it has set, or keeps the one that it has kept.
            rule = 0 if lights is Lights.EXTERNAL else me
            if rule <= len(known):
                order = Stop.TERMINATE if stops and rule == len(known) else Move.STAY
                table[Observation(me, other, False)] = Action(rule + 1, order)
        self._controls = Controls(len(colors), table, settings)

    def play(self, control: Control) -> Control:
        """The control with which the next lap begins. Moves are whole, and seen at their start."""
        positions, targets = [_ZERO, _ONE], [_ZERO, _ONE]
        for number, step in enumerate(self._script.steps):
            where = f"{self._name}, step {number} ({step.name})"
            turn = self._turn(control, step, where)
            rules = (self._controls.table[seen].color - 1 for seen in turn.looks)
            for motion in turn.motions:
                robot = motion.robot
                if isinstance(motion, Look):
                    me, gap = positions[robot], self._gap(positions, robot, where)
                    targets[robot] = _moved(me, self._fractions[next(rules)], gap, where)
                else:
                    positions[robot] = targets[robot]
            control = turn.control
        if {robot for step in self._script.steps for robot in step.actors} != {0, 1}:
            raise Rejected("fair", f"both robots must act in {self._name}")
        if control.a != control.b or control.a.phase is not Event.LOOK:
            raise Rejected("lap", f"{self._name} must leave both about to Look, in one color")
        self._gap(positions, 0, f"the end of {self._name}")
        ready = _READY._replace(life=control.a.life)
        return Control(ready, ready, control.memory)

    def _turn(self, control: Control, step: Script, where: str) -> Turn:
        for turn in self._controls.turns(control):
            if turn.script == step and step.strikes is None:
                return turn
        raise Rejected(
            "step",
            f"{where} is not the scheduler's to take now, "
            "or a Look in it needs a rule of which the script knows nothing",
        )

    def _gap(self, positions: list[_Linear], robot: int, where: str) -> _Linear:
        """The way to the other robot. No x for which the script is played may make it 0."""
        me, other = positions[robot], positions[1 - robot]
        gap = _Linear(other.constant - me.constant, other.slope - me.slope)
        if gap == _ZERO:
            raise Rejected("apart", f"at {where} the robots are at one point")
        if gap.slope and (root := -gap.constant / gap.slope) != self._script.unless:
            raise Rejected("apart", f"at {where} a move by {root} has brought them to one point")
        return gap


def _moved(me: _Linear, fraction: _Linear, gap: _Linear, where: str) -> _Linear:
    if fraction.slope and gap.slope:
        raise Rejected("step", f"{where} moves by x toward a point that depends on x")
    return _Linear(
        me.constant + fraction.constant * gap.constant,
        me.slope + fraction.constant * gap.slope + fraction.slope * gap.constant,
    )


def _statement(impossibility: Impossibility) -> str:
    settings = impossibility.settings
    ending = ", or terminate" if settings.goal is Goal.TERMINATE else ""
    return (
        f"No algorithm with {impossibility.lights} lights gathers, with any number of colors "
        f"({settings.describe(impossibility.colors)}), if its robots know of the distance only "
        f"whether it is 0, and move by real fractions of it{ending}. Rules may keep their color."
    )
