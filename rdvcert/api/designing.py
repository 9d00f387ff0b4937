"""`complete` and `repair`. Cheap to import: the solver loads when a search begins."""

import difflib
from collections.abc import Callable, Iterable
from dataclasses import dataclass, fields, replace
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

from rdvcert.api import arguments
from rdvcert.api.arguments import PathLike
from rdvcert.api.questions import chosen_schedulers, setting
from rdvcert.api.search_result import SearchResult, combined, result_of, saved
from rdvcert.api.specs import Algorithm, Spec, load
from rdvcert.errors import InputError, LimitError
from rdvcert.model.settings import parse_settings
from rdvcert.spec.algorithm import Lights

if TYPE_CHECKING:
    from rdvcert.certificate.sketch.types import Tables
    from rdvcert.synthesis.design.answers import Design
    from rdvcert.synthesis.outcome import Options


_CONTEXT = 20  # lines of a diff around a change: the order of the rules matters


@dataclass(frozen=True, kw_only=True)
class Repair(SearchResult):
    """The outcome of `repair`. Its `fewer` has the `none` for one change fewer."""

    changes: int | None = None
    """How many entries of the user's table it changes; `None` if there is no repair."""
    least: bool = False
    """Whether it is certain that no fewer will do."""
    diff: str = ""
    """From the user's spec to the repaired one."""

    def record(self) -> dict[str, object]:
        """What `repair --json` prints."""
        return {**super().record(), "changes": self.changes, "least": self.least, "diff": self.diff}

    def _repr_html_(self) -> str:
        from rdvcert.render.markup import tag

        return super()._repr_html_() + (tag("pre", self.diff) if self.diff else "")


def complete(
    spec: Spec,
    scheduler: str | Iterable[str] = "async",
    *,
    moves: str | None = None,
    start: str | None = None,
    model: str = "sound",
    bound: int | None = None,
    faults: str | None = None,
    goal: str | None = None,
    distance: str | float | Fraction | None = None,
    sides: str | None = None,
    lights: str | None = None,
    keep: bool = False,
    count: bool = False,
    all_solutions: bool = False,
    out: PathLike | None = None,
    jobs: int | None = None,
    cluster: str | None = None,
    timeout: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> SearchResult:
    """Fill the holes of a spec so that it gathers under all the schedulers, or show that none can.

    The settings are those of `check`, and the other keywords those of `search`.
    """
    from rdvcert.synthesis.design import answers
    from rdvcert.synthesis.run.clock import Clock

    sketch = load(spec, lights=lights)
    if not sketch.holes:
        raise InputError(
            f"{sketch.name} has no holes; write ? for an action, or let 'rdvcert repair' choose"
        )
    settings = {"moves": moves, "start": start, "model": model, "bound": bound, "sides": sides}
    tables = _tables(
        sketch, scheduler, keep, faults=faults, goal=goal, distance=distance, **settings
    )
    options = replace(
        _options(out, jobs, cluster),
        count=arguments.flag("count", count),
        all_solutions=arguments.flag("all_solutions", all_solutions),
    )
    arguments.callback("progress", progress)
    design = answers.complete(
        tables, options, Clock(arguments.seconds("timeout", timeout), progress)
    )
    return _result(design, tables, options.out)


def repair(
    spec: Spec,
    scheduler: str | Iterable[str] = "async",
    *,
    colors: int | None = None,
    moves: str | None = None,
    start: str | None = None,
    model: str = "sound",
    bound: int | None = None,
    faults: str | None = None,
    goal: str | None = None,
    distance: str | float | Fraction | None = None,
    sides: str | None = None,
    lights: str | None = None,
    keep: bool = False,
    out: PathLike | None = None,
    jobs: int | None = None,
    cluster: str | None = None,
    timeout: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> Repair:
    """Change the fewest entries of a table so that it gathers under all the schedulers.

    It may have up to `colors` colors, by default the spec's own. Entries that involve an added
    color are no changes. The settings are those of `check`, and the other keywords those of
    `search`.
    """
    from rdvcert.synthesis.design import answers
    from rdvcert.synthesis.run.clock import Clock

    algorithm = load(spec, lights=lights)
    algorithm.require_whole()
    settings = {"moves": moves, "start": start, "model": model, "bound": bound, "sides": sides}
    tables = _tables(
        algorithm, scheduler, keep, faults=faults, goal=goal, distance=distance, **settings
    )
    most, options = _most_colors(algorithm, colors), _options(out, jobs, cluster)
    arguments.callback("progress", progress)
    design = answers.repair(
        tables, most, options, Clock(arguments.seconds("timeout", timeout), progress)
    )
    result = _result(design, tables, options.out)
    return Repair(
        **{field.name: getattr(result, field.name) for field in fields(result)},
        changes=design.changes,
        least=design.least,
        diff="".join(_diff(algorithm, each) for each in result.algorithms),
    )


def _tables(algorithm: Algorithm, schedulers: object, keep: object, **settings: Any) -> "Tables":
    from rdvcert.certificate.sketch.space import Space
    from rdvcert.certificate.sketch.types import Tables

    if (keeps := arguments.flag("keep", keep)) and algorithm.lights is not Lights.EXTERNAL:
        raise InputError("keep is for external lights: a robot that sees its color can keep it")
    given = {name: setting(name, value) for name, value in settings.items() if value is not None}
    questions = tuple(
        parse_settings(algorithm, each.name, **given) for each in chosen_schedulers(schedulers)
    )
    return Tables(Space(algorithm, questions[0].goal, keeps), questions)


def _options(out: object, jobs: object, cluster: object) -> "Options":
    from rdvcert.synthesis.outcome import Options

    return Options(
        out=None if out is None else arguments.folder_to_write("out", out),
        jobs=None if jobs is None else arguments.jobs(jobs),
        cluster=None if cluster is None else arguments.address(cluster),
    )


def _most_colors(algorithm: Algorithm, colors: object) -> int:
    from rdvcert.synthesis.question import PALETTE

    own = len(algorithm.colors)
    most = own if colors is None else arguments.whole("the number of colors", colors, 1)
    if most < own:
        raise InputError(f"{algorithm.name} has {own} colors, and a repair takes none away")
    if most > max(own, len(PALETTE)):
        raise LimitError(f"a repair may add colors up to {len(PALETTE)} in all, not {most}")
    return most


def _result(design: "Design", tables: "Tables", out: Path | None) -> SearchResult:
    """Under several schedulers the tables are the same, and each has a certificate for each."""
    first, *others = (saved(result_of(answer), out) for answer in design.answers)
    first = replace(first, fewer=tuple(saved(result_of(each), out) for each in design.fewer))
    whole = combined([first, *others])
    return replace(
        whole,
        title=f"{tables.space.algorithm.name} under {tables.settings.scheduler.name}",
        warnings=tables.space.algorithm.warnings + whole.warnings,
        **{
            key: getattr(first, key)
            for key in ("colors", "statement", "count", "algorithms", "fewer")
        },
    )


def _diff(old: Algorithm, new: Algorithm) -> str:
    before, after = old.text.splitlines(), new.text.splitlines()
    names = (old.name, f"{old.name}, repaired")
    lines = difflib.unified_diff(before, after, *names, n=_CONTEXT, lineterm="")
    return "".join(f"{line}\n" for line in lines)
