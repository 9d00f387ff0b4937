"""Executions as witnesses for theories/Executions/Witness.v.

Nothing is judged here. An execution that real robots cannot perform is written all the same.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.counterexample.types import Counterexample, Execution
from rdvcert.certificate.rejection import Rejected
from rdvcert.explore.executions import with_laps
from rdvcert.export.coq.argument import (
    Argument,
    by_computation,
    color_term,
    list_definitions,
    number_term,
    script_term,
)
from rdvcert.export.coq.names import constructor
from rdvcert.model.control import Controls
from rdvcert.model.robots import Body, Choice
from rdvcert.model.schedulers import ROBOTS, Script


def execution_argument(certificate: Certificate, colors: Sequence[str]) -> Argument:
    """The proof of `Fails`, for a certificate that has an execution."""
    evidence = certificate.evidence
    assert isinstance(evidence, Counterexample) and evidence.execution
    writer = WitnessWriter("colors", colors)
    controls = Controls.of(certificate.algorithm, certificate.settings)
    writer.write("run", evidence.execution, controls)
    tactic = by_computation("fails_by_witness", "numbering", "run")
    if controls.framing:
        a, b = outlooks(evidence.execution, controls)
        tactic = by_computation("fails_by_framed_witness", "numbering", a, b, "run")
    return Argument(["Witness", "Failure"], writer.definitions, tactic)


def outlooks(execution: Execution, controls: Controls) -> Iterator[str]:
    """For A and B: which way it faces, and how many δ the unit of its rules is."""
    if execution.frames is None:
        raise Rejected("real start", "the table uses frames, and the execution names none")
    for frame in execution.frames:
        ratio = f"({number_term(frame.unit)} / {number_term(execution.delta)})"
        unit = ratio if controls.framing.units else "1"
        yield f"(outlook_of {str(frame.facing > 0).lower()} {unit})"


class WitnessWriter:
    """Collects the definitions of witnesses whose colors have the type `kind`."""

    def __init__(self, kind: str, colors: Sequence[str]) -> None:
        self.definitions = ["Local Open Scope Q_scope."]
        self._kind = kind
        self._colors = colors
        self._shared: dict[str, str] = {}

    def write(self, name: str, execution: Execution, controls: Controls) -> None:
        execution = with_laps(execution, controls)
        laps = execution.laps
        assert laps
        deeds = f"deed {self._kind}"
        drifts = [f"({self._number(a)}, {self._number(b)})" for a, b in laps.drifts]
        lists = {
            f"{name}_stem": (deeds, list(map(self._deed, execution.stem))),
            f"{name}_cycle": (deeds, list(map(self._deed, execution.cycle))),
            f"{name}_drifts": ("Q * Q", drifts),
        }
        for part, (kind, items) in lists.items():
            self.definitions += list_definitions(part, kind, items)
        a, b = map(self._entrant, execution.start)
        delta, ratio = self._number(execution.delta), self._number(laps.ratio)
        self.definitions.append(
            f"Definition {name} : witness {self._kind} :=\n"
            f"  witnessed {delta} {a} {b} {name}_stem {name}_cycle {ratio} {name}_drifts."
        )

    def share(self, letter: str, kind: str, term: str) -> str:
        """Few terms make up many steps, so naming them spares Coq most of the reading."""
        key = f"{kind} := {term}"
        if key not in self._shared:
            name = self._shared[key] = f"{letter}{len(self._shared)}"
            self.definitions.append(f"Definition {name} : {key}.")
        return self._shared[key]

    def _number(self, number: Fraction) -> str:
        return self.share("x", "Q", number_term(number))

    def _color(self, color: int) -> str:
        return color_term(color, self._colors)

    def _entrant(self, body: Body) -> str:
        lights = [constructor(body.phase.name), *map(self._color, (body.color, body.next_color))]
        term = " ".join(["enters", *lights, *map(self._number, body.points)])
        return self.share("r", f"entrant {self._kind}", term)

    def _deed(self, choice: Choice) -> str:
        what = self.share(
            "d", f"Q -> Q -> deed {self._kind}", self._act(choice.script, choice.sees)
        )
        return " ".join([what, *map(self._number, choice.positions)])

    def _act(self, script: Script, sees: Sequence[int]) -> str:
        if script.strikes is not None:
            return f"struck {ROBOTS[script.strikes]}"
        events = self.share("s", "script", script_term(script))
        return f"scripted {events} [{'; '.join(map(self._color, sees))}]"
