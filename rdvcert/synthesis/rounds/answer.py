"""From the case analysis to a verified answer."""

from dataclasses import replace

from rdvcert.certificate.claims import Verdict
from rdvcert.certificate.document import parse_document
from rdvcert.certificate.kinds import dump_certificate
from rdvcert.certificate.rounds.format import read
from rdvcert.certificate.rounds.verifier import verify
from rdvcert.errors import LimitError
from rdvcert.explore.deadline import OutOfTime, within
from rdvcert.synthesis.outcome import Answer, Solution, Survivor
from rdvcert.synthesis.question import Question
from rdvcert.synthesis.rounds.analysis import Analyst
from rdvcert.synthesis.rounds.members import checked_member
from rdvcert.synthesis.rounds.overlaps import distinct
from rdvcert.synthesis.run.clock import Clock

MAX_CASES = 100_000
_HASTY_CASES = 5000


def by_rounds(
    question: Question, clock: Clock, all_solutions: bool = False, hasty: bool = False
) -> Answer:
    """A `hasty` search gives up early, and at the first family that it cannot refute."""
    analyst, survivors = Analyst(question.space, question.settings, clock), []
    try:
        with within(-clock.overtime):
            for survivor in analyst.survivors(_HASTY_CASES if hasty else MAX_CASES):
                survivors.append(survivor)
                if hasty or (survivor.values is not None and not all_solutions):
                    break
    except (LimitError, OutOfTime) as limit:
        reason = str(limit) or "the time limit has passed"
        return Answer(question, "incomplete", f"Stopped, since {reason} ({clock.status}).")
    if not survivors:
        data = dump_certificate(analyst.analysis)
        statement = verify(read(parse_document(data)))
        return Answer(question, "none", statement, 0 if all_solutions else None, (), data, True)
    if survivors[-1].values is not None and not all_solutions:
        solution = _solution(question.name, question, survivors[-1])
        return Answer(question, "found", has_a_proof(question), solutions=(solution,))
    return _listing(question, distinct(survivors, question.space, question.settings))


def has_a_proof(question: Question) -> str:
    space, settings = question.space, question.settings
    return f"A table with {space.name} has a proof ({settings.describe(space.colors)})."


def _solution(name: str, question: Question, survivor: Survivor) -> Solution:
    assert survivor.values is not None
    space, settings = question.space, question.settings
    checked = checked_member(name, space, settings, survivor.family, survivor.values)
    assert checked.certificate.verdict is Verdict.GATHERS  # as it was under another name
    return Solution(checked.certificate.algorithm, checked.data, checked.warnings)


def _listing(question: Question, survivors: list[Survivor]) -> Answer:
    proved = [each for each in survivors if each.values is not None]
    left = [each for each in survivors if each.values is None]
    names = [f"{question.name}_{n + 1:0{len(str(len(proved)))}}" for n in range(len(proved))]
    named = [replace(each, name=name) for each, name in zip(proved, names, strict=True)]
    solutions = tuple(_solution(each.name, question, each) for each in named)
    space, settings = question.space, question.settings
    statement = (
        has_a_proof(question)
        if proved
        else f"Whether a table with {space.name} gathers with moves by any fraction stays open "
        f"({settings.describe(space.colors)})."
    )
    statement += (
        f" Families that survive, up to renaming: {len(survivors):,}, and {len(proved):,} of them "
        "with a table that has a proof."
    )
    return Answer(
        question,
        "found" if proved else "incomplete",
        statement,
        solutions=solutions,
        undecided=bool(left),
        survivors=(*named, *left),
    )
