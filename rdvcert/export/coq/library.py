"""The sources of the Coq library, and which of them a text needs."""

import re
from collections.abc import Iterable, Mapping
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import NamedTuple

from rdvcert.errors import ToolError

LOGICAL_NAME = "Rdvcert"
"""Of every folder, so that a module's full name does not depend on where it lies."""

_PACKAGE = Path(__file__).resolve().parents[2]
_REQUIRE = re.compile(
    rf"^ *From {LOGICAL_NAME} Require(?: Import| Export)?([\w\s]+)\.", re.MULTILINE
)

_RENAMED = {
    "GeneralAbstraction": "Situations",
    "GeneralNonVacuity": "FairRuns",
    "GeneralSoundness": "SituationSoundness",
}
"""Files written for version 1.1.0 require these modules by their former names."""


class Module(NamedTuple):
    folder: str
    text: str


@cache
def library() -> Mapping[str, Module]:
    """The modules by name: the files of `theories/`, and one for each former name."""
    # A wheel holds the folder inside the package, a checkout beside it.
    folder = _PACKAGE / "theories"
    if not folder.is_dir():
        folder = _PACKAGE.parent / "theories"
    try:
        paths = sorted(folder.glob("*/*.v"))
        modules = {path.stem: Module(path.parent.name, path.read_text("utf-8")) for path in paths}
    except OSError as error:
        problem = f"cannot read {error.filename}, a part of rdvcert's Coq library"
        raise ToolError(f"{problem}: {error.strerror}; reinstall rdvcert") from None
    return modules | {former: _forwarding_to(name) for former, name in _RENAMED.items()}


def _forwarding_to(name: str) -> Module:
    """Coq finds a module only by the name of its file."""
    text = f"(** A former name of {name}.v. *)\n\nFrom {LOGICAL_NAME} Require Export {name}.\n"
    return Module("Renamed", text)


def required_by(text: str) -> list[str]:
    """The modules in the text's lines `From Rdvcert Require ...`."""
    return list(dict.fromkeys(name for names in _REQUIRE.findall(text) for name in names.split()))


def needed_for(names: Iterable[str]) -> dict[str, Module]:
    """These modules and all that they require. Each depends only on those before it."""
    modules, requires, waiting = library(), {}, list(names)
    while waiting:
        name = waiting.pop()
        if name not in modules:
            raise ToolError(f"rdvcert's Coq library lacks {name}.v; reinstall rdvcert")
        if name not in requires:
            requires[name] = required_by(modules[name].text)
            waiting += requires[name]
    try:
        order = TopologicalSorter(dict(sorted(requires.items()))).static_order()
        return {name: modules[name] for name in order}
    except CycleError as error:
        raise ToolError(f"Coq modules require each other: {', '.join(error.args[1])}") from None


def imports(modules: Iterable[str]) -> str:
    """The lines with which an exported file begins."""
    return (
        "From Coq Require Import List NArith QArith.\n"
        f"From {LOGICAL_NAME} Require Import {' '.join(dict.fromkeys(modules))}.\n"
        "Import ListNotations."
    )
