"""The verifier of zone proofs. Each obligation is that a few inequalities have no solution.

It knows nothing of grids or of how zones are found: any inequalities will do.
"""

from collections.abc import Iterable, Iterator
from functools import cache, lru_cache
from itertools import accumulate, zip_longest
from typing import NamedTuple

from rdvcert.certificate.claims import Certificate, Verdict
from rdvcert.certificate.notation import control_text
from rdvcert.certificate.obligations import require_real, require_verdict, unhelped
from rdvcert.certificate.rejection import Rejected
from rdvcert.certificate.zones.types import Fork, Image, Into, Place, ZoneNode, ZoneProof
from rdvcert.linear.inequalities import Form, Inequality, implies, impossible
from rdvcert.model.control import Motion, Turn
from rdvcert.model.zones import GATHERED, Case, Line, widened


class Passage(NamedTuple):
    """The part of a case that leads from one zone into another."""

    case: Case
    system: tuple[Inequality, ...]
    """What its unknowns meet."""
    into: Into


class ZoneStep(NamedTuple):
    source: int
    turn: Turn
    passage: Passage
    target: int | None
    """A position among the nodes; `None` for a final one."""


def verify(certificate: Certificate) -> None:
    assert isinstance(certificate.evidence, ZoneProof)
    line = Line.of(certificate.algorithm, certificate.settings)
    require_real(line)
    if line.framing:
        raise Rejected("model", "a table that uses frames needs a proof for each of their stances")
    verify_proof(line, certificate.evidence)
    require_verdict(certificate, Verdict.GATHERS)


def verify_proof(line: Line, proof: ZoneProof) -> None:
    """For the line's stance."""
    if not line.covers_start:
        raise Rejected("model", "zones cover only starts in which both robots are about to Look")
    graph = ZoneGraph(line, proof)
    for zone, form in {(node.zone, form): None for node in proof.nodes for form in node.rank}:
        if not implies(proof.zones[zone], Inequality(form, False)):
            raise Rejected("rankings", f"{list(form)} can be negative in zone {zone}")
    graph.roots()
    for source, turn, passage, target in graph.steps():
        if target is not None:
            before, after = proof.nodes[source], proof.nodes[target]
            if flaw := _flaw(before, turn, passage, after):
                way = f"from {_text(before.place)} to {_text(after.place)}"
                raise Rejected("descent", f"step {turn.script.name} leads {way}, {flaw}")


def _flaw(before: ZoneNode, turn: Turn, passage: Passage, after: ZoneNode) -> str | None:
    """Some part of the rank must fall by 1 or more, while none before it rises."""
    for old, new in zip_longest(before.rank, after.rank, fillvalue=(0,) * passage.case.width):
        (was, *old_slopes), (now, *new_slopes) = old, new
        if not any(old_slopes + new_slopes):
            falls, stays = was > now, was == now
        else:
            falls = _drops(passage, old, new, 1)
            stays = falls or _drops(passage, old, new, 0)
        if falls:
            return None
        if not stays:
            return f"and a part of the rank can rise, from {list(old)} to {list(new)}"
    return unhelped(before.helpful, turn.script, after.helpful, "level")


@lru_cache(maxsize=1 << 16)
def _drops(passage: Passage, old: Form, new: Form, by: int) -> bool:
    case, system, into = passage
    constant, *slopes = old
    pairs = zip(case.before((constant - by, *slopes)), case.after(new, into.mirrored), strict=True)
    return implies(system, Inequality(tuple([x - y for x, y in pairs]), False))


_impossible = lru_cache(maxsize=1 << 13)(impossible)  # cases that differ may ask the same


class ZoneGraph:
    """The steps among a proof's nodes. Walking them checks that they lead nowhere else."""

    def __init__(self, line: Line, proof: ZoneProof) -> None:
        self._line = line
        self._proof = proof
        self._index = {node.place: number for number, node in enumerate(proof.nodes)}
        for number, node in enumerate(proof.nodes):
            if self._index[node.place] != number or not line.knows(*node.control):
                raise Rejected("states", f"{_text(node.place)} is listed twice, or cannot exist")
        gathered = widened(GATHERED, line.stance.width)
        self._gathered = [all(implies(zone, each) for each in gathered) for zone in proof.zones]
        self._passages = cache(self._passages_of)
        self._possible = cache(self._is_possible)
        self._begins = cache(lambda zone, motions: bool(self._cases(zone, motions)))
        self._listed = cache(lambda zone: _beginnings(proof.images[zone]))

    def roots(self) -> list[int]:
        still = self._line.no_motion
        passages = [
            passage
            for start in self._line.start_zones
            for passage in self._sort(still, still.within(start), self._proof.start, "the start")
        ]
        found = (
            self._find(Place(control, passage.into.zone), None)
            for control in self._line.starts()
            for passage in passages
        )
        return [number for number in found if number is not None]

    def steps(self) -> Iterator[ZoneStep]:
        for source, node in enumerate(self._proof.nodes):
            for opening, turns in self._line.known_turns(node.control):
                for turn in turns if self._begins(node.zone, opening) else ():
                    for passage in self._passages(node.zone, turn.motions):
                        target = self._find(Place(turn.control, passage.into.zone), node)
                        yield ZoneStep(source, turn, passage, target)

    def _find(self, place: Place, source: ZoneNode | None) -> int | None:
        if self._gathered[place.zone] and self._line.content(place.control):
            return None
        if place not in self._index:
            unlisted = f"{_text(place)}, which is not listed"
            if source is None:
                raise Rejected("initial", f"the robots can start in {unlisted}")
            raise Rejected("closure", f"a step from {_text(source.place)} leads to {unlisted}")
        return self._index[place]

    def _is_possible(self, zone: int, case: Case) -> bool:
        """To take a case for possible is never wrong, so one with an image needs no test."""
        if case.name in self._listed(zone):
            return True
        return not _impossible(tuple(case.within(self._proof.zones[zone])))

    def _cases(self, zone: int, motions: tuple[Motion, ...]) -> list[Case]:
        return self._line.cases(motions, lambda case: self._possible(zone, case))

    def _passages_of(self, zone: int, motions: tuple[Motion, ...]) -> list[Passage]:
        bounds, images = self._proof.zones[zone], self._proof.images[zone]
        if not motions:
            still = self._line.no_motion
            return [Passage(still, tuple(still.within(bounds)), Into(zone, False))]
        return [
            passage
            for case in self._cases(zone, motions)
            for passage in self._sort(
                case, case.within(bounds), images.get(case.name), f"'{case.name}' from zone {zone}"
            )
        ]

    def _sort(
        self, case: Case, system: list[Inequality], image: Image, what: str
    ) -> Iterator[Passage]:
        if isinstance(image, Fork):
            test = Inequality(case.after(image.test.form), image.test.strict)
            yield from self._sort(case, [*system, test], image.yes, what)
            yield from self._sort(case, [*system, test.negated()], image.no, what)
        elif image is None:
            if not impossible(system):
                raise Rejected("zones", f"{what} can occur in a way that no image covers")
        elif image.mirrored and not self._line.mirrors:
            raise Rejected("zones", f"{what} has a mirrored image, but the table tests sides")
        else:
            for form, strict in self._proof.zones[image.zone]:
                if not implies(system, Inequality(case.after(form, image.mirrored), strict)):
                    bound = f"the bound {list(form)} of zone {image.zone}"
                    raise Rejected("zones", f"{what} can break {bound}")
            yield Passage(case, tuple(system), image)


def _beginnings(names: Iterable[str]) -> set[str]:
    """The names of cases, and of those that they begin with. A forged one may be very long."""
    return {each for name in names for each in accumulate(name.split(" ")[:20], "{} {}".format)}


def _text(place: Place) -> str:
    return f"node {control_text(place.control)} in zone {place.zone}"
