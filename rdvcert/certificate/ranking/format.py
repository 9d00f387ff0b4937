"""Rankings to and from JSON. schema.json and docs/reference/certificates.md describe them."""

from rdvcert.certificate.claim_format import Json, dump_verdict, read_condition, read_verdict
from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.document import Node
from rdvcert.certificate.notation import A_STATE, parse_state, state_text
from rdvcert.certificate.ranking.types import Proof, Ranking
from rdvcert.model.schedulers import ROBOTS


def dump(certificate: Certificate) -> bytes:
    assert isinstance(certificate.evidence, Proof)
    return dump_verdict(certificate, _proof_json(certificate.evidence), fits_first_format=True)


def read(document: Node) -> Certificate:
    return read_verdict(document, _proof)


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
            read_condition(ranking["avoids"]),
            ranking["ranks"].each(int, int, "an integer"),
            ranking["helpful"].parse(lambda text: tuple(map(ROBOTS.index, text)), "As and Bs"),
        )
        for ranking in node["rankings"].items()
    )
    return Proof(node["states"].each(str, parse_state, A_STATE), rankings)
