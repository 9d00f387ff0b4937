"""The SAT solver, which proposes the tables of a sketch that no finding has settled yet."""

from itertools import combinations, product

from pysat.card import CardEnc, EncType
from pysat.solvers import Cadical195

from rdvcert.synthesis.design.numbering import Numbering
from rdvcert.synthesis.encoding import Partial
from rdvcert.synthesis.propose.proposer import CONFLICTS, NoTable

Piece = tuple[int, ...]
"""A part of the space: the tables that meet these literals."""


class Proposer:
    """Variable `rule + 1` says that the table has that rule."""

    def __init__(self, numbering: Numbering, changes: int | None) -> None:
        self._rules = len(numbering.slot)
        self._solver = solver = Cadical195()
        for rules in numbering.choices:
            solver.add_clause([rule + 1 for rule in rules])
            for one, other in combinations(rules, 2):
                solver.add_clause([-one - 1, -other - 1])
        changed = [-numbering.choices[slot].start - 1 for slot in numbering.counted]
        if changes is not None and changes < len(changed):
            few = CardEnc.atmost(changed, changes, self._rules, encoding=EncType.seqcounter)
            solver.append_formula(few.clauses)

    def block(self, partial: Partial) -> None:
        self._solver.add_clause([-rule - 1 for rule in partial])

    def propose(self, piece: Piece) -> list[int] | NoTable:
        """A table of the piece, as each slot's rule."""
        self._solver.conf_budget(CONFLICTS)
        answer = self._solver.solve_limited(assumptions=list(piece))
        if answer:
            model = self._solver.get_model()[: self._rules]
            return [literal - 1 for literal in model if literal > 0]
        return NoTable.NOT_YET if answer is None else NoTable.EXHAUSTED


def split(numbering: Numbering, changes: int | None, wanted: int) -> list[Piece]:
    """About as many pieces as are wanted, or more, and of like size."""
    if wanted == 1:
        return [()]
    if changes is not None:  # most tables have the user's rule in any one slot
        kept = [numbering.choices[slot].start + 1 for slot in numbering.counted]
        by_first_change = ((*kept[:place], -rule) for place, rule in enumerate(kept))
        return [*by_first_change, tuple(kept)]
    pieces: list[Piece] = [()]
    for slot in numbering.open:
        if len(pieces) < wanted:
            pieces = [
                (*piece, rule + 1) for piece, rule in product(pieces, numbering.choices[slot])
            ]
    return pieces
