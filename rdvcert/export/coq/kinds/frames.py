"""A zone proof for each stance, as the evidence of theories/Zones/Stances.v.

Coq works out by itself which stances it needs.
"""

from collections.abc import Sequence

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.frames.types import FramesProof
from rdvcert.certificate.rejection import Rejected
from rdvcert.export.coq.argument import Argument
from rdvcert.export.coq.kinds.zones import MODULES, ZoneWriter
from rdvcert.export.coq.sharing import Terms
from rdvcert.export.coq.source import Source
from rdvcert.export.coq.verdicts import general_source
from rdvcert.model.schedulers import ROBOTS
from rdvcert.model.zones import Line, Stance


def source(certificate: Certificate) -> Source:
    if not certificate.algorithm.framing:
        raise Rejected("model", "the table uses no frames, and the evidence is about them")
    return general_source(certificate, _argument)


def _argument(certificate: Certificate, colors: Sequence[str]) -> Argument:
    assert isinstance(certificate.evidence, FramesProof)
    terms, line = Terms(), Line.of(certificate.algorithm, certificate.settings)
    sided = line.framing.sides
    parts = [
        terms(
            "@pair stance (zone_proof colors)",
            terms(_stance(stance, sided)),
            ZoneWriter(terms, line.in_stance(stance), colors).proof(part),
        )
        for stance, part in certificate.evidence.parts.items()
    ]
    definitions = terms.definitions("evidence", terms.list("(stance * zone_proof colors)", parts))
    theorem = f"solves_by_stances numbering {str(sided).lower()} evidence"
    tactic = f"apply ({theorem}); [easy | show_orderly|].\n  vm_compute. reflexivity."
    return Argument([*MODULES, "Stances"], list(definitions), tactic)


def _stance(stance: Stance, sided: bool) -> str:
    facing = f"Some {str(stance.facing > 0).lower()}" if sided else "None"
    larger = "None" if stance.larger is None else f"Some {ROBOTS[stance.larger]}"
    return f"(({facing}, {larger}) : stance)"
