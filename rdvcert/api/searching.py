"""`rdvcert.search`. Cheap to import: the solver and the workers load when a search begins."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from rdvcert.api import arguments
from rdvcert.api.questions import chosen_schedulers
from rdvcert.api.search_result import SearchResult, combined, result_of, saved
from rdvcert.errors import InputError
from rdvcert.spec.algorithm import is_oblivious

if TYPE_CHECKING:
    from rdvcert.synthesis.question import Question

__all__ = ["SearchResult", "search"]


def search(
    lights: str,
    colors: int | None = None,
    *,
    class_l: bool = False,
    keep: bool = False,
    any_fraction: bool = False,
    scheduler: str | Iterable[str] = "async",
    moves: str | None = "non-rigid",
    start: str | None = "any",
    model: str = "sound",
    bound: int | None = None,
    faults: str | None = "none",
    goal: str | None = "gather",
    count: bool = False,
    all_solutions: bool = False,
    minimal: bool = False,
    out: arguments.PathLike | None = None,
    jobs: int | None = None,
    cluster: str | None = None,
    timeout: float | None = None,
    progress: Callable[[str], None] | None = None,
    on_result: Callable[[SearchResult], None] | None = None,
) -> SearchResult:
    """Find an algorithm with these lights and colors that gathers, or show that there is none.

    `keep` lets rules for external lights keep their color, and `any_fraction` lets all rules move
    by any real fraction of the distance. `scheduler` may name several.
    `count` counts the tables that gather, and `all_solutions` returns them up to renaming.
    `minimal` tries 1, 2, ... up to `colors` colors; without `colors`, it first asks whether any
    number suffices. Files are written only if `out` names a folder; a search that `timeout`
    (seconds) or a kill has stopped then resumes from there. `jobs` is a number of processes, and
    `cluster` the address of a Dask scheduler. `progress` is told how far the work has got, and
    `on_result` gets the result for each scheduler and number of colors as soon as it is known.
    """
    from rdvcert.synthesis.answers import answers
    from rdvcert.synthesis.outcome import Options
    from rdvcert.synthesis.run.clock import Clock

    minimal = arguments.flag("minimal", minimal)
    if colors is None and is_oblivious(arguments.text("lights", lights)):
        colors = 1
    if colors is None and not minimal:
        raise InputError(
            "give --colors N, or --minimal to find the least N (in Python: colors, minimal)"
        )
    if arguments.flag("any_fraction", any_fraction) and arguments.flag("count", count):
        raise InputError(
            "tables that move by any fraction cannot be counted; --all lists their families "
            "(in Python: all_solutions)"
        )
    arguments.callback("progress", progress)
    arguments.callback("on_result", on_result)
    given = {"moves": moves, "start": start, "model": model, "faults": faults, "goal": goal}
    flags = {"class_l": class_l, "keep": keep, "any_fraction": any_fraction}
    questions = [
        question_from(lights, colors, each.name, bound, flags, given)
        for each in chosen_schedulers(scheduler)
    ]
    options = Options(
        arguments.flag("count", count),
        arguments.flag("all_solutions", all_solutions),
        None if out is None else arguments.path("out", out),
        None if jobs is None else arguments.jobs(jobs),
        None if cluster is None else arguments.address(cluster),
    )
    ladders = [each.ladder(colors is None) if minimal else [each] for each in questions]
    results: dict[str, list[SearchResult]] = {}
    for answer in answers(ladders, options, Clock(arguments.seconds("timeout", timeout), progress)):
        result = saved(result_of(answer), options.out)
        results.setdefault(str(answer.question.record()["scheduler"]), []).append(result)
        if on_result:
            on_result(result)
    return combined([replace(last, fewer=tuple(fewer)) for *fewer, last in results.values()])


def question_from(
    lights: str,
    colors: int | None,
    scheduler: str,
    bound: int | None,
    flags: dict[str, bool],
    texts: dict[str, str | None],
) -> "Question":
    """From a caller's arguments, whose types are not yet known to be right."""
    from rdvcert.synthesis.question import PALETTE, parse_question

    given: dict[str, Any] = {key: arguments.flag(key, flag) for key, flag in flags.items()}
    given |= {key: arguments.text(key, text) for key, text in texts.items() if text is not None}
    return parse_question(
        arguments.text("lights", lights),
        len(PALETTE) if colors is None else _colors(colors),
        scheduler=scheduler,
        bound=None if bound is None else arguments.whole("bound", bound, 1),
        **given,
    )


def _colors(colors: object) -> int:
    return arguments.whole("the number of colors", colors, 1)
