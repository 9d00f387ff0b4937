"""What all charts have: zones by number, and where each case leads from each."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from functools import cached_property

from rdvcert.certificate.zones.types import Image, Into
from rdvcert.explore.deadline import tick
from rdvcert.explore.zones.polyhedra import SPACE, Polyhedron, Vector
from rdvcert.linear.inequalities import implies
from rdvcert.model.zones import Case, Matrix, Zone, mirror


@dataclass(eq=False)
class Crossing:
    """The part of a case that leads from one zone into another."""

    source: int
    case: Case
    into: Into
    rays: list[Vector]
    """Of the set of its unknowns."""

    @cached_property
    def ends(self) -> list[tuple[Vector, Vector]]:
        """For each ray, the geometry before the step and after it, on one scale."""
        ends, scale, width = [], self.case.scale, self.case.width
        for ray in self.rays:
            before = ray[:width] if scale == 1 else tuple([scale * x for x in ray[:width]])
            after = image_of(self.case.matrix, ray)
            ends.append((before, mirror(after) if self.into.mirrored else after))
        return list(dict.fromkeys(ends))


Landing = tuple[Image, list[Crossing]]
"""Where a case leads from a zone: as a tree of tests, and as its leaves."""


@dataclass(slots=True)
class Region:
    """What is known of one zone. Many are met and never left, so most of it comes on demand."""

    cuts: Zone = ()
    """Its inequalities, once its shape is known. The last one cannot be spared."""
    sets: dict[Case, Polyhedron | None] = field(default_factory=dict)
    """For each case, the set of its unknowns."""
    landings: dict[Case, Landing] = field(default_factory=dict)
    needed: Zone | None = None
    """The cuts that the others do not imply."""


class BaseChart(ABC):
    """Each zone fixes the order of the four points.

    With `mirrors`, a geometry and its mirror image are in one zone, whose first difference that is
    not 0 is positive.
    """

    def __init__(self, no_motion: Case, mirrors: bool) -> None:
        self.no_motion = no_motion
        self.mirrors = mirrors
        self.gathered: list[bool] = []
        """For each zone, whether both robots rest at one point."""
        self._regions: list[Region] = []

    @abstractmethod
    def shape(self, zone: int) -> Polyhedron: ...

    @abstractmethod
    def _land(self, source: int, case: Case, unknowns: Polyhedron | None) -> Landing:
        """Sort what a case makes of a set of its unknowns into zones."""

    def enter(self, start: Zone) -> Landing:
        """The zones of a start."""
        return self._land(-1, self.no_motion, SPACE.cut_all(self.no_motion.within(start)))

    def landing(self, zone: int, case: Case) -> Landing:
        landings = self._regions[zone].landings
        if case not in landings:
            landings[case] = self._land(zone, case, self.unknowns(zone, case))
        return landings[case]

    def unknowns(self, zone: int, case: Case) -> Polyhedron | None:
        """Their set, if the case can occur in this zone."""
        sets = self._regions[zone].sets
        if case in sets:
            return sets[case]
        if case.parent is None:
            return self.shape(zone)
        before = self.unknowns(zone, case.parent)
        sets[case] = own = before and before.cut_all(case.conditions[len(case.parent.conditions) :])
        return own

    def zone(self, number: int) -> Zone:
        """Its inequalities, with none to spare, which spares the verifiers work."""
        region = self._regions[number]
        if region.needed is None:
            tick()
            self.shape(number)
            kept = list(region.cuts)
            for inequality in kept[:-1]:
                others = [other for other in kept if other != inequality]
                if implies(others, inequality):
                    kept = others
            region.needed = tuple(kept)
        return region.needed


def image_of(matrix: Matrix, ray: Vector) -> Vector:
    """1 and the coordinates after a step, at a ray of its unknowns."""
    u, v, w, x, y, z = ray
    return tuple([a * u + b * v + c * w + d * x + e * y + f * z for a, b, c, d, e, f in matrix])
