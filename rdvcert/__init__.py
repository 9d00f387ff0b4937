"""A certifying checker for rendezvous algorithms of two robots with lights.

Everything outside `__all__` is private. docs/reference/python.md describes the rest.
"""

from rdvcert.errors import InputError, LimitError, RdvcertError, ToolError
from rdvcert.version import __version__

TYPE_CHECKING = False  # importing `typing` would lengthen the time in which Ctrl-C is unguarded

if TYPE_CHECKING:
    from rdvcert.api.building import build
    from rdvcert.api.checking import Result, check
    from rdvcert.api.designing import Repair, complete, repair
    from rdvcert.api.distances import distance_table
    from rdvcert.api.least import least_colors
    from rdvcert.api.questions import SCHEDULERS
    from rdvcert.api.reproducing import reproduce
    from rdvcert.api.searching import SearchResult, search
    from rdvcert.api.showing import show
    from rdvcert.api.specs import Algorithm, algorithms, load, load_all, parse
    from rdvcert.api.tables import Table, table
    from rdvcert.api.verifying import Verification, verify

__all__ = [
    "SCHEDULERS",
    "Algorithm",
    "InputError",
    "LimitError",
    "RdvcertError",
    "Repair",
    "Result",
    "SearchResult",
    "Table",
    "ToolError",
    "Verification",
    "__version__",
    "algorithms",
    "build",
    "check",
    "complete",
    "distance_table",
    "least_colors",
    "load",
    "load_all",
    "parse",
    "repair",
    "reproduce",
    "search",
    "show",
    "table",
    "verify",
]

_HOMES = {
    "building": ("build",),
    "checking": ("Result", "check"),
    "designing": ("Repair", "complete", "repair"),
    "distances": ("distance_table",),
    "least": ("least_colors",),
    "questions": ("SCHEDULERS",),
    "reproducing": ("reproduce",),
    "searching": ("SearchResult", "search"),
    "showing": ("show",),
    "specs": ("Algorithm", "algorithms", "load", "load_all", "parse"),
    "tables": ("Table", "table"),
    "verifying": ("Verification", "verify"),
}

if not TYPE_CHECKING:
    # Loading on demand keeps the explorer out of a process that imports only the verifier.
    def __getattr__(name: str) -> object:
        from importlib import import_module

        for module, names in _HOMES.items():
            if name in names:
                return getattr(import_module(f"rdvcert.api.{module}"), name)
        raise AttributeError(f"module 'rdvcert' has no attribute {name!r}")

    def __dir__() -> list[str]:
        return list(__all__)
