"""The zones of robots with their own units: sets of four coordinates, rounded by a stencil."""

from rdvcert.certificate.zones.types import Fork, Image, Into
from rdvcert.explore.deadline import tick
from rdvcert.explore.zones.crossings import BaseChart, Crossing, Landing, Region, image_of
from rdvcert.explore.zones.grid import DIFFERENCES
from rdvcert.explore.zones.polyhedra import SPACE, Polyhedron, Vector
from rdvcert.explore.zones.stencil import Stencil
from rdvcert.linear.inequalities import Inequality
from rdvcert.model.zones import Case, Zone, mirror

_DIFFERENCES = [(*form, 0) for form in DIFFERENCES]
_TESTS = [
    (Inequality(form, True), Inequality(tuple(-x for x in form), True)) for form in _DIFFERENCES
]
"""For each difference, that it is positive, and that it is negative."""


class UnitChart(BaseChart):
    def __init__(self, stencil: Stencil, no_motion: Case, mirrors: bool) -> None:
        super().__init__(no_motion, mirrors)
        self._stencil = stencil
        self._by_bounds: dict[Zone, int] = {}
        self._by_shape: dict[object, int] = {}

    def shape(self, zone: int) -> Polyhedron:
        shape = self._regions[zone].sets[self.no_motion]
        assert shape
        return shape

    def _land(self, source: int, case: Case, unknowns: Polyhedron | None) -> Landing:
        tick()
        leaves: list[tuple[Into, list[Vector]]] = []
        image = unknowns and self._sort(case, unknowns, (), leaves)
        return image, [Crossing(source, case, into, rays) for into, rays in leaves]

    def _sort(
        self,
        case: Case,
        unknowns: Polyhedron,
        signs: tuple[int, ...],
        leaves: list[tuple[Into, list[Vector]]],
    ) -> Image:
        """Split by the sign of each difference that `signs` lacks, and round what is left."""
        if len(signs) == len(_TESTS):
            leaves.append((into := self._into(case, unknowns, signs), unknowns.rays))
            return into
        for sign, test in zip((1, -1), _TESTS[len(signs)], strict=True):
            holds = Inequality(case.after(test.form), True)
            if part := unknowns.cut(holds):
                yes = self._sort(case, part, (*signs, sign), leaves)
                if part is unknowns:
                    return yes
                rest = unknowns.cut(holds.negated())
                assert rest
                return Fork(test, yes, self._sort(case, rest, signs, leaves))
        return self._sort(case, unknowns, (*signs, 0), leaves)

    def _into(self, case: Case, unknowns: Polyhedron, signs: tuple[int, ...]) -> Into:
        mirrored = self.mirrors and next(filter(None, signs), 0) < 0
        rays = [image_of(case.matrix, ray) for ray in unknowns.rays]
        bounds = self._stencil.rounded(unknowns, list(map(mirror, rays)) if mirrored else rays)
        if (zone := self._by_bounds.get(bounds)) is None:
            zone = self._by_bounds[bounds] = self._zone_of(bounds, gathered=not any(signs))
        return Into(zone, mirrored)

    def _zone_of(self, bounds: Zone, gathered: bool) -> int:
        shape, cuts = SPACE, []
        for bound, cut in zip(bounds, self.no_motion.within(bounds), strict=True):
            smaller = shape.cut(cut)
            assert smaller, "a zone holds the set that it was rounded from"
            if smaller is not shape:
                shape = smaller
                cuts.append(bound)
        zone = self._by_shape.setdefault(_identity(shape), len(self._regions))
        if zone == len(self._regions):
            self._regions.append(Region(tuple(cuts), {self.no_motion: shape}))
            self.gathered.append(gathered)
        return zone


def _identity(shape: Polyhedron) -> object:
    """Its rays, and the largest faces that it leaves out. Equal sets have equal ones."""
    cuts = (1 << bit for bit in range(shape.strict.bit_length()) if shape.strict >> bit & 1)
    pairs = list(zip(shape.rays, shape.touches, strict=True))
    faces = {frozenset(ray for ray, touches in pairs if touches & cut) for cut in cuts}
    largest = (face for face in faces if not any(face < other for other in faces))
    return frozenset(shape.rays), frozenset(largest)
