"""What a search learns: partial tables, each of which speaks for every table that contains it."""

from enum import StrEnum
from typing import NamedTuple

from rdvcert.synthesis.encoding import Partial


class Standing(StrEnum):
    LASSO = "lasso"
    """It has a lasso in the finite abstraction. Whether real robots fail has not been asked."""
    FAILS = "fails"
    GATHERS = "gathers"
    """Its rules are exactly those that the robots of the finite abstraction can meet."""
    UNDECIDED = "undecided"
    """Zones neither prove nor refute it."""
    POSTPONED = "postponed"
    """A hasty try has neither proved nor refuted it."""
    WITHDRAWN = "withdrawn"
    """It has a lasso and no execution that fails, and so settles nothing."""


class Finding(NamedTuple):
    rules: Partial
    standing: Standing

    @property
    def gathers(self) -> bool:
        return self.standing is Standing.GATHERS
