"""Counterexamples to and from JSON.

schema.json and docs/reference/certificates.md describe them.
"""

import re
from fractions import Fraction

from rdvcert.certificate.claim_format import Json, dump_verdict, read_condition, read_verdict
from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.counterexample.types import Arrow, Counterexample, Execution, Laps, Lasso
from rdvcert.certificate.document import Node
from rdvcert.certificate.notation import A_STATE, parse_rational, parse_state, state_text
from rdvcert.model.abstraction import State
from rdvcert.model.robots import Body, Choice, Frame, Frames
from rdvcert.model.schedulers import SCRIPTS, Event, Script

_LAP_DIGITS = 100  # later laps multiply them, and messages and stories print the products


def dump(certificate: Certificate) -> bytes:
    evidence = certificate.evidence
    assert isinstance(evidence, Counterexample)
    return dump_verdict(certificate, counterexample_json(evidence), fits_first_format(evidence))


def read(document: Node) -> Certificate:
    return read_verdict(document, read_counterexample)


def fits_first_format(counterexample: Counterexample) -> bool:
    lasso, execution = counterexample.lasso, counterexample.execution
    return lasso is not None and not (execution and execution.laps)


def counterexample_json(counterexample: Counterexample) -> Json:
    lasso, execution = counterexample.lasso, counterexample.execution
    return {
        "lasso": lasso
        and {
            "avoids": lasso.avoids,
            "start": state_text(lasso.start),
            "stem": list(map(_arrow_json, lasso.stem)),
            "cycle": list(map(_arrow_json, lasso.cycle)),
        },
        "execution": execution and _execution_json(execution),
    }


def read_counterexample(node: Node) -> Counterexample:
    lasso, execution = node["lasso"], node["execution"]
    return Counterexample(
        None
        if lasso.value is None
        else Lasso(
            read_condition(lasso["avoids"]),
            _state(lasso["start"]),
            tuple(map(_arrow, lasso["stem"].items())),
            tuple(map(_arrow, lasso["cycle"].items())),
        ),
        None if execution.value is None else _execution(execution),
    )


def _arrow_json(arrow: Arrow) -> Json:
    return {"events": arrow.script.name, "state": state_text(arrow.state)}


def _arrow(node: Node) -> Arrow:
    return Arrow(_script(node["events"]), _state(node["state"]))


def _state(node: Node) -> State:
    return node.parse(parse_state, A_STATE)


def _script(node: Node) -> Script:
    return node.parse(SCRIPTS.__getitem__, "the events of a step, such as 'A:LC'")


def _execution_json(execution: Execution) -> Json:
    laps = execution.laps
    drifts = [list(map(str, pair)) for pair in laps.drifts] if laps else []
    return {
        "delta": str(execution.delta),
        **({"frames": list(map(_frame_json, execution.frames))} if execution.frames else {}),
        "start": list(map(_body_json, execution.start)),
        "stem": list(map(_choice_json, execution.stem)),
        "cycle": list(map(_choice_json, execution.cycle)),
        **({"laps": {"ratio": str(laps.ratio), "drifts": drifts}} if laps else {}),
    }


def _execution(node: Node) -> Execution:
    if node.get("laps") and re.search(f"[0-9]{{{_LAP_DIGITS + 1}}}", str(node.value)):
        raise node.error(f"may have numbers of at most {_LAP_DIGITS} digits, as it has laps")
    a, b = map(_body, node["start"].items(2))
    return Execution(
        _rational(node["delta"]),
        (a, b),
        tuple(map(_choice, node["stem"].items())),
        tuple(map(_choice, node["cycle"].items())),
        _laps(laps) if (laps := node.get("laps")) else None,
        _frames(frames) if (frames := node.get("frames")) else None,
    )


def _frame_json(frame: Frame) -> Json:
    return {"unit": str(frame.unit), "facing": frame.facing}


def _frames(node: Node) -> Frames:
    a, b = (Frame(_rational(each["unit"]), each["facing"].of_type(int)) for each in node.items(2))
    return a, b


def _laps(node: Node) -> Laps:
    return Laps(_rational(node["ratio"]), tuple(map(_pair, node["drifts"].items())))


def _pair(node: Node) -> tuple[Fraction, Fraction]:
    a, b = map(_rational, node.items(2))
    return a, b


def _body_json(body: Body) -> Json:
    return {
        "phase": body.phase,
        "color": body.color,
        "next_color": body.next_color,
        "position": str(body.position),
        "target": str(body.target),
    }


def _body(node: Node) -> Body:
    position = _rational(node["position"])
    return Body(
        node["phase"].parse(Event, "L, C, B or E"),
        node["color"].of_type(int),
        node["next_color"].of_type(int),
        position,
        position,
        _rational(node["target"]),
    )


def _choice_json(choice: Choice) -> Json:
    positions = list(map(str, choice.positions))
    return {"events": choice.script.name, "sees": choice.sees, "positions": positions}


def _choice(node: Node) -> Choice:
    sees = node["sees"].each(int, int, "a color number")
    return Choice(_script(node["events"]), sees, _pair(node["positions"]))


def _rational(node: Node) -> Fraction:
    return node.parse(parse_rational, "a rational such as '-3/4'")
