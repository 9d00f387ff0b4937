"""A proof by rankings, in a sentence."""

from collections.abc import Iterator

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.ranking.types import Proof
from rdvcert.model.settings import Model
from rdvcert.render.claims import PUBLISHED_CAVEAT, open_states


def lines(certificate: Certificate) -> Iterator[str]:
    proof, settings = certificate.evidence, certificate.settings
    assert isinstance(proof, Proof)
    states = open_states(len(proof.states), "state", settings)
    if settings.model is Model.SOUND:
        yield f"Two rankings show that no fair execution stays for ever among the {states}."
    else:
        yield f"A ranking shows that no fair cycle lies among the {states}. {PUBLISHED_CAVEAT}"
