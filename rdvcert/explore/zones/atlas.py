"""The part of a chart that one check has met. None of this depends on colors."""

from functools import partial

from rdvcert.certificate.zones.types import Fork, Image, Into
from rdvcert.explore.zones.crossings import BaseChart, Crossing
from rdvcert.model.control import Motion
from rdvcert.model.zones import Case, Line, Zone


class Atlas:
    """Zones go by the chart's numbers, which depend on the checks that have used it before.

    So a proof has numbers of its own, and nothing else may depend on their order.
    """

    def __init__(self, line: Line, chart: BaseChart) -> None:
        self._line = line
        self.chart = chart
        self.met: dict[int, dict[Case, Image]] = {}
        """The zones in the order in which they were met, each with the cases taken from it."""

    def enter(self, start: Zone) -> tuple[Image, list[Crossing]]:
        """The zones of a start."""
        image, crossings = self.chart.enter(start)
        self._meet(crossings)
        return image, crossings

    def allows(self, zone: int, motions: tuple[Motion, ...]) -> bool:
        return bool(self._line.cases(motions, partial(self.chart.unknowns, zone)))

    def crossings(self, zone: int, motions: tuple[Motion, ...]) -> list[Crossing]:
        if not motions:
            return [Crossing(zone, self._line.no_motion, Into(zone, False), [])]
        found = []
        for case in self._line.cases(motions, partial(self.chart.unknowns, zone)):
            self.met[zone][case], crossings = self.chart.landing(zone, case)
            found += crossings
        self._meet(found)
        return found

    def _meet(self, crossings: list[Crossing]) -> None:
        for crossing in crossings:
            if crossing.into.zone not in self.met:
                self.met[crossing.into.zone] = {}


def renumbered(image: Image, numbers: dict[int, int]) -> Image:
    if isinstance(image, Fork):
        return Fork(image.test, renumbered(image.yes, numbers), renumbered(image.no, numbers))
    return image and Into(numbers[image.zone], image.mirrored)
