"""Why a question stays undecided."""

from enum import StrEnum

from rdvcert.errors import LimitError


class Obstacle(StrEnum):
    BUDGET = "budget"
    """A search ran out of budget. More may help."""
    STATES = "states"
    """A graph of zones grew past `max_states`. A higher limit may help."""
    ZONES = "zones"
    """A graph needs more zones than any check may have. Fewer or rounder constants may help."""
    EXHAUSTED = "exhausted"
    """Every search came to its end, on every grid. No budget helps."""
    START = "start"
    """No execution on a line fails, but this start has targets off it. No budget helps."""
    UNITS = "units"
    """With own units, rigid moves gather, and zones cover no others. No budget helps."""


class TooLarge(LimitError):
    """A graph of zones is past a limit on its size."""

    def __init__(self, message: str, obstacle: Obstacle = Obstacle.ZONES) -> None:
        super().__init__(message)
        self.obstacle = obstacle
