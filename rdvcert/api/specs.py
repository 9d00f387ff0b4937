"""Getting algorithms: from files, names, code strings and text."""

import os
from collections.abc import Sequence
from dataclasses import replace

from rdvcert.api import arguments
from rdvcert.api.arguments import PathLike
from rdvcert.errors import InputError
from rdvcert.model.settings import Settings
from rdvcert.spec import loading, parser
from rdvcert.spec.algorithm import Algorithm as Algorithm
from rdvcert.spec.reported import report_warning

Spec = Algorithm | PathLike


def algorithms() -> list[str]:
    """The names of the bundled algorithms."""
    return loading.bundled_names()


def parse(text: str) -> Algorithm:
    """Parse the text of a spec."""
    return parser.parse(arguments.text("text", text))


def load(spec: Spec, *, lights: str | None = None) -> Algorithm:
    """Load a spec file, a bundled algorithm or a code string.

    `lights`, `external` or `internal`, says whose color a one-digit code string tests.
    """
    if isinstance(spec, Algorithm):
        return _as_it_is(spec, lights)
    return loading.load(_name(spec), _lights(lights))


def load_all(spec: Spec, *, lights: str | None = None) -> Sequence[Algorithm]:
    """Load every algorithm of a folder, a Promela file or a list of code strings.

    Those of a long list are parsed as they are asked for.
    """
    if isinstance(spec, Algorithm):
        return [_as_it_is(spec, lights)]
    return loading.load_all(_name(spec), _lights(lights))


def warnings_about(algorithm: Algorithm) -> tuple[str, ...]:
    """Whatever is said of an algorithm comes with these."""
    impostor = loading.impostor_warning(algorithm)
    return algorithm.warnings if impostor is None else (*algorithm.warnings, impostor)


def warnings_about_asking(algorithm: Algorithm, settings: Settings) -> tuple[str, ...]:
    """A verdict comes with these too."""
    warning = report_warning(algorithm, settings.scheduler.name, settings.moves, settings.start)
    return () if warning is None else (warning,)


def _as_it_is(algorithm: Algorithm, lights: str | None) -> Algorithm:
    if _lights(lights) in (None, algorithm.lights):
        return algorithm
    warning = f"lights has no effect on {algorithm.name}, which has been read already"
    return replace(algorithm, warnings=(*algorithm.warnings, warning))


def _name(spec: PathLike) -> str:
    arguments.path("an algorithm", spec, "an Algorithm, a path, a bundled name or a code string")
    if isinstance(spec, str) and "\n" in spec.strip():
        raise InputError("this is the text of a spec, not its name; pass it to rdvcert.parse")
    return os.fspath(spec)


def _lights(lights: str | None) -> str | None:
    return None if lights is None else arguments.text("lights", lights)
