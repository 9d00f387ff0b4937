"""`check`: one question to a result."""

from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path
from typing import Any, NamedTuple

from rdvcert.api import arguments, evidence
from rdvcert.api.arguments import PathLike
from rdvcert.api.folders import Folder
from rdvcert.api.outcomes import HasEvidence
from rdvcert.api.questions import limits_of, setting
from rdvcert.api.specs import Spec, load, warnings_about, warnings_about_asking
from rdvcert.certificate.loading import about_one
from rdvcert.explore import checker
from rdvcert.explore.batch import Question
from rdvcert.explore.limits import DEFAULT_LIMITS, Limits, Progress
from rdvcert.files import write_atomically
from rdvcert.model.settings import Settings, parse_settings
from rdvcert.render.claims import advice, claim_text


@dataclass(frozen=True, kw_only=True)
class Result(HasEvidence):
    """The outcome of `check`. Its certificate has been verified."""

    algorithm: str
    scheduler: str
    moves: str
    start: str
    model: str
    bound: int | None = None
    faults: str = "none"
    goal: str = "gather"
    distance: str | None = None
    """At the start, in units of δ, such as `1/2`; `None` for every distance."""
    sides: str = "private"
    verdict: str
    """`gathers`, `fails` or `undecided`."""
    states: int
    """How many reachable states are not gathered."""
    warnings: tuple[str, ...]
    certificate: bytes = field(repr=False)
    """The certificate's JSON file."""
    _advice: tuple[str, ...] = field(default=(), repr=False, compare=False)

    def __bool__(self) -> bool:
        return self.verdict == "gathers"

    def explain(self) -> str:
        """The evidence in plain words: for a counterexample, its story."""
        return "\n".join([*evidence.story(evidence.read(self.certificate)), *self._advice])

    def save(self, path: PathLike) -> None:
        """Write the certificate to a file."""
        write_atomically(arguments.path("path", path), self.certificate)

    def _data(self) -> bytes:
        return self.certificate

    def _repr_html_(self) -> str:
        from rdvcert.render.notebook import result_html

        return result_html(about_one(evidence.read(self.certificate)), self.warnings)


def check(
    algorithm: Spec,
    scheduler: str = "async",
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
    max_states: int = DEFAULT_LIMITS.max_states,
    budget: int = DEFAULT_LIMITS.budget,
    timeout: float | None = None,
) -> Result:
    """Decide whether an algorithm gathers. Settings that its spec has are the defaults."""
    loaded = load(algorithm, lights=lights)
    settings = parse_settings(
        loaded,
        arguments.text("scheduler", scheduler),
        setting("moves", moves),
        setting("start", start),
        arguments.text("model", model),
        bound=setting("bound", bound),
        faults=setting("faults", faults),
        goal=setting("goal", goal),
        distance=distance,
        sides=setting("sides", sides),
    )
    checked = checker.check(loaded, settings, limits_of(max_states, budget, timeout))
    return Result(
        **record(loaded.name, loaded.colors, settings, checked.certificate.verdict, checked.states),
        warnings=warnings_about(loaded)
        + warnings_about_asking(loaded, settings)
        + checked.warnings,
        certificate=checked.data,
        _advice=_advice(checked),
    )


def _advice(checked: checker.Checked) -> tuple[str, ...]:
    """Only the check knows what stopped it, so this is no part of a certificate's story."""
    return (advice(checked.obstacle, checked.certificate.settings),) if checked.obstacle else ()


def record(
    name: str, colors: tuple[str, ...], settings: Settings, verdict: str | None, states: int | None
) -> dict[str, Any]:
    """What a `Result` shares with the JSON of `check` and `table`."""
    word = verdict and str(verdict)
    return {"algorithm": name, **settings.record(colors), "verdict": word, "states": states}


class Filed(NamedTuple):
    """A check whose certificate is in a folder, with all that the command prints of it."""

    record: dict[str, Any]
    claim: str
    story: list[str]
    data: bytes
    pictures: list[Path]
    warnings: list[str]


def check_into(
    folder: Folder | None,
    question: Question,
    limits: Limits,
    progress: Progress,
    *,
    pictures: bool,
    story: bool,
) -> Filed:
    checked = checker.check(*question, limits, progress)
    certificate, (algorithm, settings) = checked.certificate, question
    warnings = [*warnings_about(algorithm), *warnings_about_asking(*question), *checked.warnings]
    path, drawn = None, []
    if folder:
        path = folder.save(question, checked.data, warnings.append)
        drawn = folder.draw(certificate, path, warnings.append) if pictures else []
    facts = record(algorithm.name, algorithm.colors, settings, certificate.verdict, checked.states)
    facts["certificate"] = path and str(path)
    lines = [*evidence.story(certificate), *_advice(checked)] if story else []
    return Filed(facts, claim_text(certificate), lines, checked.data, drawn, warnings)
