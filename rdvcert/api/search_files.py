"""The files of a search's answer. A spec is there to be edited, so none is ever replaced."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from rdvcert.files import numbered, write_atomically

if TYPE_CHECKING:
    from rdvcert.synthesis.outcome import Answer


class Saved(NamedTuple):
    specs: tuple[Path, ...]
    certificates: tuple[Path, ...]
    warnings: tuple[str, ...] = ()


def save_answer(answer: "Answer", folder: Path) -> Saved:
    question = answer.question
    if answer.none:
        path = folder / f"{question.stem(question.name)}.none.json"
        write_atomically(path, answer.none)
        return Saved((), (path,))
    specs, warnings = [], []
    for algorithm, certificate, _ in answer.solutions:
        stem, text = question.stem(algorithm.name), algorithm.text.encode()
        names = (f"{each}.rdv" for each in numbered(stem))
        spec = next(folder / name for name in names if _is_free(folder / name, text, certificate))
        if spec.stem != stem:
            warnings.append(
                f"{folder / stem}.rdv or its certificate holds something else, and is left alone; "
                f"this solution is {spec}"
            )
        write_atomically(spec, text)
        write_atomically(spec.with_suffix(".json"), certificate)
        specs.append(spec)
    return Saved(tuple(specs), tuple(spec.with_suffix(".json") for spec in specs), tuple(warnings))


def _is_free(spec: Path, text: bytes, certificate: bytes) -> bool:
    """A certificate without a spec beside it may be all that is left of an edited one."""
    if os.path.lexists(spec):
        return _holds(spec, text)
    beside = spec.with_suffix(".json")
    return not os.path.lexists(beside) or _holds(beside, certificate)


def _holds(path: Path, data: bytes) -> bool:
    try:
        return path.stat().st_size == len(data) and path.read_bytes() == data
    except OSError:
        return False
