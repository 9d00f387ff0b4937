"""The tables of a sketch as a problem for the workers of a search."""

import threading
from dataclasses import dataclass
from functools import lru_cache

from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.certificate.sketch.space import Space
from rdvcert.certificate.sketch.types import Tables
from rdvcert.model.settings import Settings
from rdvcert.synthesis.design.judge import Judge
from rdvcert.synthesis.design.numbering import Numbering
from rdvcert.synthesis.design.proposer import Piece, Proposer, split
from rdvcert.synthesis.encoding import Partial
from rdvcert.synthesis.findings import Finding
from rdvcert.synthesis.run.pieces import wanted_pieces
from rdvcert.synthesis.run.problem import Tools


@dataclass(frozen=True, repr=False)
class Sketched:
    tables: Tables

    def pieces(self, workers: int) -> list[Piece]:
        return split(Numbering(self.tables.space), self.tables.changes, wanted_pieces(workers))

    def tools(self, wary: bool) -> Tools:
        judge = _judge_of(self.tables)
        proposer = Proposer(Numbering(self.tables.space), self.tables.changes)
        return Tools(proposer, judge.judge, lambda rules: [rules], judge.counterexamples)


@dataclass(frozen=True, repr=False)
class Hearing:
    """A task for a worker: to decide a postponed table with the whole budget."""

    tables: Tables
    rules: Partial

    def __call__(self) -> tuple[Partial, Finding, Counterexample | None]:
        judge = _judge_of(self.tables)
        finding = judge.decide(self.rules)
        return self.rules, finding, judge.counterexamples.get(finding.rules)


def _judge_of(tables: Tables) -> Judge:
    """A judge keeps the steps that it has worked out, whatever the bound on changes."""
    return _judge(tables.space, tables.questions, threading.get_ident())


@lru_cache(maxsize=8)
def _judge(space: Space, questions: tuple[Settings, ...], thread: int) -> Judge:
    return Judge(Numbering(space), questions)
