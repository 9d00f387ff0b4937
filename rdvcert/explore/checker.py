"""One check, from an algorithm to a certificate that the verifier has accepted."""

from dataclasses import dataclass, replace

from rdvcert.certificate.claims import Certificate, Verdict
from rdvcert.certificate.document import parse_document
from rdvcert.certificate.kinds import dump_certificate
from rdvcert.certificate.loading import verified
from rdvcert.errors import LimitError
from rdvcert.explore.collector import without_collecting
from rdvcert.explore.deadline import OutOfTime, within
from rdvcert.explore.decision import decide
from rdvcert.explore.limits import DEFAULT_LIMITS, Limits, Progress
from rdvcert.explore.obstacle import Obstacle
from rdvcert.model.control import Controls
from rdvcert.model.settings import Model, Settings
from rdvcert.spec.algorithm import Algorithm


@dataclass(frozen=True)
class Checked:
    certificate: Certificate
    data: bytes
    """The certificate's file. These very bytes were verified."""
    states: int
    warnings: tuple[str, ...] = ()
    obstacle: Obstacle | None = None
    """Why the verdict is `undecided`, if it is."""


def check(
    algorithm: Algorithm,
    settings: Settings,
    limits: Limits = DEFAULT_LIMITS,
    progress: Progress | None = None,
) -> Checked:
    with within(limits.timeout):
        try:
            checked = _check(algorithm, settings, limits, progress)
        except LimitError as error:
            raise LimitError(f"{algorithm.name} under {settings.scheduler.name}: {error}") from None
        if checked.certificate.verdict is Verdict.GATHERS and settings.model is Model.PUBLISHED:
            return replace(checked, warnings=_second_opinion(algorithm, settings, limits))
    return checked


def _check(
    algorithm: Algorithm, settings: Settings, limits: Limits, progress: Progress | None
) -> Checked:
    try:
        decision = decide(Controls.of(algorithm, settings), limits, progress)
    except OutOfTime:
        if limits.timeout is None:  # the time of a search is up
            raise
        message = f"no verdict within {limits.timeout:g} s; --timeout raises the limit"
        raise LimitError(message) from None
    data = dump_certificate(Certificate(algorithm, settings, decision.verdict, decision.evidence))
    states, obstacle = decision.states, decision.obstacle
    del decision  # a large proof should not be in memory twice
    if progress:
        progress("verifying")
    with without_collecting():
        return Checked(verified(parse_document(data)), data, states, obstacle=obstacle)


def _second_opinion(algorithm: Algorithm, settings: Settings, limits: Limits) -> tuple[str, ...]:
    passed = f"{algorithm.name} passes the published model under {settings.scheduler.name}"
    try:
        verdict = check(algorithm, replace(settings, model=Model.SOUND), limits).certificate.verdict
    except LimitError:
        return (f"{passed}, but the sound model is past the limits and cannot confirm it",)
    if verdict is Verdict.FAILS:
        return (f"{passed}, but it really fails: --model sound refutes it with real robots",)
    if verdict is Verdict.UNDECIDED:
        return (f"{passed}, but the sound model cannot confirm it",)
    return ()
