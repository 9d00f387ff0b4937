"""Cases overlap, and a renaming of colors may turn one into another. A list needs each once."""

from collections.abc import Sequence
from itertools import permutations

from rdvcert.certificate.exhaustion.types import KEEP, Guard, Renaming, Space
from rdvcert.certificate.rounds.polynomials import Polynomial, constant, total
from rdvcert.certificate.rounds.types import Family, Response
from rdvcert.model.settings import Settings
from rdvcert.synthesis.outcome import Survivor


def distinct(survivors: Sequence[Survivor], space: Space, settings: Settings) -> list[Survivor]:
    """Without those that another contains. One that is proved gives way to no open one."""
    pinned = settings.start if isinstance(settings.start, tuple) else ()
    every = permutations(range(len(space.colors)))
    renamings = [to for to in every if all(to[color] == color for color in pinned)]

    def covers(large: Survivor, small: Survivor) -> bool:
        copies = (_renamed(small.family, to) for to in renamings)
        return (large.values is not None or small.values is None) and any(
            _contains(space, large.family, copy) for copy in copies
        )

    kept: list[Survivor] = []
    for survivor in survivors:
        if not any(covers(other, survivor) for other in kept):
            kept = [*(other for other in kept if not covers(survivor, other)), survivor]
    return kept


def _renamed(family: Family, to: Renaming) -> Family:
    def name(color: int | None) -> int | None:
        return None if color is None else to[color]

    return {
        Guard(name(me), name(other), gathered): Response(KEEP if c == KEEP else to[c], fraction)
        for (me, other, gathered), (c, fraction) in family.items()
    }


def _contains(space: Space, large: Family, small: Family) -> bool:
    if any(guard not in small or small[guard].color != large[guard].color for guard in large):
        return False
    # Unknown n is the fraction of guard n, so `small` tells its value.
    values = {
        number: fraction
        for number, guard in enumerate(space.guards())
        if guard in small and (fraction := small[guard].fraction) is not None
    }

    def at_values(linear: Polynomial) -> Polynomial | None:
        if not linear.unknowns <= values.keys():
            return None
        parts = (constant(c) * values[m[0]] if m else constant(c) for m, c in linear.terms)
        return total(term for part in parts for term in part.terms)

    if any((large[guard].fraction is None) != (small[guard].fraction is None) for guard in large):
        return False
    return all(
        fraction is None or at_values(fraction) == small[guard].fraction
        for guard, (_, fraction) in large.items()
    )
