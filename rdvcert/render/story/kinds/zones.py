"""A proof by zones, in a paragraph."""

from collections.abc import Iterator

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.zones.types import ZoneProof
from rdvcert.render.claims import counted, open_states


def lines(certificate: Certificate) -> Iterator[str]:
    proof, settings = certificate.evidence, certificate.settings
    assert isinstance(proof, ZoneProof)
    nodes = open_states(len(proof.nodes), "node", settings)
    text = (
        f"A ranking shows that no fair execution stays for ever among the {nodes}. A node has the "
        "robots' lights and phases, and a zone: linear bounds on their positions and targets. "
        f"The proof has {counted(len(proof.zones), 'zone')}, and holds for every δ."
    )
    if any(any(form[1:]) for node in proof.nodes for form in node.rank):
        text += " Where nodes recur, a linear potential falls."
    yield text
