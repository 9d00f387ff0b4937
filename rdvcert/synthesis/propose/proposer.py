"""The SAT solver, which proposes tables that no finding has settled yet."""

from collections import Counter, defaultdict
from enum import Enum, auto
from itertools import combinations, pairwise

from pysat.solvers import Cadical195

from rdvcert.spec.algorithm import Order
from rdvcert.synthesis.encoding import Encoding, Partial

Piece = tuple[Order, ...]
"""A part of the space: the tables whose first rules give these orders."""

CONFLICTS = 500  # in one call, so that the caller soon gets to look at the clock


class NoTable(Enum):
    EXHAUSTED = auto()
    NOT_YET = auto()


class Proposer:
    """Variable `rule + 1` says that the table has that rule."""

    def __init__(self, encoding: Encoding) -> None:
        self._encoding = encoding
        self._solver = Cadical195()
        for rules in encoding.choices:
            self._solver.add_clause([rule + 1 for rule in rules])
            for one, other in combinations(rules, 2):
                self._solver.add_clause([-one - 1, -other - 1])
        self._number_colors_in_order()
        self._restrictions = [self._restrict(kept) for kept in range(1, encoding.colors)]
        self._lifted: Counter[Piece] = Counter()
        """How many of the restrictions each piece has exhausted."""

    def _number_colors_in_order(self) -> None:
        """Spare the solver most renamings of each table, but never all of them.

        Go through the guards by their highest color, and give each color that a guard needs or a
        rule sets the next free number when it first comes up. In the table so renamed, a rule
        sets a color only if the one before it has come up. Colors of the start keep their numbers.
        """
        encoding = self._encoding
        free = [color for color in range(encoding.colors) if color not in encoding.pinned]
        highest = [
            max((color for color in (guard.me, guard.other) if color in free), default=-1)
            for guard in encoding.guards
        ]
        setters: dict[int, list[int]] = defaultdict(list)
        for cell in sorted(range(len(highest)), key=highest.__getitem__):
            sets = [(rule, encoding.rules[rule][1].color) for rule in encoding.choices[cell]]
            for before, color in pairwise(free):
                if before > highest[cell]:
                    for rule in (rule for rule, each in sets if each == color):
                        self._solver.add_clause([-rule - 1, *setters[before]])
            for rule, color in sets:
                setters[color].append(rule + 1)

    def _restrict(self, count: int) -> int:
        """A new variable, which admits only tables that make do with `count` of the colors.

        They never set the others, and take them for the first. Trying such tables first gives
        plainer solutions, and small findings with few renamings.
        """
        encoding = self._encoding
        switch = len(encoding.rules) + count
        order = sorted(range(encoding.colors), key=lambda color: color not in encoding.pinned)
        merged = tuple(c if c in order[:count] else order[0] for c in range(encoding.colors))
        for rule in range(len(encoding.rules)):
            (twin,) = encoding.rename((rule,), merged)
            if encoding.rules[rule][1] != encoding.rules[twin][1]:
                self._solver.add_clause([-switch, -rule - 1])
            elif rule != twin:
                self._solver.add_clause([-switch, -rule - 1, twin + 1])
        return switch

    def block(self, partial: Partial) -> None:
        self._solver.add_clause([-rule - 1 for rule in partial])

    def propose(self, piece: Piece) -> list[int] | NoTable:
        """A table of the piece, as each cell's rule."""
        encoding = self._encoding
        outside = [
            -rule - 1
            for move, rules in zip(piece, encoding.choices, strict=False)
            for rule in rules
            if encoding.rules[rule][1].move is not move
        ]
        self._solver.conf_budget(CONFLICTS)
        restriction = self._restrictions[self._lifted[piece] :][:1]
        answer = self._solver.solve_limited(assumptions=restriction + outside)
        if answer:
            model = self._solver.get_model()[: len(encoding.rules)]
            return [literal - 1 for literal in model if literal > 0]
        if answer is None:
            return NoTable.NOT_YET
        self._lifted[piece] += 1
        return NoTable.NOT_YET if restriction else NoTable.EXHAUSTED
