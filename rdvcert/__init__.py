"""A certifying checker for rendezvous algorithms of two robots with lights.

Everything outside `__all__` is private. docs/python.md describes the rest.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from rdvcert.errors import InputError, LimitError, RdvcertError, ToolError
from rdvcert.version import __version__

if TYPE_CHECKING:
    from rdvcert.api import (
        Algorithm,
        Result,
        SearchResult,
        Verification,
        check,
        load,
        parse,
        search,
        verify,
    )

__all__ = [
    "Algorithm",
    "InputError",
    "LimitError",
    "RdvcertError",
    "Result",
    "SearchResult",
    "ToolError",
    "Verification",
    "__version__",
    "check",
    "load",
    "parse",
    "search",
    "verify",
]

if not TYPE_CHECKING:
    # Loading on demand keeps the explorer out of a process that imports only the verifier.
    def __getattr__(name: str) -> object:
        if name not in __all__:
            raise AttributeError(f"module 'rdvcert' has no attribute {name!r}")
        return getattr(import_module("rdvcert.api"), name)

    def __dir__() -> list[str]:
        return list(__all__)
