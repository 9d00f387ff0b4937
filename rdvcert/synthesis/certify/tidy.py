"""A table as a short list of rules, as a person would write it."""

from collections import Counter, defaultdict

from rdvcert.certificate.exhaustion.types import KEEP, Guard, Rules, Space
from rdvcert.spec.algorithm import Action, Color, Move, Order, Rule

_Written = tuple[Color | None, Order]
"""An action as a spec has it, where `None` keeps the color."""


def tidy_rules(space: Space, rules: Rules) -> list[Rule]:
    """Rules for a table of the space that contains `rules`."""
    if space.class_l:
        return _section(space, rules, None)
    gathered = {guard: action for guard, action in rules.items() if guard.gathered}
    apart = {guard: action for guard, action in rules.items() if not guard.gathered}
    # The first section takes all gathered robots, so the second need not say `apart`.
    return _section(space, gathered, True) + _section(space, apart, None)


def _section(space: Space, rules: Rules, gathered: bool | None) -> list[Rule]:
    """The exceptions, merged where they act alike, and then the most common action for the rest."""
    # Any action will do for a section that no robot meets.
    rules = rules or {space.guards()[0]: Action(0, Move.STAY)}
    spellings = {guard: _spellings(guard, action) for guard, action in rules.items()}
    votes = Counter(written for each in spellings.values() for written in each)
    default = votes.most_common(1)[0][0]
    rows: dict[tuple[Color | None, _Written], list[Color | None]] = defaultdict(list)
    for guard, each in spellings.items():
        if default not in each:
            rows[guard.me, max(each, key=votes.__getitem__)].append(guard.other)
    blocks: dict[tuple[tuple[Color | None, ...], _Written], list[Color | None]] = defaultdict(list)
    for (me, written), others in rows.items():
        blocks[tuple(others), written].append(me)

    def choice(colors: list[Color | None]) -> tuple[Color, ...] | None:
        named = tuple(color for color in colors if color is not None)
        return named if 0 < len(named) < len(space.colors) else None

    exceptions = [
        Rule(choice(mine), choice(list(others)), gathered, *written)
        for (others, written), mine in blocks.items()
    ]
    return [*exceptions, Rule(None, None, gathered, *default)]


def _spellings(guard: Guard, action: Action) -> list[_Written]:
    if action.color == KEEP:
        return [(None, action.move)]
    keeps: list[_Written] = [(None, action.move)] if guard.me == action.color else []
    return [*keeps, action]
