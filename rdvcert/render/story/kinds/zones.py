"""A proof by zones, in a paragraph."""

from collections.abc import Iterable, Iterator

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.zones.types import ZoneProof
from rdvcert.render.claims import counted, open_states


def lines(certificate: Certificate) -> Iterator[str]:
    proof, settings = certificate.evidence, certificate.settings
    assert isinstance(proof, ZoneProof)
    nodes = open_states(len(proof.nodes), "node", settings)
    size = f"The proof has {counted(len(proof.zones), 'zone')}, and holds for every δ."
    yield f"{ranking_text(nodes)} {size}{potential_text([proof])}"


def ranking_text(nodes: str) -> str:
    return (
        f"A ranking shows that no fair execution stays for ever among the {nodes}. A node has the "
        "robots' lights and phases, and a zone: linear bounds on their positions and targets."
    )


def potential_text(proofs: Iterable[ZoneProof]) -> str:
    ranks = (form for proof in proofs for node in proof.nodes for form in node.rank)
    is_used = any(any(slopes) for _, *slopes in ranks)
    return " Where nodes recur, a linear potential falls." if is_used else ""
