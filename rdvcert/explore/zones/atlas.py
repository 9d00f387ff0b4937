"""Zones, and where each case of a step leads from each. None of this depends on colors."""

from dataclasses import dataclass
from functools import cache, cached_property
from operator import mul

from rdvcert.certificate.zones.types import Fork, Image, Into
from rdvcert.explore.deadline import tick
from rdvcert.explore.zones.grid import DIFFERENCES, Bounds, Grid
from rdvcert.explore.zones.polyhedra import Polyhedron, Vector, dot
from rdvcert.linear.inequalities import Inequality
from rdvcert.model.control import Motion
from rdvcert.model.zones import NO_MOTION, Case, Line, Zone, mirror

_SPACE = Polyhedron.everything(5)


@dataclass(frozen=True, eq=False)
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
        ends = []
        for ray in self.rays:
            before = tuple([self.case.scale * x for x in ray[:4]])
            after = tuple([dot(row, ray) for row in self.case.matrix])
            ends.append((before, mirror(after) if self.into.mirrored else after))
        return list(dict.fromkeys(ends))


class Atlas:
    """A geometry and its mirror image are in one zone, which has the first difference positive."""

    def __init__(self, line: Line, grid: Grid) -> None:
        self._line = line
        self._grid = grid
        self._numbers: dict[Bounds, int] = {}
        self._cuts: list[Zone] = []
        self.shapes: list[Polyhedron] = []
        self.gathered: list[bool] = []
        self.images: list[dict[str, Image]] = []
        self._sets: list[dict[Case, Polyhedron | None]] = []
        """For each zone and case: the set of its unknowns."""
        self._crossings: dict[tuple[int, Case], list[Crossing]] = {}
        self._forms = cache(lambda case: [case.after(form) for form in grid.forms])
        self.crossings = cache(self._crossings_of)

    def enter(self, start: Zone) -> tuple[Image, list[Crossing]]:
        """The zones of a start."""
        found: list[Crossing] = []
        return self._sort(-1, NO_MOTION, _shape(start), 0, None, found), found

    def zone(self, number: int) -> Zone:
        """Its inequalities, with none to spare, which spares the verifiers work."""
        tick()
        kept = list(self._cuts[number])
        for inequality in kept[:-1]:
            others = [other for other in kept if other != inequality]
            shape = _shape(tuple(others))
            if shape and shape.cut(*NO_MOTION.within((inequality,))) is shape:
                kept = others
        return tuple(kept)

    def _crossings_of(self, zone: int, motions: tuple[Motion, ...]) -> list[Crossing]:
        if not motions:
            return [Crossing(zone, NO_MOTION, Into(zone, False), [])]
        found = []
        for case in self._line.cases(motions, lambda case: self._set(zone, case) is not None):
            if (known := self._crossings.get((zone, case))) is None:
                known = self._crossings[zone, case] = []
                image = self._sort(zone, case, self._set(zone, case), 0, None, known)
                self.images[zone][case.name] = image
            found += known
        return found

    def _set(self, zone: int, case: Case) -> Polyhedron | None:
        sets = self._sets[zone]
        if case not in sets:
            assert case.parent, "a zone's own shape is the set of the case without pieces"
            before = self._set(zone, case.parent)
            sets[case] = before and before.cut_all(case.conditions[len(case.parent.conditions) :])
        return sets[case]

    def _sort(
        self,
        source: int,
        case: Case,
        unknowns: Polyhedron | None,
        level: int,
        mirrored: bool | None,
        found: list[Crossing],
    ) -> Image:
        """Split by the sign of each difference from `level` on, and round what is left."""
        if unknowns is None:
            return None
        if level == len(DIFFERENCES):
            into = Into(self._round(case, unknowns, bool(mirrored)), bool(mirrored))
            found.append(Crossing(source, case, into, unknowns.rays))
            return into
        form, rest = self._forms(case)[level], unknowns
        branches: list[tuple[Inequality, Image]] = []
        for sign in (1, -1):
            test = Inequality(tuple([sign * x for x in form]), True)
            if part := rest.cut(test):
                turned = sign < 0 if mirrored is None else mirrored
                image = self._sort(source, case, part, level + 1, turned, found)
                if part is rest or not (others := rest.cut(test.negated())):
                    break
                rest = others
                branches.append(
                    (Inequality(tuple(sign * x for x in DIFFERENCES[level]), True), image)
                )
        else:
            image = self._sort(source, case, rest, level + 1, mirrored, found)
        for test, yes in reversed(branches):
            image = Fork(test, yes, image)
        return image

    def _round(self, case: Case, unknowns: Polyhedron, mirrored: bool) -> int:
        tick()
        scale, bounds = case.scale, []
        for number, form in enumerate(self._forms(case)):
            values = [sum(map(mul, form, ray)) for ray in unknowns.rays]
            negatives = [-value for value in values]
            for each in (negatives, values) if mirrored else (values, negatives):
                bound = unknowns.lower_bound(each)
                bounds.append(
                    self._grid.rounded(number, bound and (bound[0], bound[1] * scale, bound[2]))
                )
        key = tuple(bounds)
        if key not in self._numbers:
            self._numbers[key] = len(self.shapes)
            self._add(key)
        return self._numbers[key]

    def _add(self, bounds: Bounds) -> None:
        shape, cuts = _SPACE, []
        for inequality in self._grid.inequalities(bounds):
            smaller = shape.cut(*NO_MOTION.within((inequality,)))
            assert smaller is not None, "a zone holds the set that it was rounded from"
            if smaller is not shape:
                shape = smaller
                cuts.append(inequality)
        self.shapes.append(shape)
        self._cuts.append(tuple(cuts))
        self.gathered.append(not any(any(ray[1:]) for ray in shape.rays))
        self.images.append({})
        self._sets.append({NO_MOTION: shape})


def _shape(zone: Zone) -> Polyhedron | None:
    return _SPACE.cut_all(NO_MOTION.within(zone))
