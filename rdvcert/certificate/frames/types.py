"""A zone proof for each stance."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import ClassVar

from rdvcert.certificate.zones.types import ZoneProof
from rdvcert.model.zones import Stance


@dataclass(frozen=True)
class FramesProof:
    kind: ClassVar = "frames"

    parts: Mapping[Stance, ZoneProof]
