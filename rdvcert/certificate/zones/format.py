"""Zone proofs to and from JSON. What is read refers only to zones that exist."""

from rdvcert.certificate.claim_format import dump_verdict, read_verdict
from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.document import Node
from rdvcert.certificate.notation import control_text, parse_control
from rdvcert.certificate.zones.types import Fork, Image, Into, ZoneNode, ZoneProof
from rdvcert.linear.inequalities import Form, Inequality
from rdvcert.model.schedulers import ROBOTS

# These keep the verifier's arithmetic small.
MAX_BOUNDS = 40
MAX_FORKS = 40
MAX_DIGITS = 30

_RELATIONS = {">=": False, ">": True}


def dump(certificate: Certificate) -> bytes:
    assert isinstance(certificate.evidence, ZoneProof)
    return dump_verdict(certificate, proof_json(certificate.evidence), fits_first_format=False)


def read(document: Node) -> Certificate:
    return read_verdict(document, read_proof)


def proof_json(proof: ZoneProof) -> dict[str, object]:
    return {
        "zones": [
            {
                "bounds": list(map(_inequality_json, zone)),
                "images": {name: _image_json(image) for name, image in images.items()},
            }
            for zone, images in zip(proof.zones, proof.images, strict=True)
        ],
        "start": _image_json(proof.start),
        "nodes": [
            {
                "control": control_text(control),
                "zone": zone,
                "rank": list(map(_rank_part_json, rank)),
                "helpful": ROBOTS[helpful],
            }
            for control, zone, rank, helpful in proof.nodes
        ],
    }


def _rank_part_json(form: Form) -> Form | int:
    constant, *slopes = form
    return form if any(slopes) else constant


def _inequality_json(inequality: Inequality) -> list[object]:
    return [*inequality.form, ">" if inequality.strict else ">="]


def _image_json(image: Image) -> object:
    if isinstance(image, Fork):
        test, yes, no = image
        return {"if": _inequality_json(test), "then": _image_json(yes), "else": _image_json(no)}
    return image and image._asdict()


def read_proof(evidence: Node, width: int = 4) -> ZoneProof:
    """`width` is how many entries a form has."""
    zones = evidence["zones"].items()

    def zone_number(node: Node) -> int:
        if not 0 <= node.of_type(int) < len(zones):
            raise node.error("must be the number of a listed zone")
        return node.of_type(int)

    def image(node: Node, forks: int = 0) -> Image:
        if node.value is None:
            return None
        if not node.get("if"):
            return Into(zone_number(node["zone"]), node["mirrored"].of_type(bool))
        if forks >= MAX_FORKS:
            raise node.error(f"is nested more than {MAX_FORKS} deep")
        yes, no = (image(node[key], forks + 1) for key in ("then", "else"))
        return Fork(_inequality(node["if"], width), yes, no)

    return ZoneProof(
        tuple(_bounds(zone["bounds"], width) for zone in zones),
        image(evidence["start"]),
        tuple(
            {name: image(zone["images"][name]) for name in zone["images"].of_type(dict)}
            for zone in zones
        ),
        tuple(
            ZoneNode(
                node["control"].parse(parse_control, "a control such as 'L0 C1>0'"),
                zone_number(node["zone"]),
                tuple(_rank_part(part, width) for part in node["rank"].items()),
                node["helpful"].parse(list(ROBOTS).index, "A or B"),
            )
            for node in evidence["nodes"].items()
        ),
    )


def _bounds(node: Node, width: int) -> tuple[Inequality, ...]:
    if len(node.of_type(list)) > MAX_BOUNDS:
        raise node.error(f"may have at most {MAX_BOUNDS} items")
    return tuple(_inequality(each, width) for each in node.items())


def _inequality(node: Node, width: int) -> Inequality:
    *form, relation = node.items(width + 1)
    return Inequality(tuple(map(_integer, form)), relation.parse(_RELATIONS.__getitem__, "> or >="))


def _rank_part(node: Node, width: int) -> Form:
    if isinstance(node.value, list):
        return tuple(map(_integer, node.items(width)))
    return (_integer(node),) + (0,) * (width - 1)


def _integer(node: Node) -> int:
    if abs(number := node.of_type(int)) >= 10**MAX_DIGITS:
        raise node.error(f"may have at most {MAX_DIGITS} digits")
    return number
