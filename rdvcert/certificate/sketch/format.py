"""A `none` about a sketch to and from JSON. schema.json has its shape.

`spec` is the user's own. The claim also has `keep`, `added_colors` and `changes`, and joins
schedulers by commas. A *slot* is a rule of a sketch, or an entry of a table to repair. space.py
numbers slots and their options; an entry's option 0 is the user's.
"""

from rdvcert.certificate.claim_format import claim_json, read_additions, read_sides
from rdvcert.certificate.claims import NONE
from rdvcert.certificate.counterexample.format import counterexample_json, read_counterexample
from rdvcert.certificate.document import Node, dump_document
from rdvcert.certificate.sketch.space import Space
from rdvcert.certificate.sketch.types import Blocked, Chosen, Exclusion, Spent, Split
from rdvcert.model.schedulers import parse_scheduler
from rdvcert.model.settings import Settings, parse_settings
from rdvcert.spec.algorithm import MAX_COLORS, Algorithm
from rdvcert.spec.parser import parse
from rdvcert.spec.words import fold


def dump(claim: Exclusion) -> bytes:
    space = claim.space
    names = [each.scheduler.name for each in claim.questions]
    asked = {
        **claim_json(claim.questions[0], space.colors, NONE, first=False),
        "scheduler": ",".join(names),
        "keep": space.keep,
        "added_colors": space.added,
        "changes": claim.changes,
    }
    evidence = {
        "kind": claim.kind,
        "blocked": [
            {
                "chosen": _chosen_json(chosen),
                "scheduler": names[question],
                **counterexample_json(run),
            }
            for chosen, question, run in claim.blocked
        ],
        "undecided": list(map(_chosen_json, claim.undecided)),
        "steps": [step._asdict() for step in claim.steps],
    }
    return dump_document(space.algorithm.text, asked, evidence, version=3)


def _chosen_json(chosen: Chosen) -> list[tuple[int, int]]:
    return sorted(chosen.items())


def read(document: Node) -> Exclusion:
    """Read what the file says. Its slots and options are sure to be those of its space."""
    algorithm = parse(document["spec"].of_type(str), "the certificate's spec")
    claim, evidence = document["claim"], document["evidence"]
    if claim["verdict"].of_type(str) != NONE:
        raise claim["verdict"].error(f"must be '{NONE}'")
    questions = _questions(claim, algorithm)
    added, changes = _added(claim["added_colors"], algorithm), claim["changes"]
    if algorithm.holes and (added or changes.value is not None):
        raise claim.error("may have no added colors and no changes, as the spec has holes")
    space = Space(algorithm, questions[0].goal, claim["keep"].of_type(bool), added)
    if changes.value is not None and not 0 <= changes.of_type(int) <= len(space.slots):
        raise changes.error("must be 0 or more, and at most the number of entries")
    names = {each.scheduler.name: number for number, each in enumerate(questions)}

    def blocked(node: Node) -> Blocked:
        question = node["scheduler"].parse(names.__getitem__, "a scheduler of the claim")
        return Blocked(_chosen(node["chosen"], space), question, read_counterexample(node))

    return Exclusion(
        space,
        questions,
        None if changes.value is None else changes.of_type(int),
        blocked=tuple(map(blocked, evidence["blocked"].items())),
        undecided=tuple(_chosen(node, space) for node in evidence["undecided"].items()),
        steps=tuple(_step(node, space) for node in evidence["steps"].items()),
    )


def _questions(claim: Node, algorithm: Algorithm) -> tuple[Settings, ...]:
    schedulers = dict.fromkeys(map(parse_scheduler, claim["scheduler"].of_type(str).split(",")))
    given = [claim[key].of_type(str) for key in ("moves", "start", "model")]
    added = read_additions(claim)
    return tuple(
        parse_settings(algorithm, each.name, *given, **added, sides=read_sides(claim))
        for each in schedulers
    )


def _added(node: Node, algorithm: Algorithm) -> tuple[str, ...]:
    added = node.each(str, str, "a name")
    names = algorithm.colors + added
    is_plain = all(name.isalnum() and len(name) < 40 for name in added)
    if not is_plain or not len(set(map(fold, names))) == len(names) <= MAX_COLORS:
        raise node.error(
            f"must be new names of letters and digits, for {MAX_COLORS} colors at most"
        )
    return added


def _chosen(node: Node, space: Space) -> Chosen:
    chosen = {}
    for pair in node.items():
        slot, option = pair.items(2)
        number = _below(slot, len(space.slots), "a slot")
        if number in chosen:
            raise slot.error("names a slot for the second time")
        chosen[number] = _below(option, len(space.slots[number].options), "an option of its slot")
    return chosen


def _step(node: Node, space: Space) -> Split | Spent:
    if node.get("changed"):
        return Spent(node["changed"].each(int, int, "a slot"), node["fact"].of_type(int))
    slot = _below(node["slot"], len(space.slots), "a slot")
    return Split(slot, node["cases"].each(int, int, "the number of a fact"))


def _below(node: Node, count: int, what: str) -> int:
    if not 0 <= node.of_type(int) < count:
        raise node.error(f"must be the number of {what}")
    return node.of_type(int)
