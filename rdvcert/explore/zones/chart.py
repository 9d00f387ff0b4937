"""The zones of a grid, and where each case leads from each. No table plays a part in this."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from rdvcert.certificate.zones.types import Fork, Image, Into
from rdvcert.explore.deadline import tick
from rdvcert.explore.zones.grid import DIFFERENCES, Bounds, Grid
from rdvcert.explore.zones.polyhedra import SPACE, Polyhedron, Vector
from rdvcert.linear.inequalities import Inequality, implies
from rdvcert.model.zones import NO_MOTION, Case, Matrix, Zone, mirror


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
        ends, scale = [], self.case.scale
        for ray in self.rays:
            one, target_a, position_b, target_b, _, _ = ray
            before = (scale * one, scale * target_a, scale * position_b, scale * target_b)
            after = _after(self.case.matrix, ray)
            ends.append((before, mirror(after) if self.into.mirrored else after))
        return list(dict.fromkeys(ends))


Landing = tuple[Image, list[Crossing]]
"""Where a case leads from a zone: as a tree of tests, and as its leaves."""


class _Outline(NamedTuple):
    """A zone on its way to being cut out."""

    shape: Polyhedron
    cuts: tuple[int, ...]
    """The grid's inequalities that have taken something off, by their bits."""
    smaller: "dict[int, _Outline | None]"
    """What one more inequality makes of it; `None` for no change."""


@dataclass(slots=True)
class _Region:
    """What is known of one zone. Many are met and never left, so most of it comes on demand."""

    bounds: Bounds
    cuts: tuple[int, ...] = ()
    sets: dict[Case, Polyhedron | None] = field(default_factory=dict)
    """For each case, the set of its unknowns."""
    landings: dict[Case, Landing] = field(default_factory=dict)
    needed: Zone | None = None
    """The cuts that the others do not imply."""


class _Corners(dict[Vector, Bounds]):
    """For each ray of a case's unknowns, the bounds that it meets after the step."""

    def __init__(self, grid: Grid, matrix: Matrix, known: dict[Vector, Bounds]) -> None:
        self._grid = grid
        self._matrix = matrix
        self._known = known

    def __missing__(self, ray: Vector) -> Bounds:
        after = _after(self._matrix, ray)
        if (met := self._known.get(after)) is None:
            met = self._known[after] = self._grid.met_by(after)
        self[ray] = met
        return met


class Chart:
    """A geometry and its mirror image are in one zone, which has the first difference positive."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.gathered: list[bool] = []
        """For each zone, whether both robots rest at one point."""
        self._regions: list[_Region] = []
        self._intos: dict[Bounds, Into] = {}
        """For the bounds of each zone and of its mirror image."""
        self._space = _Outline(SPACE, (), {})
        self._cutters: dict[int, Inequality] = {}
        """The grid's inequalities in the unknowns, by their bits."""
        self._corners: dict[Matrix, _Corners] = {}
        self._met: dict[Vector, Bounds] = {}
        self._tests: dict[tuple[Matrix, int, int], tuple[Inequality, Inequality, Inequality]] = {}
        """The test for a sign of a difference, and when it holds and fails, in the unknowns."""

    def enter(self, start: Zone) -> Landing:
        """The zones of a start."""
        return self._land(-1, NO_MOTION, SPACE.cut_all(NO_MOTION.within(start)))

    def landing(self, zone: int, case: Case) -> Landing:
        landings = self._regions[zone].landings
        if case not in landings:
            landings[case] = self._land(zone, case, self.unknowns(zone, case))
        return landings[case]

    def shape(self, zone: int) -> Polyhedron:
        region = self._regions[zone]
        if not region.sets:
            outline = self._outline(self.grid.tightest(region.bounds))
            region.sets[NO_MOTION], region.cuts = outline.shape, outline.cuts
        shape = region.sets[NO_MOTION]
        assert shape
        return shape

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
            kept = list(map(self.grid.inequality, region.cuts))
            for inequality in kept[:-1]:
                others = [other for other in kept if other != inequality]
                if implies(others, inequality):
                    kept = others
            region.needed = tuple(kept)
        return region.needed

    def _outline(self, bits: list[int]) -> _Outline:
        """Cut out the grid's inequalities in their order. Many zones begin alike."""
        outline = self._space
        for bit in bits:
            if bit not in outline.smaller:
                if bit not in self._cutters:
                    (self._cutters[bit],) = NO_MOTION.within((self.grid.inequality(bit),))
                shape = outline.shape.cut(self._cutters[bit])
                assert shape, "a zone holds the set that it was rounded from"
                same = shape is outline.shape
                outline.smaller[bit] = None if same else _Outline(shape, (*outline.cuts, bit), {})
            outline = outline.smaller[bit] or outline
        return outline

    def _land(self, source: int, case: Case, unknowns: Polyhedron | None) -> Landing:
        tick()
        if (corners := self._corners.get(case.matrix)) is None:
            corners = self._corners[case.matrix] = _Corners(self.grid, case.matrix, self._met)
        leaves: list[tuple[Into, list[Vector]]] = []
        image = unknowns and self._sort(case, corners, unknowns, 0, leaves)
        return image, [Crossing(source, case, into, rays) for into, rays in leaves]

    def _sort(
        self,
        case: Case,
        corners: _Corners,
        unknowns: Polyhedron,
        level: int,
        leaves: list[tuple[Into, list[Vector]]],
    ) -> Image:
        """Split by the sign of each difference from `level` on, and round what is left."""
        bounds = self.grid.met_by_all(unknowns, [corners[ray] for ray in unknowns.rays])
        if (into := self._intos.get(bounds)) is None:
            for difference in range(level, len(DIFFERENCES)):
                if len(signs := self.grid.signs(bounds, difference)) > 1:
                    return self._fork(case, corners, unknowns, difference, signs, leaves)
            into = self._add(bounds)
        leaves.append((into, unknowns.rays))
        return into

    def _fork(
        self,
        case: Case,
        corners: _Corners,
        unknowns: Polyhedron,
        level: int,
        signs: tuple[int, ...],
        leaves: list[tuple[Into, list[Vector]]],
    ) -> Image:
        """Split by the signs that one difference has here, in their order."""
        if len(signs) == 1:
            return self._sort(case, corners, unknowns, level + 1, leaves)
        if (key := (case.matrix, level, signs[0])) not in self._tests:
            test = Inequality(tuple(signs[0] * x for x in DIFFERENCES[level]), True)
            holds = Inequality(case.after(test.form), True)
            self._tests[key] = test, holds, holds.negated()
        test, holds, fails = self._tests[key]
        part, rest = unknowns.cut(holds), unknowns.cut(fails)
        assert part and rest, "the grid has a mark at 0, so it knows the signs exactly"
        yes = self._sort(case, corners, part, level + 1, leaves)
        return Fork(test, yes, self._fork(case, corners, rest, level, signs[1:], leaves))

    def _add(self, bounds: Bounds) -> Into:
        """A new zone, for bounds that fix every sign."""
        signs = (self.grid.signs(bounds, level)[0] for level in range(len(DIFFERENCES)))
        first, zone = next(filter(None, signs), 0), len(self._regions)
        upright, turned = bounds, self.grid.mirrored(bounds)
        if first < 0:
            upright, turned = turned, upright
        self._intos[turned] = Into(zone, True)
        self._intos[upright] = Into(zone, False)
        self._regions.append(_Region(upright))
        self.gathered.append(first == 0)
        return self._intos[bounds]


def _after(matrix: Matrix, ray: Vector) -> Vector:
    u, v, w, x, y, z = ray
    return tuple([a * u + b * v + c * w + d * x + e * y + f * z for a, b, c, d, e, f in matrix])
