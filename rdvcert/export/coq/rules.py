"""An algorithm's colors and rules as Coq definitions."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from rdvcert.export.coq.argument import number_term
from rdvcert.export.coq.names import comment
from rdvcert.spec.algorithm import LENGTHS, Action, Algorithm, Move, Observation, Side, Stop

_Cases = tuple[tuple[str, str], ...]
"""For one pair of colors: what follows them in each pattern, and the result."""


def colors_definition(colors: Sequence[str], written: Sequence[str]) -> str:
    """`colors` are the identifiers of the colors that the user has `written`."""
    constructors = (
        f"\n| {color}" + ("" if color == text else f"  {comment([text])}")
        for color, text in zip(colors, written, strict=True)
    )
    return f"Inductive colors : Set :={''.join(constructors)}."


def numbering_definition(colors: Sequence[str], kind: str = "colors") -> str:
    numbers = " ".join(f"| {color} => {number}" for number, color in enumerate(colors))
    return (
        f"Definition numbering : palette {kind}.\n"
        "Proof.\n"
        f"  refine {{| all_colors := [{'; '.join(colors)}];\n"
        f"            number c := match c with {numbers} end%N |}}.\n"
        "  intros []; reflexivity.\n"
        "Defined."
    )


def plain_rules(algorithm: Algorithm, colors: Sequence[str]) -> str:
    """For the record `algorithm` of Definitions.v, which has the three moves only."""

    def cases(me: int, other: int) -> _Cases:
        apart, gathered = (algorithm.table[Observation(me, other, g)] for g in (False, True))
        places = {"_": apart} if apart == gathered else {"false": apart, "true": gathered}
        return tuple((f", {at}", f"({colors[c]}, {move})") for at, (c, move) in places.items())

    return (
        "Definition rules (me other : colors) (gathered : bool) : colors * move :=\n"
        f"  match me, other, gathered with\n{''.join(_lines(colors, cases))}  end."
    )


def distance_tests(algorithm: Algorithm) -> list[str]:
    """The test that ends each range of distances but the last."""
    limits = map(number_term, algorithm.thresholds)
    return ["IfAtMost 0", *(f"{test} {t}" for t in limits for test in ("IfBelow", "IfAtMost"))]


def general_rules(algorithm: Algorithm, colors: Sequence[str]) -> str:
    """For `tabulated` of Rendezvous.v or, with frames, `framed_table` of OwnFrames.v."""
    tests = distance_tests(algorithm)

    def gathered(me: int, other: int) -> str:
        return _action(algorithm.table[Observation(me, other, gathered=True)], colors)

    def apart(me: int, other: int, side: Side) -> list[str]:
        sights = (Observation(me, other, False, band, side) for band in range(len(tests)))
        return [_action(algorithm.table[sight], colors) for sight in sights]

    def cases(me: int, other: int) -> _Cases:
        return (("", _chain(tests, [gathered(me, other), *apart(me, other, Side.NEITHER)])),)

    def sided_cases(me: int, other: int) -> _Cases:
        left, right = apart(me, other, Side.LEFT), apart(me, other, Side.RIGHT)
        if left == right:
            return ((", _", _chain(tests, [gathered(me, other), *left])),)
        return (
            (", Coincident", _chain([], [gathered(me, other)])),
            (", OnLeft", _chain(tests[1:], left)),
            (", OnRight", _chain(tests[1:], right)),
        )

    if algorithm.framing.sides:
        side, matched, lines = " (on : side)", "me, other, on", _lines(colors, sided_cases)
    else:
        side = " (_ : side)" if algorithm.framing else ""
        matched, lines = "me, other", _lines(colors, cases)
    return (
        f"Definition rules (me other : colors){side} : by_distance (colors * order) :=\n"
        f"  match {matched} with\n{''.join(lines)}  end."
    ).replace(" \n", "\n")


def _chain(tests: Sequence[str], actions: Sequence[str]) -> str:
    """A test that leads to the same as the next one is not needed."""
    pairs = zip(tests, pairwise(actions), strict=True)
    kept = [f"{test} {action} (" for test, (action, later) in pairs if action != later]
    chain = "\n      ".join([*kept, f"Otherwise {actions[-1]}"]) + ")" * len(kept)
    return f"\n      {chain}" if kept else chain


def _action(action: Action, colors: Sequence[str]) -> str:
    color, order = action
    if isinstance(order, Stop):
        return f"({colors[color]}, Stop)"
    length = LENGTHS[order] if isinstance(order, Move) else order
    return f"({colors[color]}, Go {' '.join(map(number_term, length))})"


def _lines(colors: Sequence[str], cases: Callable[[int, int], _Cases]) -> Iterator[str]:
    """The table in patterns that do not overlap, so that their order is of no account."""
    for me, mine in enumerate(colors):
        groups: dict[_Cases, list[str]] = defaultdict(list)
        for other, seen in enumerate(colors):
            groups[cases(me, other)].append(seen)
        for results, group in groups.items():
            others = group[0] if len(group) == 1 else f"({' | '.join(group)})"
            for rest, result in results:
                yield f"  | {mine}, {'_' if len(groups) == 1 else others}{rest} => {result}\n"
