"""The work on one piece of the space, a moment at a time, in whichever thread or process."""

import threading
import time
from dataclasses import dataclass
from typing import NamedTuple

from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.errors import LimitError, ToolError
from rdvcert.synthesis.encoding import Partial
from rdvcert.synthesis.findings import Finding
from rdvcert.synthesis.propose.proposer import NoTable
from rdvcert.synthesis.run.problem import Piece, Problem, Tools
from rdvcert.version import __version__

MAX_CLAUSES = 4_000_000  # bounds the solver's memory
_TURN_SECONDS = 0.2  # the most that a kill loses, and how late others hear of a finding
_PIECES_PER_WORKER = 4

_local = threading.local()


def wanted_pieces(workers: int) -> int:
    return _PIECES_PER_WORKER * workers if workers > 1 else 1


class Report(NamedTuple):
    piece: Piece
    exhausted: bool
    """Whether the findings that were known and these new ones settle all of the piece."""
    findings: list[Finding]
    counterexamples: dict[Partial, Counterexample]


@dataclass(frozen=True, repr=False)  # Dask names a task by its repr, which would be huge
class Turn:
    """A task for a worker. It needs nothing but its fields, so any worker can take it, or redo it.

    A worker keeps its solver from one turn of a run to the next only to save time.
    """

    run: str
    problem: Problem
    every: bool
    """Whether to go on after a solution."""
    wary: bool
    """Whether to ask real robots about each lasso at once."""
    piece: Piece
    known: tuple[Finding, ...]
    """All findings so far. Within a run, this only ever grows at its end."""
    version: str

    def __call__(self) -> Report:
        if self.version != __version__:
            raise ToolError(f"a worker has rdvcert {__version__}, and needs {self.version}")
        # Taken out while in use, so that a turn that ends in an error leaves nothing half done.
        run, prover = vars(_local).pop("kept", (None, None))
        if run != self.run:
            prover = _Prover(self.problem.tools(self.wary))
        report: Report = prover.take(self)
        _local.kept = (self.run, prover)
        return report


class _Prover:
    """Propose a table, judge it, and block the finding under every renaming."""

    def __init__(self, tools: Tools) -> None:
        self._proposer, self._judge, self._orbit, self._counterexamples = tools
        self._heard = 0
        self._clauses = 0
        self._blocked: set[Finding] = set()
        # A report can get lost, and the solver will never propose its tables again. So a finding
        # is reported until it comes back among the known ones.
        self._unconfirmed: dict[Finding, None] = {}

    def take(self, turn: Turn) -> Report:
        end, exhausted = time.monotonic() + _TURN_SECONDS, False
        while not exhausted and time.monotonic() < end:
            if self._heard < len(turn.known):
                self._hear(turn.known[self._heard])
            elif isinstance(table := self._proposer.propose(turn.piece), NoTable):
                exhausted = table is NoTable.EXHAUSTED
            else:
                finding = self._judge(table)
                if finding.gathers and not turn.every:
                    return self._report(turn.piece, False, [*self._unconfirmed, finding])
                self._unconfirmed[self._block(finding)] = None
        return self._report(turn.piece, exhausted, list(self._unconfirmed))

    def _report(self, piece: Piece, exhausted: bool, findings: list[Finding]) -> Report:
        known = self._counterexamples
        shown = {rules: known[rules] for rules, _ in findings if rules in known}
        return Report(piece, exhausted, findings, shown)

    def _hear(self, finding: Finding) -> None:
        self._heard += 1
        self._unconfirmed.pop(finding, None)
        if finding not in self._blocked:
            self._block(finding)

    def _block(self, finding: Finding) -> Finding:
        """Returns the least renaming, under which all workers know the finding."""
        orbit = self._orbit(finding.rules)
        self._clauses += len(orbit)
        if self._clauses > MAX_CLAUSES:
            raise LimitError(f"the solver would need more than {MAX_CLAUSES:,} clauses")
        for partial in orbit:
            self._proposer.block(partial)
        least = Finding(min(orbit), finding.standing)
        self._blocked.add(least)
        return least
