"""A certificate's evidence as Coq definitions.

Nothing is checked here. What cannot be right, such as a negative rank or a color that the
algorithm lacks, is written as it is, for Coq to refuse.
"""

from collections.abc import Sequence
from fractions import Fraction

from rdvcert.certificate.types import Arrow, Execution, Lasso, Proof
from rdvcert.export.coq.names import constructor
from rdvcert.model.abstraction import Mark, Robot, State
from rdvcert.model.robots import Body, Choice, IllegalError, World, similarity
from rdvcert.model.schedulers import ROBOTS, Script

_CHUNK = 250  # Coq's stack grows with the length of a list literal
_WIDTH = 100
_CONDITIONS = {None: "AllSteps", Mark.SHORT: "WithoutShort", Mark.CLOSING: "WithoutClosing"}


class EvidenceWriter:
    """Collects definitions. Each public method returns the arguments for a library theorem."""

    def __init__(self, colors: Sequence[str]) -> None:
        self.definitions: list[str] = []
        self._colors = dict(enumerate(colors))
        self._robots: dict[Robot, str] = {}

    def proof(self, proof: Proof) -> list[str]:
        self.definitions.append("Definition s f a b : state colors := (f, (a, b)).")
        self.definitions += [f"Definition {r.lower()} n : rank := (n, {r})." for r in ROBOTS]
        arguments = [self._list("states", "state colors", list(map(self._state, proof.states)))]
        for index, ranking in enumerate(proof.rankings, start=1):
            ranks = [
                f"{ROBOTS[helpful].lower()} {_number(rank)}"
                for rank, helpful in zip(ranking.ranks, ranking.helpful, strict=False)
            ]
            arguments.append(self._list(f"ranking{index}", "rank", ranks))
        return arguments

    def lasso(self, lasso: Lasso) -> list[str]:
        self.definitions.append("Definition s f a b : state colors := (f, (a, b)).")
        first = f"({self._state(lasso.start)})"
        stem, cycle = (
            self._list(name, "script * state colors", list(map(self._arrow, arrows)))
            for name, arrows in (("stem_steps", lasso.stem), ("cycle_steps", lasso.cycle))
        )
        return [_CONDITIONS[lasso.avoids], first, stem, cycle]

    def execution(self, execution: Execution, world: World) -> list[str]:
        self.definitions.append("Local Open Scope Q_scope.")
        stem, cycle = (
            self._list(name, "choice colors", list(map(self._choice, choices)))
            for name, choices in (("stem_steps", execution.stem), ("cycle_steps", execution.cycle))
        )
        a, b = map(self._body, execution.start)
        scale, shift = _cycle_map(execution, world)
        self.definitions.append(
            "Definition witness : counterexample colors := {|\n"
            f"  least_move := {_number(execution.delta)};\n"
            f"  outset := ({a}, {b});\n"
            f"  stem := {stem};\n"
            f"  cycle := {cycle};\n"
            f"  scale := {_number(scale)};\n"
            f"  shift := {_number(shift)}\n"
            "|}."
        )
        return ["witness"]

    def _list(self, name: str, kind: str, items: list[str]) -> str:
        if len(items) <= _CHUNK:
            body = f"[\n{_fill(items)}\n]" if items else "[]"
        else:
            parts = [
                self._list(f"{name}_{number}", kind, items[first : first + _CHUNK])
                for number, first in enumerate(range(0, len(items), _CHUNK))
            ]
            body = f"concat {self._list(f'{name}_parts', f'list ({kind})', parts)}"
        self.definitions.append(f"Definition {name} : list ({kind}) := {body}.")
        return name

    def _color(self, color: int) -> str:
        return self._colors.get(color, "no_such_color")

    def _lights(self, robot: Robot | Body) -> str:
        phase = constructor(robot.phase.name)
        return f"{phase} {self._color(robot.color)} {self._color(robot.next_color)}"

    def _robot(self, robot: Robot) -> str:
        """Few robots make up many states, so naming them spares Coq most of the reading."""
        if robot not in self._robots:
            name = self._robots[robot] = f"r{len(self._robots)}"
            term = f"Sketch {self._lights(robot)} {constructor(robot.pending)}"
            self.definitions.append(f"Definition {name} := {term}.")
        return self._robots[robot]

    def _state(self, state: State) -> str:
        return f"s {constructor(state.flag)} {self._robot(state.a)} {self._robot(state.b)}"

    def _arrow(self, arrow: Arrow) -> str:
        return f"({_script(arrow.script)}, {self._state(arrow.state)})"

    def _body(self, body: Body) -> str:
        points = " ".join(map(_number, (body.origin, body.position, body.target)))
        return f"Body {self._lights(body)} {points}"

    def _choice(self, choice: Choice) -> str:
        sees = "; ".join(map(self._color, choice.sees))
        positions = ", ".join(map(_number, choice.positions))
        return f"Choice {_script(choice.script)} [{sees}] ({positions})"


def _cycle_map(execution: Execution, world: World) -> tuple[Fraction, Fraction]:
    """The cycle's scale and shift, as a hint that Coq checks. Any guess will do if it has none."""
    configurations = [execution.start]
    try:
        for choice in execution.stem + execution.cycle:
            configurations.append(world.step(configurations[-1], choice).configuration)
        found = similarity(configurations[len(execution.stem)], configurations[-1])
    except IllegalError:
        found = None
    return found or (Fraction(1), Fraction(0))


def _script(script: Script) -> str:
    events = (f"({ROBOTS[robot]}, {constructor(event.name)})" for robot, event in script.events)
    return f"[{'; '.join(events)}]"


def _number(number: Fraction | int) -> str:
    if number.denominator == 1:
        return str(number) if number >= 0 else f"({number})"
    return f"({number.numerator} # {number.denominator})"


def _fill(items: list[str]) -> str:
    lines = [f"  {items[0]}"]
    for item in items[1:]:
        if len(lines[-1]) + len(item) + len("; ;") <= _WIDTH:
            lines[-1] += f"; {item}"
        else:
            lines.append(f"  {item}")
    return ";\n".join(lines)
