"""Rankings, lassos and executions that repeat up to scale, as Coq definitions."""

from collections.abc import Sequence

from rdvcert.certificate.claims import Certificate, Verdict
from rdvcert.certificate.counterexample.types import Arrow, Counterexample, Execution, Lasso
from rdvcert.certificate.ranking.types import Proof
from rdvcert.explore.executions import cycle_map
from rdvcert.export.coq.argument import (
    Argument,
    by_computation,
    color_term,
    list_definitions,
    number_term,
    script_term,
)
from rdvcert.export.coq.names import constructor
from rdvcert.model.abstraction import Mark, Robot, State
from rdvcert.model.control import Controls, Memory
from rdvcert.model.robots import Body, Choice
from rdvcert.model.schedulers import ROBOTS
from rdvcert.model.settings import Model

_CONDITIONS = {None: "AllSteps", Mark.SHORT: "WithoutShort", Mark.CLOSING: "WithoutClosing"}


def plain_argument(certificate: Certificate, colors: Sequence[str]) -> Argument:
    """For a theorem about Definitions.v, or about an abstraction alone."""
    settings, evidence = certificate.settings, certificate.evidence
    sound, writer = settings.model is Model.SOUND, _Writer(colors)
    modules = ["System", "Ranking", "Published", "Sound", "AbstractVerdicts"]
    if isinstance(evidence, Proof):
        theorem = "gathers_by_rankings" if sound else "published_passes_by_ranking"
        modules = ["Ranking", "Soundness"] if sound else modules
        arguments = writer.proof(evidence)
    else:
        assert isinstance(evidence, Counterexample)
        assert evidence.lasso
        if sound and certificate.verdict is Verdict.FAILS and evidence.execution:
            controls = Controls.of(certificate.algorithm, settings)
            theorem, modules = "check_counterexample_sound _", ["Replay", "Refutation"]
            arguments = ["_ _ _", *writer.execution(evidence.execution, controls)]
        else:
            theorem, arguments = f"{settings.model}_fails_by_lasso", writer.lasso(evidence.lasso)
    tactic = by_computation(theorem, "numbering", *arguments)
    return Argument(["Definitions", "Abstraction", *modules], writer.definitions, tactic)


def ranking_argument(certificate: Certificate, colors: Sequence[str]) -> Argument:
    """For `Solves`, by the finite abstraction."""
    assert isinstance(certificate.evidence, Proof)
    writer = _GeneralWriter(colors)
    size = f"{len(certificate.settings.scheduler.states)}%nat"
    arguments = writer.proof(certificate.evidence)
    tactic = by_computation("solves_by_rankings", "numbering", size, *arguments)
    modules = ["Ranking", "Situations", "SituationSoundness"]
    return Argument(modules, writer.definitions, tactic)


class _Writer:
    """Collects definitions. Each public method returns the arguments for a library theorem."""

    _STATE = "state colors"
    _MAKER = "Definition s f a b : state colors := (f, (a, b))."

    def __init__(self, colors: Sequence[str]) -> None:
        self.definitions: list[str] = []
        self._colors = colors
        self._robots: dict[Robot, str] = {}

    def proof(self, proof: Proof) -> list[str]:
        self.definitions.append(self._MAKER)
        self.definitions += [f"Definition {r.lower()} n : rank := (n, {r})." for r in ROBOTS]
        arguments = [self._list("states", self._STATE, list(map(self._state, proof.states)))]
        for index, ranking in enumerate(proof.rankings, start=1):
            ranks = [
                f"{ROBOTS[helpful].lower()} {number_term(rank)}"
                for rank, helpful in zip(ranking.ranks, ranking.helpful, strict=False)
            ]
            arguments.append(self._list(f"ranking{index}", "rank", ranks))
        return arguments

    def lasso(self, lasso: Lasso) -> list[str]:
        self.definitions.append(self._MAKER)
        first = f"({self._state(lasso.start)})"
        stem, cycle = (
            self._list(name, "script * state colors", list(map(self._arrow, arrows)))
            for name, arrows in (("stem_steps", lasso.stem), ("cycle_steps", lasso.cycle))
        )
        return [_CONDITIONS[lasso.avoids], first, stem, cycle]

    def execution(self, execution: Execution, controls: Controls) -> list[str]:
        self.definitions.append("Local Open Scope Q_scope.")
        stem, cycle = (
            self._list(name, "choice colors", list(map(self._choice, choices)))
            for name, choices in (("stem_steps", execution.stem), ("cycle_steps", execution.cycle))
        )
        a, b = map(self._body, execution.start)
        _, scale, shift = cycle_map(execution, controls)
        self.definitions.append(
            "Definition witness : counterexample colors := {|\n"
            f"  least_move := {number_term(execution.delta)};\n"
            f"  outset := ({a}, {b});\n"
            f"  stem := {stem};\n"
            f"  cycle := {cycle};\n"
            f"  scale := {number_term(scale)};\n"
            f"  shift := {number_term(shift)}\n"
            "|}."
        )
        return ["witness"]

    def _list(self, name: str, kind: str, items: list[str]) -> str:
        self.definitions += list_definitions(name, kind, items)
        return name

    def _color(self, color: int) -> str:
        return color_term(color, self._colors)

    def _lights(self, robot: Robot | Body) -> str:
        phase = constructor(robot.phase.name)
        return f"{phase} {self._color(robot.color)} {self._color(robot.next_color)}"

    def _robot(self, robot: Robot) -> str:
        """Few robots make up many states, so naming them spares Coq most of the reading."""
        if robot not in self._robots:
            name = self._robots[robot] = f"r{len(self._robots)}"
            self.definitions.append(f"Definition {name} := {self._sketch(robot)}.")
        return self._robots[robot]

    def _sketch(self, robot: Robot) -> str:
        return f"Sketch {self._lights(robot)} {constructor(robot.pending)}"

    def _state(self, state: State) -> str:
        return f"s {constructor(state.flag)} {self._robot(state.a)} {self._robot(state.b)}"

    def _arrow(self, arrow: Arrow) -> str:
        return f"({script_term(arrow.script)}, {self._state(arrow.state)})"

    def _body(self, body: Body) -> str:
        points = " ".join(map(number_term, (body.origin, body.position, body.target)))
        return f"Body {self._lights(body)} {points}"

    def _choice(self, choice: Choice) -> str:
        sees = "; ".join(map(self._color, choice.sees))
        positions = ", ".join(map(number_term, choice.positions))
        return f"Choice {script_term(choice.script)} [{sees}] ({positions})"


class _GeneralWriter(_Writer):
    """A state also has the scheduler's memory, and each robot's life and fault."""

    _STATE = "situation colors"
    _MAKER = (
        "Definition s f (a b : status * sketch colors) m : situation colors :=\n"
        "  (m, ((fst a, fst b), (f, (snd a, snd b))))."
    )

    def __init__(self, colors: Sequence[str]) -> None:
        super().__init__(colors)
        self._memories: dict[Memory, str] = {}

    def _sketch(self, robot: Robot) -> str:
        status = f"({constructor(robot.life)}, {str(robot.faulty).lower()})"
        return f"({status}, {super()._sketch(robot)})"

    def _state(self, state: State) -> str:
        if state.memory not in self._memories:
            name = self._memories[state.memory] = f"m{len(self._memories)}"
            self.definitions.append(f"Definition {name} : memory := {tuple(state.memory)}%nat.")
        return f"{super()._state(state)} {self._memories[state.memory]}"
