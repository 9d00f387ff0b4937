"""One pass through a space: hand out its pieces, and share what each turn has found."""

import os
from collections import deque
from itertools import starmap

from rdvcert.synthesis.findings import Finding, Standing
from rdvcert.synthesis.run.clock import Clock
from rdvcert.synthesis.run.journal import Journal
from rdvcert.synthesis.run.pieces import Turn
from rdvcert.synthesis.run.problem import Problem
from rdvcert.synthesis.run.workers import Workers
from rdvcert.version import __version__


def sweep(problem: Problem, every: bool, journal: Journal, workers: Workers, clock: Clock) -> None:
    """Fill the journal until it settles all tables or, unless `every`, holds a solution."""

    def settled() -> bool:
        return journal.exhausted or (bool(journal.having(Standing.GATHERS)) and not every)

    def supply() -> Turn | None:
        if not waiting:
            return None
        piece, known = waiting.popleft(), tuple(starmap(Finding, journal.findings.items()))
        return Turn(run, problem, every, journal.wary, piece, known, __version__)

    def show() -> None:
        solutions = len(journal.having(Standing.GATHERS))
        clock.status = f"{len(journal.findings) - solutions:,} partial tables blocked"
        if every:
            clock.status += f", {solutions:,} solutions up to renaming"
        if pieces > 1:
            clock.status += f", {closed} of {pieces} pieces done"

    if settled():
        return
    run = os.urandom(8).hex()
    # Pieces take turns, so that a hard one without a solution does not hold up the others.
    waiting = deque(problem.pieces(workers.width))
    pieces, closed = len(waiting), 0
    show()
    for report in workers.results(supply, clock):
        for rules, counterexample in report.counterexamples.items():
            if rules not in journal.counterexamples:
                journal.add_counterexample(rules, counterexample)
        journal.add_findings(report.findings)
        if report.exhausted:
            closed += 1
        else:
            waiting.append(report.piece)
        if closed == pieces:
            journal.mark_exhausted()
        if settled():
            return
        show()
    clock.stop_if_late()
