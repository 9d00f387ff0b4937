"""One search through the tables of a sketch, and the evidence of what it has ruled out."""

from contextlib import suppress
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.certificate.counterexample.verifier import verify_counterexample
from rdvcert.certificate.filenames import stem_of
from rdvcert.certificate.kinds import dump_certificate
from rdvcert.certificate.rejection import Rejected
from rdvcert.certificate.sketch.types import Blocked, Exclusion, Tables
from rdvcert.synthesis.certify.lifting import lifted_execution
from rdvcert.synthesis.design.cover import find_cover
from rdvcert.synthesis.design.judge import ladder
from rdvcert.synthesis.design.numbering import Numbering
from rdvcert.synthesis.design.problem import Hearing, Sketched
from rdvcert.synthesis.encoding import Partial
from rdvcert.synthesis.findings import Finding, Standing
from rdvcert.synthesis.run.clock import Clock
from rdvcert.synthesis.run.journal import Journal
from rdvcert.synthesis.run.sweep import sweep
from rdvcert.synthesis.run.workers import Workers


class Search:
    """What it learns holds for any bound on the changes."""

    def __init__(self, tables: Tables, out: Path | None, workers: Workers, clock: Clock) -> None:
        self.tables = tables
        self.numbering = Numbering(tables.space)
        self._workers = workers
        self._clock = clock
        # An edited spec is another question, and so gets another file.
        space, heading = tables.space, tables.heading
        digest = sha256(f"{space.keep} {space.algorithm.text}".encode()).hexdigest()[:8]
        stem = f"{stem_of(heading.name, heading.colors, tables.settings)}.{digest}"
        self.journal = journal = Journal(stem, out and out / f"{stem}.progress")
        for rules in journal.having(Standing.FAILS):
            if rules not in journal.counterexamples:  # its line was torn, or it is a whole table
                journal.forget(rules)

    def solutions(self, changes: int | None, every: bool = False) -> list[Partial]:
        """The first table that gathers within so many changes, or `every` one."""
        journal, tables = self.journal, replace(self.tables, changes=changes)
        for rules in journal.having(Standing.GATHERS):
            if not self._is_within(rules, changes):  # of an earlier run, which had got further
                journal.forget(rules)
        journal.exhausted = False
        sweep(Sketched(tables), every, journal, self._workers, self._clock)
        if every or not journal.having(Standing.GATHERS):
            self._hear(tables, every)
        return sorted(journal.having(Standing.GATHERS))[: None if every else 1]

    def undecided(self, changes: int | None) -> list[Partial]:
        known = self.journal.having(Standing.UNDECIDED)
        return [rules for rules in known if self._is_within(rules, changes)]

    def _is_within(self, rules: Partial, changes: int | None) -> bool:
        return changes is None or self.numbering.changes(rules) <= changes

    def _hear(self, tables: Tables, every: bool) -> None:
        """Decide the postponed tables, unless an execution that was found since refutes them."""
        journal, clock = self.journal, self._clock
        waiting = [
            r for r in journal.having(Standing.POSTPONED) if self._is_within(r, tables.changes)
        ]
        left = len(waiting)

        def supply() -> Hearing | None:
            nonlocal left
            while waiting and self._is_refuted(waiting[-1]):
                journal.add_findings([Finding(waiting.pop(), Standing.FAILS)])
                left -= 1
            clock.status = f"{left:,} hard tables still to be decided"
            return Hearing(tables, waiting.pop()) if waiting else None

        for rules, finding, counterexample in self._workers.results(supply, clock):
            if counterexample:
                journal.add_counterexample(finding.rules, counterexample)
            journal.add_findings([finding, finding._replace(rules=rules)])
            left -= 1
            if finding.gathers and not every:
                return
        if left:
            clock.stop_if_late()

    def _is_refuted(self, table: Partial) -> bool:
        return any(map(set(table).issuperset, self.journal.counterexamples))

    def exclusion(self, changes: int | None) -> bytes:
        """The certificate that no table within so many changes gathers, not verified yet."""
        clock, known = self._clock, self.journal.counterexamples

        def tick() -> None:
            clock.report()
            clock.stop_if_late()

        clock.status = "no table is left; splitting them into cases"
        failing = [rules for rules in known if self._is_within(rules, changes)]
        undecided = [rules for rules in self.undecided(changes) if not self._is_refuted(rules)]
        tables = [*sorted(failing, key=lambda rules: (len(rules), rules)), *undecided]
        cover = find_cover(self.numbering, changes, tables, tick)
        used = [tables[position] for position in cover.used]
        claim = Exclusion(
            self.tables.space,
            self.tables.questions,
            changes,
            blocked=tuple(self._blocked(rules, known[rules]) for rules in used if rules in known),
            undecided=tuple(self.numbering.chosen(rules) for rules in used if rules not in known),
            steps=cover.steps,
        )
        return dump_certificate(claim)

    def _blocked(self, rules: Partial, found: Counterexample) -> Blocked:
        """The counterexample, in the steps of the first scheduler that can follow it."""
        chosen = self.numbering.chosen(rules)
        # Only the published model has a lasso for its evidence.
        bare = Counterexample(None, found.execution) if found.execution else found
        for number, question in enumerate(self.tables.questions):
            for settings in ladder(question):
                with suppress(Rejected):
                    controls = self.numbering.controls(rules, settings)
                    execution = found.execution
                    if execution and settings != question:
                        execution = lifted_execution(controls, execution, question.scheduler)
                    elif self.tables.questions[1:]:
                        verify_counterexample(controls, bare)  # it may be another question's
                    return Blocked(chosen, number, replace(bare, execution=execution))
        raise AssertionError("no scheduler of the question can follow a counterexample")
