"""Proofs for all frames to and from JSON."""

from rdvcert.certificate.claim_format import dump_verdict, read_verdict
from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.document import Node
from rdvcert.certificate.frames.types import FramesProof
from rdvcert.certificate.zones.format import proof_json, read_proof
from rdvcert.certificate.zones.types import ZoneProof
from rdvcert.model.schedulers import ROBOTS
from rdvcert.model.zones import Stance


def dump(certificate: Certificate) -> bytes:
    assert isinstance(certificate.evidence, FramesProof)
    parts = [
        {"facing": facing, "larger": None if larger is None else ROBOTS[larger], **proof_json(part)}
        for (facing, larger), part in certificate.evidence.parts.items()
    ]
    return dump_verdict(certificate, {"kind": "frames", "parts": parts}, fits_first_format=False)


def read(document: Node) -> Certificate:
    return read_verdict(document, _proof)


def _proof(evidence: Node) -> FramesProof:
    parts: dict[Stance, ZoneProof] = {}
    for part in evidence["parts"].items():
        if (stance := _stance(part)) in parts:
            raise part.error("repeats the stance of an earlier part")
        parts[stance] = read_proof(part, stance.width)
    return FramesProof(parts)


def _stance(part: Node) -> Stance:
    facing, larger = part["facing"].of_type(int), part["larger"]
    if facing not in (1, -1):
        raise part["facing"].error("must be 1 or -1")
    if larger.value is None:
        return Stance(facing, None)
    return Stance(facing, larger.parse(list(ROBOTS).index, "A, B or null"))
