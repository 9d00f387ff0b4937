"""Adversaries to and from JSON. schema.json has their shape.

`spec` is `colors *` and a `lights` line. The steps are the scheduler's own, and there may be 16
scripts of 100 steps.
"""

import re

from rdvcert.certificate.adversary.types import NUMBERS, Impossibility, Play
from rdvcert.certificate.claim_format import claim_json, read_additions
from rdvcert.certificate.claims import NONE
from rdvcert.certificate.document import FORMATS, Node, dump_document
from rdvcert.certificate.notation import parse_rational
from rdvcert.errors import LimitError
from rdvcert.model.schedulers import SCRIPTS, parse_scheduler
from rdvcert.model.settings import Settings, parse_bound, parse_distance, parse_model
from rdvcert.spec.algorithm import Lights, Start, StartKind, parse_faults, parse_goal, parse_moves

MAX_SCRIPTS = 16
MAX_STEPS = 100

_SPECS = {lights: f"colors *\nlights {lights}\n" for lights in Lights}
_START = re.compile(r"\w{1,100}(,\w{1,100})?")


def dump(impossibility: Impossibility) -> bytes:
    scripts = [
        {
            "unless": None if unless is None else str(unless),
            "steps": [step.name for step in steps],
        }
        for steps, unless in impossibility.scripts
    ]
    claim = claim_json(impossibility.settings, impossibility.colors, NONE, first=False)
    spec = _SPECS[impossibility.lights]
    return dump_document(spec, claim, {"scripts": scripts}, version=2)


def read(document: Node) -> Impossibility:
    """Read what the file says. Whether it is true is for the verifier to tell."""
    claim, scripts = document["claim"], document["evidence"]["scripts"].items()
    for node, wanted in ((document["format"], FORMATS[1]), (claim["verdict"], NONE)):
        if node.value != wanted:
            raise node.error(f"must be '{wanted}'")
    kinds = {spec: lights for lights, spec in _SPECS.items()}
    lights = document["spec"].parse(kinds.__getitem__, "the lines 'colors *' and 'lights'")
    start, colors = claim["start"].parse(_start, "any, same, complete, or one color or two")
    added = read_additions(claim)
    settings = Settings(
        parse_scheduler(claim["scheduler"].of_type(str)),
        parse_moves(claim["moves"].of_type(str)),
        start,
        parse_model(claim["model"].of_type(str)),
        parse_bound(added["bound"]),
        parse_faults(added["faults"]),
        parse_goal(added["goal"]),
        parse_distance(added["distance"]),
    )
    if len(scripts) > MAX_SCRIPTS or any(len(x["steps"].items()) > MAX_STEPS for x in scripts):
        raise LimitError(f"an adversary may have {MAX_SCRIPTS} scripts of {MAX_STEPS} steps")
    return Impossibility(lights, settings, tuple(map(_play, scripts)), colors)


def _start(text: str) -> tuple[Start, tuple[str, ...]]:
    """The start, and the colors that it names."""
    if text in tuple(StartKind):
        return StartKind(text), NUMBERS
    if not _START.fullmatch(text):
        raise ValueError(text)
    colors = tuple(dict.fromkeys(text.split(",")))
    return (0, len(colors) - 1), colors


def _play(node: Node) -> Play:
    unless = node.get("unless")
    return Play(
        node["steps"].each(str, SCRIPTS.__getitem__, "the events of a step, such as 'A:LC'"),
        unless.parse(parse_rational, "a fraction such as '1/2', or null") if unless else None,
    )
