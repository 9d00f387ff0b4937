"""Certificates to and from JSON. schema.json and docs/certificates.md describe the format."""

import re
from fractions import Fraction
from typing import Any

from rdvcert.certificate.document import Node, dump_document
from rdvcert.certificate.notation import parse_rational, parse_state, state_text
from rdvcert.certificate.types import (
    Arrow,
    Certificate,
    Counterexample,
    Evidence,
    Execution,
    Laps,
    Lasso,
    Proof,
    Ranking,
    Verdict,
    ZoneProof,
)
from rdvcert.certificate.zones.format import read_zone_proof, zone_proof_json
from rdvcert.model.abstraction import Condition, Mark, State
from rdvcert.model.robots import Body, Choice
from rdvcert.model.schedulers import ROBOTS, SCRIPTS, Event, Script
from rdvcert.model.settings import Model, Settings, parse_settings
from rdvcert.spec.algorithm import Algorithm
from rdvcert.spec.parser import parse

Json = dict[str, object]

_LAP_DIGITS = 100  # later laps multiply them, and messages and stories print the products
_STATE = "a state such as 'APART L0 C1>0:HALF'"


def dump_certificate(certificate: Certificate) -> bytes:
    algorithm, evidence = certificate.algorithm, certificate.evidence
    if isinstance(evidence, Proof):
        body, is_old = _proof_json(evidence), True
    elif isinstance(evidence, ZoneProof):
        body, is_old = zone_proof_json(evidence), False
    else:
        body, is_old = counterexample_json(evidence), fits_first_format(evidence)
    first = is_old and algorithm.first_format and asks_first_format(certificate.settings)
    claim = claim_json(certificate.settings, algorithm.colors, certificate.verdict, first)
    return dump_document(algorithm.text, claim, body, first)


def asks_first_format(settings: Settings) -> bool:
    return not settings.beyond_the_paper and settings.model is not Model.ZONES


def fits_first_format(counterexample: Counterexample) -> bool:
    lasso, execution = counterexample.lasso, counterexample.execution
    return lasso is not None and not (execution and execution.laps)


def claim_json(settings: Settings, colors: tuple[str, ...], verdict: str, first: bool) -> Json:
    return {**(settings.as_text(colors) if first else settings.record(colors)), "verdict": verdict}


def read_certificate(document: Node) -> Certificate:
    """Read what the file says. Whether it is true is for the verifier to tell."""
    algorithm = parse(document["spec"].of_type(str), "the certificate's spec")
    claim, evidence = document["claim"], document["evidence"]
    return Certificate(
        algorithm,
        read_settings(claim, algorithm),
        claim["verdict"].parse(Verdict, "gathers, fails or undecided"),
        _evidence(evidence),
    )


def _evidence(node: Node) -> Evidence:
    keys = node.of_type(dict)
    if "lasso" in keys:
        return read_counterexample(node)
    return read_zone_proof(node) if "zones" in keys and "states" not in keys else _proof(node)


def read_settings(claim: Node, algorithm: Algorithm) -> Settings:
    keys = ("scheduler", "moves", "start", "model")
    given = (claim[key].of_type(str) for key in keys)
    return parse_settings(algorithm, *given, **read_additions(claim))


def read_additions(claim: Node) -> dict[str, Any]:
    """The settings that a claim may leave out. They then have their defaults, not the spec's."""
    found: dict[str, Any] = {"bound": None, "faults": "none", "goal": "gather", "distance": None}
    for key in found:
        if node := claim.get(key):
            found[key] = node.of_type(int if key == "bound" else str)
    return found


def _proof_json(proof: Proof) -> Json:
    rankings = [
        {
            "avoids": ranking.avoids,
            "ranks": ranking.ranks,
            "helpful": "".join(ROBOTS[robot] for robot in ranking.helpful),
        }
        for ranking in proof.rankings
    ]
    return {"states": list(map(state_text, proof.states)), "rankings": rankings}


def _proof(node: Node) -> Proof:
    rankings = tuple(
        Ranking(
            _condition(ranking["avoids"]),
            ranking["ranks"].each(int, int, "an integer"),
            ranking["helpful"].parse(lambda text: tuple(map(ROBOTS.index, text)), "As and Bs"),
        )
        for ranking in node["rankings"].items()
    )
    return Proof(node["states"].each(str, parse_state, _STATE), rankings)


def _condition(node: Node) -> Condition:
    return None if node.value is None else node.parse(Mark, "short, closing or null")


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
            _condition(lasso["avoids"]),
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
    return node.parse(parse_state, _STATE)


def _script(node: Node) -> Script:
    return node.parse(SCRIPTS.__getitem__, "the events of a step, such as 'A:LC'")


def _execution_json(execution: Execution) -> Json:
    laps = execution.laps
    drifts = [list(map(str, pair)) for pair in laps.drifts] if laps else []
    return {
        "delta": str(execution.delta),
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
    )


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
