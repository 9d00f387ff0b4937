"""The question that a report of synth-light answered, which need not be the one that is asked."""

from rdvcert.spec.algorithm import Algorithm, Moves, Start
from rdvcert.spec.words import printable


def report_warning(algorithm: Algorithm, scheduler: str, moves: Moves, start: Start) -> str | None:
    """The warning names neither the algorithm nor the question, so a list gets it once."""
    reported = algorithm.reported
    if reported is None:
        return None
    asked = {"scheduler": scheduler, "moves": moves, "start": start}
    if all(asked[key] == value for key, value in reported.settings):
        return None
    flags = " ".join(f"--{key} {value}" for key, value in reported.settings)
    return (
        f"{printable(reported.file)}: the report answers another question than this; "
        f"to ask the same, give {flags}"
    )
