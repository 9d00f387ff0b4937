"""Zones, where each step leads from them, and ranks."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from rdvcert.linear.inequalities import Form, Inequality
from rdvcert.model.control import Control


class Into(NamedTuple):
    zone: int
    mirrored: bool
    """Whether it is the geometry's mirror image that lies in the zone."""


class Fork(NamedTuple):
    test: Inequality
    """Of the coordinates after the step."""
    yes: "Image"
    no: "Image"


Image = Into | Fork | None
"""Where one case of a step leads from one zone. `None` says that it cannot occur."""


class Place(NamedTuple):
    """What tells one node from another."""

    control: Control
    zone: int


class ZoneNode(NamedTuple):
    control: Control
    zone: int
    rank: tuple[Form, ...]
    """Affine functions of the coordinates, compared in this order. Missing ones are 0."""
    helpful: int

    @property
    def place(self) -> Place:
        return Place(self.control, self.zone)


@dataclass(frozen=True)
class ZoneProof:
    kind: ClassVar = "zones"

    zones: tuple[tuple[Inequality, ...], ...]
    start: Image
    images: tuple[Mapping[str, Image], ...]
    """For each zone, by the names of the cases. A case that is left out cannot occur."""
    nodes: tuple[ZoneNode, ...]
    """The reachable ones that are not final."""
