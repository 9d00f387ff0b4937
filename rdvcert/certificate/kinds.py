"""The kinds of evidence. This is the only list of them.

Each kind has a folder here, with `types.py`, `format.py` (`read` and `dump`), `verifier.py`
(`verify`) and `schema.json`. A kind is imported when it is met, as most runs meet few.

A verifier makes one pass over the evidence, and no search. It takes the table from the spec and
the steps from the model, and believes nothing else.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any

from rdvcert.certificate.claims import NONE, Claim
from rdvcert.certificate.document import Node


def _is_none(document: Node) -> bool:
    return document["claim"]["verdict"].value == NONE


def _is_about_any_colors(document: Node) -> bool:
    """No search has a color named `*`."""
    return _is_none(document) and document["spec"].of_type(str).startswith("colors *\n")


def _has(document: Node, key: str) -> bool:
    return key in document["evidence"].of_type(dict)


def _named(kind: str) -> Callable[[Node], bool]:
    """Kinds that came with the third format give their name."""

    def is_named(document: Node) -> bool:
        is_third = document["format"].value == "rdvcert/3"
        return is_third and document["evidence"].of_type(dict).get("kind") == kind

    return is_named


KINDS: dict[str, Callable[[Node], bool]] = {
    "rounds": _named("rounds"),
    "sketch": _named("sketch"),
    "frames": _named("frames"),
    "adversary": _is_about_any_colors,
    "exhaustion": _is_none,
    "counterexample": lambda document: _has(document, "lasso"),
    "zones": lambda document: _has(document, "zones") and not _has(document, "states"),
    "ranking": lambda _: True,
}
"""A document is of the first kind whose test it passes."""


def kind_of(document: Node) -> str:
    return next(kind for kind, passes in KINDS.items() if passes(document))


def read_certificate(document: Node) -> Claim:
    """Read what the file says. Whether it is true is for the verifier to tell."""
    claim: Claim = _part(kind_of(document), "format").read(document)
    return claim


def dump_certificate(claim: Claim) -> bytes:
    data: bytes = _part(claim.kind, "format").dump(claim)
    return data


def verify_certificate(claim: Claim) -> str | None:
    """Raise `Rejected` unless it is valid. For a `none`, return what exactly it shows."""
    statement: str | None = _part(claim.kind, "verifier").verify(claim)
    return statement


def _part(kind: str, name: str) -> Any:
    return import_module(f"rdvcert.certificate.{kind}.{name}")
