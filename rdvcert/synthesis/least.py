"""The least number of colors for one kind of light: an algorithm, and a bound below it."""

from dataclasses import replace
from typing import NamedTuple

from rdvcert.errors import LimitError
from rdvcert.model.settings import Model
from rdvcert.synthesis.answers import answers
from rdvcert.synthesis.outcome import Answer, Options
from rdvcert.synthesis.question import Question
from rdvcert.synthesis.rounds.answer import by_rounds
from rdvcert.synthesis.run.clock import Clock


class Least(NamedTuple):
    algorithm: Answer | None
    """`None` if no number up to the ceiling suffices."""
    bound: Answer | None
    """The `none` for one color fewer, for the ceiling, or for any number of colors."""
    any_fraction: bool = True
    """Whether the bound covers more than the three moves."""


def least(ceiling: Question, clock: Clock) -> Least:
    """Go up with the three moves until a table gathers, and then down with any fraction."""
    *nones, last = answers([ceiling.ladder(from_any_colors=True)], Options(), clock)
    if last.result == "incomplete":
        raise _stays_open(last)
    if last.question.colors is None:
        return Least(None, last)
    algorithm = _without_keeping(last, clock) if last.result == "found" else None
    for none in reversed(nones if algorithm else [*nones, last]):
        if ceiling.settings.model is Model.PUBLISHED:
            return Least(algorithm, none, any_fraction=False)
        question = replace(_asked(none), any_fraction=True)
        clock.subject = question.title
        answer = by_rounds(question, clock, hasty=True)
        if answer.result == "none":
            return Least(algorithm, answer)
        if answer.result == "incomplete":
            if none.undecided:
                raise _stays_open(none)
            return Least(algorithm, none, any_fraction=False)
        algorithm = answer
    return Least(algorithm, None)


def _without_keeping(found: Answer, clock: Clock) -> Answer:
    """An algorithm that needs no `--` makes the number hold for external lights of either kind."""
    question = _asked(found)
    if not question.space.keeps:
        return found
    plain = replace(question, space=replace(question.space, keeps=False))
    (answer,) = answers([[plain]], Options(), clock)
    return answer if answer.result == "found" else found


def _asked(answer: Answer) -> Question:
    assert isinstance(answer.question, Question)
    return answer.question


def _stays_open(answer: Answer) -> LimitError:
    return LimitError(f"the least number of colors stays open. {answer.statement}")
