"""The SAT solver, which proposes tables that no finding has settled yet."""

from enum import Enum, auto
from itertools import combinations, pairwise

from pysat.solvers import Cadical195

from rdvcert.spec.algorithm import Move
from rdvcert.synthesis.encoding import Encoding, Partial

Piece = tuple[Move, ...]
"""A part of the space: the tables whose first rules make these moves."""

_CONFLICTS = 500  # in one call, so that the caller soon gets to look at the clock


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
        setters: dict[int, list[int]] = {color: [] for color in range(encoding.colors)}
        for cell in sorted(range(len(highest)), key=highest.__getitem__):
            sets = [(rule, encoding.rules[rule][1].color) for rule in encoding.choices[cell]]
            for before, color in pairwise(free):
                if before > highest[cell]:
                    for rule in (rule for rule, each in sets if each == color):
                        self._solver.add_clause([-rule - 1, *setters[before]])
            for rule, color in sets:
                setters[color].append(rule + 1)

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
        self._solver.conf_budget(_CONFLICTS)
        answer = self._solver.solve_limited(assumptions=outside)
        if not answer:
            return NoTable.NOT_YET if answer is None else NoTable.EXHAUSTED
        return [literal - 1 for literal in self._solver.get_model() if literal > 0]
