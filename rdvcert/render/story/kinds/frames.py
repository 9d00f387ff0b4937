"""A proof for all frames: a paragraph, and a sentence for each stance."""

from collections.abc import Iterator

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.frames.types import FramesProof
from rdvcert.render.claims import counted, open_states, stance_text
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
    text = f"{ranking_text(nodes)} The proof holds {scope}.{potential_text(parts)}"
    for stance, part in proof.parts.items():
        sizes = f"{counted(len(part.nodes), 'node')} and {counted(len(part.zones), 'zone')}"
        text += f" Where {stance_text(stance, framing)}, it has {sizes}."
    yield text
