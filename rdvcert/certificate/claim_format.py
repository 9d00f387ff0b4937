"""The parts of a certificate's JSON that several kinds have alike."""

from collections.abc import Callable
from typing import Any

from rdvcert.certificate.claims import Certificate, Evidence, Verdict
from rdvcert.certificate.document import Node, dump_document
from rdvcert.model.abstraction import Condition, Mark
from rdvcert.model.settings import Model, Settings, parse_settings
from rdvcert.spec.algorithm import Algorithm, Sides
from rdvcert.spec.parser import parse

Json = dict[str, object]


def asks_first_format(settings: Settings) -> bool:
    return not settings.beyond_the_paper and settings.model is not Model.ZONES


def claim_json(settings: Settings, colors: tuple[str, ...], verdict: str, first: bool) -> Json:
    claim: Json = {**(settings.as_text(colors) if first else settings.record(colors))}
    if settings.sides is Sides.PRIVATE:  # as in the formats that knew no sides
        claim.pop("sides", None)
    return claim | {"verdict": verdict}


def dump_verdict(certificate: Certificate, evidence: Json, fits_first_format: bool) -> bytes:
    algorithm = certificate.algorithm
    first = fits_first_format and algorithm.first_format and asks_first_format(certificate.settings)
    claim = claim_json(certificate.settings, algorithm.colors, certificate.verdict, first)
    has_frames = algorithm.framing or algorithm.sides or "sides" in claim
    version = 1 if first else 3 if has_frames else 2
    return dump_document(algorithm.text, claim, evidence, version)


def read_verdict(document: Node, read_evidence: Callable[[Node], Evidence]) -> Certificate:
    algorithm = parse(document["spec"].of_type(str), "the certificate's spec")
    algorithm.require_whole()
    claim = document["claim"]
    return Certificate(
        algorithm,
        read_settings(claim, algorithm),
        claim["verdict"].parse(Verdict, "gathers, fails or undecided"),
        read_evidence(document["evidence"]),
    )


def read_settings(claim: Node, algorithm: Algorithm) -> Settings:
    keys = ("scheduler", "moves", "start", "model")
    given = (claim[key].of_type(str) for key in keys)
    return parse_settings(algorithm, *given, **read_additions(claim), sides=read_sides(claim))


def read_additions(claim: Node) -> dict[str, Any]:
    """The settings that a claim may leave out. They then have their defaults, not the spec's."""
    found: dict[str, Any] = {"bound": None, "faults": "none", "goal": "gather", "distance": None}
    for key in found:
        if node := claim.get(key):
            found[key] = node.of_type(int if key == "bound" else str)
    return found


def read_sides(claim: Node) -> str:
    """Left out, they are private. A claim about tables that test no side ignores them."""
    return node.of_type(str) if (node := claim.get("sides")) else Sides.PRIVATE


def read_condition(node: Node) -> Condition:
    return None if node.value is None else node.parse(Mark, "short, closing or null")
