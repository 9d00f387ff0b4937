"""A proof for all frames, in a paragraph."""

from collections.abc import Iterator

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.frames.types import FramesProof
from rdvcert.render.claims import counted, open_states
from rdvcert.render.story.kinds.zones import potential_text, ranking_text
from rdvcert.spec.algorithm import Sides


def lines(certificate: Certificate) -> Iterator[str]:
    proof, settings = certificate.evidence, certificate.settings
    assert isinstance(proof, FramesProof)
    framing, parts = certificate.algorithm.framing, proof.parts.values()
    nodes = open_states(sum(len(part.nodes) for part in parts), "node", settings)
    scope = "whatever the robots' units are" if framing.units else "for every δ"
    if framing.sides:
        is_common = settings.sides is Sides.COMMON
        scope += f", {'if' if is_common else 'whether or not'} they agree on left and right"
    size = counted(sum(len(part.zones) for part in parts), "zone")
    if len(parts) > 1:
        size += f" for the {len(parts)} ways in which the frames can differ"
    yield f"{ranking_text(nodes)} The proof has {size}. It holds {scope}.{potential_text(parts)}"
