"""Checks on what callers pass. Python checks no types, and a `TypeError` gives no advice."""

import operator
import os
import reprlib
import sys
from collections.abc import Iterable, Mapping
from numbers import Real
from pathlib import Path
from typing import Any, SupportsIndex

from rdvcert.errors import InputError
from rdvcert.files import require_writable as require_writable  # for the commands
from rdvcert.spec.words import choose
from rdvcert.spec.words import unknown as unknown  # for the commands

PathLike = str | os.PathLike[str]


def wrong(name: str, expected: str, value: object) -> InputError:
    return InputError(f"{name} must be {expected}, not {reprlib.repr(value)}")


def text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise wrong(name, "one string", value)
    return value


def one_of(name: str, value: object, known: Iterable[str]) -> str:
    return choose(text(name, value), {word: word for word in known}, name)


def whole(name: str, value: object, least: int) -> int:
    """Numpy's integers count; `True` does not."""
    if isinstance(value, bool) or not isinstance(value, SupportsIndex):
        raise wrong(name, "a whole number", value)
    try:
        number = operator.index(value)
    except TypeError:  # an array
        raise wrong(name, "a whole number", value) from None
    if number < least:
        raise wrong(name, "positive" if least == 1 else f"at least {least}", value)
    return number


def limit(name: str, value: object, least: int) -> int:
    """A limit may also be written `1e6`, or be infinite."""
    if isinstance(value, float) and value >= least:
        return int(min(value, sys.maxsize))
    return whole(name, value, least)


def jobs(value: object) -> int:
    """How many processes this request gets."""
    if (asked := whole("the number of jobs", value, 1)) == 1:
        return asked
    from rdvcert.explore.processes import usable_jobs  # one job needs no multiprocessing

    return usable_jobs(asked)


def address(cluster: object) -> str:
    if not (spelled := text("cluster", cluster).strip()):
        raise InputError("the address of the cluster is empty")
    return spelled


def seconds(name: str, value: object) -> float | None:
    if value is None:
        return None
    if isinstance(value, bool) or not isinstance(value, Real):
        raise wrong(name, "a number of seconds", value)
    if not float(value) > 0:
        raise InputError(f"the {name} must be more than 0 seconds, not {float(value):g}")
    return float(value)


def flag(name: str, value: object) -> bool:
    """The string "no" is true to Python, so text is refused."""
    if value is not None and not (isinstance(value, SupportsIndex) or _is_numpy_bool(value)):
        raise wrong(name, "True or False", value)
    return bool(value)


def _is_numpy_bool(value: object) -> bool:
    return type(value).__name__ in ("bool", "bool_")


def callback(name: str, value: object) -> None:
    if not (value is None or callable(value)):
        raise wrong(name, "a function", value)


def path(name: str, value: object, expected: str = "a path") -> Path:
    spelled = os.fspath(value) if isinstance(value, os.PathLike) else value
    if not isinstance(spelled, str) or not spelled or "\0" in spelled:
        raise wrong(name, expected, value)
    return Path(spelled)


def folder_to_write(name: str, value: object) -> Path:
    """Asked before the work, so that none is lost."""
    folder = path(name, value)
    require_writable(folder, is_folder=True)
    return folder


def several(value: object) -> list[Any]:
    """The items of a list or the like. Anything else is one item."""
    many = isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)
    return list(value) if many else [value]  # type: ignore[call-overload]
