"""What a table needs and obeys, read off the table rather than off how its rules are written."""

from rdvcert.spec.algorithm import Algorithm, Length, Observation, Side, Stop
from rdvcert.spec.words import fold


def is_class_l(algorithm: Algorithm) -> bool:
    """Actions depend on colors alone, and every move is by a fraction of the distance."""
    table = algorithm.table
    return not any(length.of_delta for length in _lengths(algorithm)) and all(
        action == table[Observation(seen.me, seen.other, True)] for seen, action in table.items()
    )


def features(algorithm: Algorithm) -> list[str]:
    """What the table uses beyond colors, `gathered` and the three moves."""
    table, lengths = algorithm.table, _lengths(algorithm)
    uses = {
        "distance tests": any(table[seen] != table[seen._replace(band=0)] for seen in table),
        "moves by other fractions of d": any(not length.of_delta for length in lengths),
        f"moves that depend on {algorithm.framing.unit}": any(
            length.of_delta for length in lengths
        ),
        "sides": any(table[seen] != table[seen._replace(side=Side(-seen.side))] for seen in table),
        "termination": any(action.move is Stop.TERMINATE for action in table.values()),
    }
    return [feature for feature, used in uses.items() if used]


def _lengths(algorithm: Algorithm) -> set[Length]:
    return {move for _, move in algorithm.table.values() if isinstance(move, Length)}


def meets_identical_color_condition(algorithm: Algorithm) -> bool:
    """A color changes only on seeing equal colors."""
    return all(seen.me in (action.color, seen.other) for seen, action in algorithm.table.items())


def needs_others_light(algorithm: Algorithm) -> bool:
    table = algorithm.table
    return any(action != table[seen._replace(other=0)] for seen, action in table.items())


def needs_own_light(algorithm: Algorithm) -> bool:
    """A robot can keep its color without seeing it, so `--` does not count as a use."""
    every = range(len(algorithm.colors))
    for seen in algorithm.table:
        if seen.me == 0:
            actions = [algorithm.table[seen._replace(me=me)] for me in every]
            colors = [action.color for action in actions]
            blind = len(set(colors)) == 1 or colors == list(every)
            if not blind or len({action.move for action in actions}) > 1:
                return True
    return False


def lights_needed(algorithm: Algorithm) -> str:
    """The weakest light model that can run the table: none, external, internal or full."""
    if needs_own_light(algorithm):
        return "full" if needs_others_light(algorithm) else "internal"
    return "external" if needs_others_light(algorithm) else "none"


def has_same_rules(a: Algorithm, b: Algorithm) -> bool:
    """Colors are matched by name if both have the same names, and else by position."""
    if (len(a.colors), a.thresholds, a.framing) != (len(b.colors), b.thresholds, b.framing):
        return False
    ours, theirs = ([fold(name) for name in each.colors] for each in (a, b))
    to = [theirs.index(name) for name in ours] if set(ours) == set(theirs) else range(len(ours))
    return all(
        b.table[seen._replace(me=to[seen.me], other=to[seen.other])] == (to[color], move)
        for seen, (color, move) in a.table.items()
    )
