"""How much work one check may do."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Limits:
    max_states: int = 5_000_000
    """Abstract states; one more is a `LimitError`."""
    budget: int = 200_000
    """Configurations tried for an exact execution; past them the verdict is `undecided`."""


DEFAULT_LIMITS = Limits()
