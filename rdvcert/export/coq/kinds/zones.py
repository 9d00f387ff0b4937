"""A zone proof as the evidence of theories/Zones/ZoneChecker.v.

Nothing is checked here. The proof is only regrouped by zone, with the stages of the steps that
Coq will ask about.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import accumulate

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.zones.types import Fork, Image, ZoneNode, ZoneProof
from rdvcert.export.coq.argument import Argument, color_term, number_term
from rdvcert.export.coq.names import constructor
from rdvcert.export.coq.sharing import Term, Terms
from rdvcert.export.coq.source import Source
from rdvcert.export.coq.verdicts import general_source, require_frameless
from rdvcert.linear.inequalities import Form, Inequality
from rdvcert.model.control import Control, Mind, Motion
from rdvcert.model.schedulers import ROBOTS
from rdvcert.model.zones import Case, Line, Piece, Zone
from rdvcert.spec.algorithm import bands

MODULES = ("Bands", "Line", "Cases", "Minds", "Forms", "Passages", "ZoneChecker", "Foresight")
_SIGNS = {-1: "Leftward", 0: "Neither", 1: "Rightward"}
_DEEDS = {"passes": "Passing", "stays": "Staying", "arrives": "Arriving"}
_TACTIC = "apply (solves_by_zones numbering evidence); [show_orderly|].\n  vm_compute. reflexivity."


def source(certificate: Certificate) -> Source:
    require_frameless(certificate)
    return general_source(certificate, _argument)


def _argument(certificate: Certificate, colors: Sequence[str]) -> Argument:
    assert isinstance(certificate.evidence, ZoneProof)
    terms, line = Terms(), Line.of(certificate.algorithm, certificate.settings)
    proof = ZoneWriter(terms, line, colors).proof(certificate.evidence)
    definitions = terms.definitions("evidence", proof)
    return Argument([*MODULES, "ZoneSoundness"], list(definitions), _TACTIC)


@dataclass
class _Route:
    """The steps from a zone that begin with the same stages."""

    images: dict[tuple[int, ...], Image] = field(default_factory=dict)
    later: dict[Piece, "_Route"] = field(default_factory=lambda: defaultdict(_Route))


def _routes(line: Line, steps: Iterable[tuple[Motion, ...]], images: Mapping[str, Image]) -> _Route:
    """A case with which no image begins is taken to be impossible, and its route ends there."""
    beginnings = {
        beginning
        for name, image in images.items()
        if image is not None
        for beginning in accumulate(name.split(), "{} {}".format)
    }
    root = _Route()

    def visit(case: Case) -> bool:
        route = root
        for piece in case.pieces:
            is_sighting = piece.verb == "sees" and not line.mirrors  # each side is its own stage
            route = route.later[piece if is_sighting else piece._replace(sign=0)]
        if image := images.get(case.name):
            route.images[tuple(piece.sign for piece in reversed(case.pieces))] = image
        return case.name in beginnings

    for motions in steps:
        line.cases(motions, visit)
    return root


class ZoneWriter:
    """For the stance of its line."""

    def __init__(self, terms: Terms, line: Line, colors: Sequence[str]) -> None:
        self.term = terms
        self._line = line
        self._colors = colors
        self._steps: dict[Control, list[tuple[Motion, ...]]] = {}

    def proof(self, proof: ZoneProof) -> Term:
        nodes = defaultdict(list)
        for node in proof.nodes:
            nodes[node.zone].append(node)
        images = dict(enumerate(proof.images))
        zones = [
            self._zone(zone, images.get(number, {}), nodes[number])
            for number, zone in enumerate(proof.zones)
        ]
        return self.term(
            "@ZoneProof colors",
            self.term.list("Q", [self._number(t, "Q") for t in self._line.thresholds]),
            self._number(max((len(node.rank) for node in proof.nodes), default=0), "nat"),
            self._image(proof.start),
            self.term.list("(zone colors)", zones),
        )

    def _zone(self, zone: Zone, images: Mapping[str, Image], nodes: list[ZoneNode]) -> Term:
        steps = {motions: None for node in nodes for motions in self._steps_from(node.control)}
        return self.term(
            "@Zone colors",
            self.term.list("inequality", [self._inequality(each) for each in zone]),
            self._routes(_routes(self._line, steps, images)),
            self.term.list("(node colors)", [self._node(node) for node in nodes]),
        )

    def _steps_from(self, control: Control) -> list[tuple[Motion, ...]]:
        if control not in self._steps:
            exists = control.memory.state < len(self._line.settings.scheduler.states)
            turns = self._line.turns(control) if exists else []
            self._steps[control] = [turn.motions for turn in turns]
        return self._steps[control]

    def _routes(self, route: _Route) -> Term:
        others = self.term("NoRoute")
        for stage, later in route.later.items():
            images = [
                self.term(
                    "@pair (list sign) image",
                    self.term.list("sign", [self.term(_SIGNS[sign]) for sign in signs]),
                    self._image(image),
                )
                for signs, image in later.images.items()
            ]
            others = self.term(
                self.term(f"Route {ROBOTS[stage.robot]}", self._deed(stage)),
                self.term.list("(list sign * image)", images),
                self._routes(later),
                others,
            )
        return others

    def _deed(self, stage: Piece) -> Term:
        if stage.verb in _DEEDS:
            return self.term(_DEEDS[stage.verb])
        if stage.length is not None:
            return self.term(f"Aiming {' '.join(map(number_term, stage.length))}")
        if stage.band is None:
            return self.term("Seeing None")
        low, _, high, _ = bands(self._line.thresholds)[stage.band]
        if high is None or high == low:
            band = f"{'Beyond' if high is None else 'Exactly'} {number_term(low)}"
        else:
            band = f"Between {number_term(low)} {number_term(high)}"
        if stage.sign:
            return self.term(f"Sighting {str(stage.sign > 0).lower()} ({band})")
        return self.term(f"Seeing (Some ({band}))")

    def _image(self, image: Image) -> Term:
        if image is None:
            return self.term("Nowhere")
        if isinstance(image, Fork):
            test = self._inequality(image.test)
            return self.term("Fork", test, self._image(image.yes), self._image(image.no))
        return self.term(
            "Into", self._number(image.zone + 1, "positive"), self._flag(image.mirrored)
        )

    def _node(self, node: ZoneNode) -> Term:
        a, b, (state, rows) = node.control
        memory = self.term(f"({state}, {rows})%nat")
        minds = self.term("@pair (mind colors) (mind colors)", self._mind(a), self._mind(b))
        return self.term(
            self.term("@Node colors"),
            self.term("@pair memory (mind colors * mind colors)", memory, minds),
            self.term.list("form", [self._form(form) for form in node.rank]),
            self.term(ROBOTS[node.helpful]),
        )

    def _mind(self, mind: Mind) -> Term:
        shown = " ".join(color_term(color, self._colors) for color in (mind.color, mind.next_color))
        head = f"Mind {constructor(mind.phase.name)} {shown} {constructor(mind.life)}"
        return self.term(head, self._flag(mind.faulty))

    def _inequality(self, inequality: Inequality) -> Term:
        return self.term("Inequality", self._form(inequality.form), self._flag(inequality.strict))

    def _form(self, form: Form) -> Term:
        head = "Form" if self._line.stance.larger is None else "FormWithUnit"
        return self.term(head, *(self._number(x, "Z") for x in form))

    def _number(self, number: Fraction | int, scope: str) -> Term:
        return self.term(f"{number_term(number)}%{scope}")

    def _flag(self, flag: bool) -> Term:
        return self.term(str(flag).lower())
