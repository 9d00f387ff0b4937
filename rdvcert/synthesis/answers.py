"""From questions to verified answers. Of all files, only that of the progress is written here."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from rdvcert.certificate.adversary.format import read as read_impossibility
from rdvcert.certificate.adversary.verifier import verify as verify_impossibility
from rdvcert.certificate.document import MAX_CERTIFICATE_BYTES, parse_document
from rdvcert.certificate.exhaustion.format import read as read_exhaustion
from rdvcert.certificate.exhaustion.verifier import verify as verify_exhaustion
from rdvcert.certificate.kinds import dump_certificate
from rdvcert.errors import LimitError, RdvcertError
from rdvcert.explore.adversaries import impossibility
from rdvcert.files import read_limited
from rdvcert.model.settings import Model
from rdvcert.synthesis.certify.confirmation import confirm
from rdvcert.synthesis.certify.refutation import refutation
from rdvcert.synthesis.certify.solutions import certified
from rdvcert.synthesis.encoding import Encoding
from rdvcert.synthesis.findings import Standing
from rdvcert.synthesis.outcome import Answer, Options
from rdvcert.synthesis.question import Question
from rdvcert.synthesis.rounds.answer import by_rounds, has_a_proof
from rdvcert.synthesis.run.clock import Clock
from rdvcert.synthesis.run.journal import Journal
from rdvcert.synthesis.run.sweep import sweep
from rdvcert.synthesis.run.workers import Workers, hire
from rdvcert.synthesis.spaces import WholeSpace


def answers(
    ladders: Sequence[Sequence[Question]], options: Options, clock: Clock
) -> Iterator[Answer]:
    """Go up each ladder of questions until one is settled. An adversary settles them all."""
    journals, complete = [], True
    with hire(options.jobs, options.cluster) as workers:
        for ladder in ladders:
            for question in ladder:
                if question.any_colors:
                    if defeat := _defeated(question, options):
                        yield defeat
                        break
                    continue
                clock.subject = question.title
                if question.any_fraction and options.all_solutions:
                    answer = by_rounds(question, clock, all_solutions=True)
                else:
                    search = _Search(question, options, workers, clock)
                    journals.append(search.journal)
                    answer = search.run()
                    # The three moves are fractions too, and a table with them is found sooner.
                    if question.any_fraction and answer.result != "found":
                        answer = by_rounds(question, clock)
                complete &= answer.result != "incomplete"
                yield answer
                if answer.result != "none":
                    break
    # Until all is answered, a run that resumes needs the progress of the finished questions too.
    if complete:
        for journal in journals:
            journal.discard()


def _defeated(question: Question, options: Options) -> Answer | None:
    found = impossibility(question.space.lights, question.settings, question.space.colors)
    if found is None:
        return None
    data = dump_certificate(found)
    statement = verify_impossibility(read_impossibility(parse_document(data)))
    return Answer(question, "none", statement, 0 if options.every else None, (), data, True)


class _Search:
    def __init__(
        self, question: Question, options: Options, workers: Workers, clock: Clock
    ) -> None:
        self._question = question
        self._options = options
        self._workers = workers
        self._clock = clock
        self._encoding = Encoding(question.space, question.settings)
        self._sound = question.settings.model is not Model.PUBLISHED
        identity = f"{question.stem(question.name)} {' '.join(question.space.colors)}"
        self.journal = Journal(identity, self._path("progress"))

    def _path(self, ending: str) -> Path | None:
        out = self._options.out
        return out and out / f"{self._question.stem(self._question.name)}.{ending}"

    def run(self) -> Answer:
        """Sweep again for as long as the answer rests on a lasso that is then withdrawn."""
        journal, every = self.journal, self._options.every
        problem = WholeSpace(self._question.space, self._question.settings)
        try:
            while True:
                sweep(problem, every, journal, self._workers, self._clock)
                if not journal.having(Standing.GATHERS):
                    if answer := self._earlier_none() or self._new_none():
                        return answer
                elif not every or self._count_holds():
                    return self._found()
        except LimitError as limit:
            statement = f"Stopped, since {limit} ({self._clock.status})."
            if journal.path and self._clock.overtime >= 0:
                statement += f" The same search resumes from {journal.path}."
            return Answer(self._question, "incomplete", statement)

    def _earlier_none(self) -> Answer | None:
        """An earlier run may have got this far. If its file is gone or spoiled, make another."""
        if (path := self._path("none.json")) and self.journal.counterexamples:
            with suppress(RdvcertError):
                answer = self._none(read_limited(path, MAX_CERTIFICATE_BYTES, "certificate"))
                # An undecided one may have been made without zones, which might settle it.
                if answer.question == self._question and not answer.undecided:
                    return answer
        return None

    def _new_none(self) -> Answer | None:
        data = refutation(self._encoding, self.journal, self._workers, self._clock)
        return None if data is None else self._none(data)

    def _none(self, data: bytes) -> Answer:
        exhaustion = read_exhaustion(parse_document(data))
        statement = verify_exhaustion(exhaustion)
        return Answer(
            Question(exhaustion.space, exhaustion.settings),
            "none",
            statement,
            count=0 if self._options.every else None,
            none=data,
            refuted=exhaustion.refuted,
            undecided=self._sound and not exhaustion.refuted,
        )

    def _count_holds(self) -> bool:
        lassos = self.journal.having(Standing.LASSO) if self._sound else []
        how = (self._encoding, self.journal, self._workers, self._clock)
        confirm(lassos, *how, with_counterexamples=False)
        return self.journal.exhausted

    def _found(self) -> Answer:
        encoding, name = self._encoding, self._question.name
        solutions, count, undecided = self.journal.having(Standing.GATHERS), None, False
        if self._options.every:
            sizes = {min(orbit): len(orbit) for orbit in map(encoding.orbit, solutions)}
            # A table meets just one set of rules, so no table contains two of these.
            count = sum(size * encoding.completions(rules) for rules, size in sizes.items())
            solutions = sorted(sizes, key=lambda rules: (len(rules), rules))
            undecided = bool(self.journal.having(Standing.UNDECIDED))
        named = {name: solutions[0]}
        if self._options.all_solutions:
            digits = len(str(len(solutions)))
            named = {f"{name}_{n:0{digits}}": rules for n, rules in enumerate(solutions, start=1)}
        done = []
        for number, (name, rules) in enumerate(named.items(), start=1):
            self._clock.status = f"certifying solution {number:,} of {len(named):,}"
            self._clock.report()
            done.append(certified(name, rules, encoding))
        statement = self._statement(count, len(solutions), undecided)
        return Answer(self._question, "found", statement, count, tuple(done), undecided=undecided)

    def _statement(self, count: int | None, kinds: int, undecided: bool) -> str:
        claim = has_a_proof(self._question)
        if count is None:
            return claim
        claim += (
            f" Tables with a proof: {count:,} of {self._encoding.completions(()):,}, or "
            f"{kinds:,} up to renaming and rules that no robot meets."
        )
        if undecided:
            return f"{claim} Some others are undecided, so more may really gather."
        return f"{claim} Each of the others really fails." if self._sound else claim
