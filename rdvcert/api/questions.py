"""From settings as callers write them, each with one value or several, to the questions asked."""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any, Protocol

from rdvcert.api import arguments
from rdvcert.errors import InputError
from rdvcert.explore.batch import PAPER_SCHEDULERS, Question, Row, cells, paper_rows, row_for
from rdvcert.explore.limits import DEFAULT_LIMITS as DEFAULT_LIMITS
from rdvcert.explore.limits import Limits
from rdvcert.model import schedulers as known
from rdvcert.model.settings import parse_bound, parse_distance, parse_model
from rdvcert.spec.algorithm import Algorithm, parse_faults, parse_goal, parse_moves, parse_sides

SCHEDULERS = tuple(known.KNOWN_SCHEDULERS)
"""The names of all schedulers. `all` stands for the first twelve."""

_WORDS: dict[str, Callable[[str], object]] = {
    "moves": parse_moves,
    "start": str,  # its colors are each algorithm's own
    "model": parse_model,
    "faults": parse_faults,
    "goal": parse_goal,
    "sides": parse_sides,
}


class Watcher(Protocol):
    """Is told how a long piece of work goes."""

    def begin(self, task: str) -> None: ...

    def note(self, detail: str) -> None: ...


def chosen_schedulers(names: object, default: Sequence[str] = ("async",)) -> list[known.Scheduler]:
    """A name may be `all`, or several joined by commas."""
    given = [] if names is None else arguments.several(names)
    lists = (arguments.text("a scheduler", name).split(",") for name in given or default)
    words = (word.strip() for each in lists for word in each)
    spelled = (known.SCHEDULERS if word.lower() == "all" else [word] for word in words)
    return list(dict.fromkeys(known.parse_scheduler(name) for each in spelled for name in each))


def setting(name: str, value: Any) -> Any:
    """One value of one setting, checked as far as that takes no algorithm."""
    if value is None:
        return None
    if name == "bound":
        return parse_bound(arguments.whole(name, value, 1))
    if name == "distance":
        parse_distance(value)
    elif name != "start" and "," in arguments.text(name, value):
        raise InputError(f"{name} takes one value at a time; repeat the option for several")
    else:
        _WORDS[name](arguments.text(name, value))
    return value


def limits_of(max_states: object, budget: object, timeout: object) -> Limits:
    return Limits(
        arguments.limit("max_states", max_states, 1),
        arguments.limit("budget", budget, 0),
        arguments.seconds("timeout", timeout),
    )


class Questions:
    """What is asked of each algorithm: a row for each choice of settings, by the schedulers."""

    def __init__(
        self,
        schedulers: object = None,
        *,
        max_states: object = DEFAULT_LIMITS.max_states,
        budget: object = DEFAULT_LIMITS.budget,
        timeout: object = None,
        **settings: object,
    ) -> None:
        self.limits = limits_of(max_states, budget, timeout)
        self.columns = chosen_schedulers(schedulers)
        self._paper_columns = chosen_schedulers(schedulers, PAPER_SCHEDULERS)
        values = {
            name: [setting(name, each) for each in arguments.several(value)] or [None]
            for name, value in settings.items()
        }
        self.models = {parse_model(model or "sound") for model in values.get("model", [None])}
        self._choices = [
            {name: value for name, value in zip(values, choice, strict=True) if value is not None}
            for choice in product(*values.values())
        ]
        self.are_given = any(self._choices) or bool(schedulers)
        """Whether any setting was named."""

    def __len__(self) -> int:
        """For one algorithm; fewer are asked if two choices come to the same."""
        return len(self._choices) * len(self.columns)

    def about(self, algorithm: Algorithm) -> list[Question]:
        rows = [row_for(algorithm, **choice) for choice in self._choices]
        return list(cells(_distinct(rows), self.columns))

    def of_the_paper(self) -> tuple[list[Question], int]:
        """The questions of the paper's table, and how many make a row."""
        rows = [row for choice in self._choices for row in paper_rows(**choice)]
        return list(cells(_distinct(rows), self._paper_columns)), len(self._paper_columns)


def _distinct(rows: list[Row]) -> list[Row]:
    return rows if len(rows) == 1 else list(dict.fromkeys(rows))
