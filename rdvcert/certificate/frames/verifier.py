"""The verifier of proofs for all frames. It asks for the stances; that of zones does the rest."""

from rdvcert.certificate.claims import Certificate, Verdict
from rdvcert.certificate.frames.types import FramesProof
from rdvcert.certificate.obligations import require_real, require_verdict
from rdvcert.certificate.rejection import Rejected
from rdvcert.certificate.zones.verifier import verify_proof
from rdvcert.model.schedulers import ROBOTS
from rdvcert.model.zones import Line, Stance


def verify(certificate: Certificate) -> None:
    assert isinstance(certificate.evidence, FramesProof)
    line, parts = Line.of(certificate.algorithm, certificate.settings), certificate.evidence.parts
    require_real(line)
    if not line.framing:
        raise Rejected("model", "the table uses no frames, and the evidence is about them")
    if line.framing.units and not line.settings.rigid:
        raise Rejected("model", "with own units, zones cover only rigid moves")
    for stance in line.stances:
        if stance not in parts:
            raise Rejected("stances", f"no part has {_text(stance)}")
    for stance, part in parts.items():
        if stance not in line.stances:
            raise Rejected("stances", f"the claim has no stance with {_text(stance)}")
        try:
            verify_proof(line.in_stance(stance), part)
        except Rejected as error:
            raise Rejected(error.obligation, f"with {_text(stance)}, {error.detail}") from None
    require_verdict(certificate, Verdict.GATHERS)


def _text(stance: Stance) -> str:
    larger = "" if stance.larger is None else f" and {ROBOTS[stance.larger]}'s unit the larger"
    return f"B facing {stance.facing}{larger}"
