"""How much work one check may do."""

from collections.abc import Callable
from dataclasses import dataclass

from rdvcert.errors import LimitError

Progress = Callable[[str], None]
"""Is told now and then what a long check is doing."""


@dataclass(frozen=True)
class Limits:
    max_states: int = 5_000_000
    """Abstract states, or nodes of zones; one more is a `LimitError`."""
    budget: int = 200_000
    """Configurations tried for an exact execution; past them the verdict is `undecided`."""
    timeout: float | None = None
    """Seconds to find the evidence; past them it is a `LimitError`."""

    def too_many_states(self) -> LimitError:
        return LimitError(f"more than {self.max_states:,} states; --max-states raises the limit")


DEFAULT_LIMITS = Limits()
