"""A search that found nothing, in a paragraph. Its cases are too many to tell."""

from collections.abc import Iterator

from rdvcert.certificate.exhaustion.types import Exhaustion
from rdvcert.render.claims import counted


def lines(exhaustion: Exhaustion) -> Iterator[str]:
    evidence = "an execution that fails" if exhaustion.refuted else "a lasso or an execution"
    yield (
        f"The evidence is {counted(len(exhaustion.blocked), 'partial table')}, each with "
        f"{evidence}, and {counted(len(exhaustion.splits), 'split')} into cases. These show that "
        "every table of the space contains one of the partial tables, up to the names of colors."
    )
