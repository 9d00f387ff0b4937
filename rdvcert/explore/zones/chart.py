"""The zones of a grid, and where each case leads from each. No table plays a part in this."""

from typing import NamedTuple

from rdvcert.certificate.zones.types import Fork, Image, Into
from rdvcert.explore.deadline import tick
from rdvcert.explore.zones.crossings import BaseChart, Crossing, Landing, Region, image_of
from rdvcert.explore.zones.grid import DIFFERENCES, Bounds, Grid
from rdvcert.explore.zones.polyhedra import SPACE, Polyhedron, Vector
from rdvcert.linear.inequalities import Inequality
from rdvcert.model.zones import NO_MOTION, Case, Matrix, Zone


class _Outline(NamedTuple):
    """A zone on its way to being cut out."""

    shape: Polyhedron
    cuts: Zone
    """The grid's inequalities that have taken something off."""
    smaller: "dict[int, _Outline | None]"
    """What one more inequality makes of it; `None` for no change."""


class _Corners(dict[Vector, Bounds]):
    """For each ray of a case's unknowns, the bounds that it meets after the step."""

    def __init__(self, grid: Grid, matrix: Matrix, known: dict[Vector, Bounds]) -> None:
        self._grid = grid
        self._matrix = matrix
        self._known = known

    def __missing__(self, ray: Vector) -> Bounds:
        after = image_of(self._matrix, ray)
        if (met := self._known.get(after)) is None:
            met = self._known[after] = self._grid.met_by(after)
        self[ray] = met
        return met


class Chart(BaseChart):
    def __init__(self, grid: Grid, mirrors: bool = True) -> None:
        super().__init__(NO_MOTION, mirrors)
        self.grid = grid
        self._grid_bounds: list[Bounds] = []
        self._intos: dict[Bounds, Into] = {}
        """For the bounds of each zone and of its mirror image."""
        self._space = _Outline(SPACE, (), {})
        self._cutters: dict[int, tuple[Inequality, Inequality]] = {}
        """The grid's inequalities by their bits, in the coordinates and in the unknowns."""
        self._corners: dict[Matrix, _Corners] = {}
        self._met: dict[Vector, Bounds] = {}
        self._tests: dict[tuple[Matrix, int, int], tuple[Inequality, Inequality, Inequality]] = {}
        """The test for a sign of a difference, and when it holds and fails, in the unknowns."""

    def shape(self, zone: int) -> Polyhedron:
        region = self._regions[zone]
        if not region.sets:
            outline = self._outline(self.grid.tightest(self._grid_bounds[zone]))
            region.sets[NO_MOTION], region.cuts = outline.shape, outline.cuts
        shape = region.sets[NO_MOTION]
        assert shape
        return shape

    def _outline(self, bits: list[int]) -> _Outline:
        """Cut out the grid's inequalities in their order. Many zones begin alike."""
        outline = self._space
        for bit in bits:
            if bit not in outline.smaller:
                if bit not in self._cutters:
                    bound = self.grid.inequality(bit)
                    self._cutters[bit] = bound, NO_MOTION.within((bound,))[0]
                bound, cutter = self._cutters[bit]
                shape = outline.shape.cut(cutter)
                assert shape, "a zone holds the set that it was rounded from"
                same = shape is outline.shape
                outline.smaller[bit] = None if same else _Outline(shape, (*outline.cuts, bound), {})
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
        upright = bounds
        if self.mirrors:
            turned = self.grid.mirrored(bounds)
            if first < 0:
                upright, turned = turned, upright
            self._intos[turned] = Into(zone, True)
        self._intos[upright] = Into(zone, False)
        self._grid_bounds.append(upright)
        self._regions.append(Region())
        self.gathered.append(first == 0)
        return self._intos[bounds]
