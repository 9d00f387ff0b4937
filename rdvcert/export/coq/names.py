"""Users' text as Coq identifiers and comments."""

import re
from collections.abc import Iterable

_LONGEST = 120  # a module's name is also a file's

# Coq's keywords, and every capitalised name that an exported file takes from a library. A user's
# name that shadowed one of these could change what the theorem says.
_RESERVED = re.findall(
    r"\w+",
    """
    Axiom CoFixpoint Definition Fixpoint Hypothesis IF Parameter Prop SProp Set Theorem Type
    Variable Eval Inline Coq Rdvcert N Q
    Gathers PublishedAbstractionPasses SoundAbstractionPasses STAY M2H M2O A B Look Compute Begin
    End Centralized Fsync Ssync Async AsyncLcStrict AsyncLcAtomic AsyncCmAtomic AsyncMoveAtomic
    AsyncRegular AsyncMoveRegular AsyncSafe AsyncMoveSafe Rigid NonRigid AnyColors SameColors
    Colors Complete Same Apart Near Far Stay Half Other StaleHalf StaleOther Miss AllSteps
    WithoutShort WithoutClosing Sketch Body Choice
    """,
)


class Identifiers:
    """Hands out distinct identifiers that stay close to what the user wrote.

    All are ASCII and capitalised, which leaves the lower-case ones to the exporter.
    """

    def __init__(self, ignore_case: bool = False) -> None:
        self._key = str.lower if ignore_case else str
        self._taken = set(map(self._key, _RESERVED))

    def fresh(self, text: str, prefix: str) -> str:
        """`prefix` goes before a name that cannot stand alone."""
        base = "_".join(re.findall(r"[A-Za-z0-9]+", text))[:_LONGEST]
        if not base[:1].isupper() or base in _RESERVED:
            base = f"{prefix}_{base}" if base else prefix
        name, copies = base, 1
        while self._key(name) in self._taken:
            copies += 1
            name = f"{base}_{copies}"
        self._taken.add(self._key(name))
        return name


def comment(lines: Iterable[str]) -> str:
    """A comment that no text can end early, or leave open."""
    return "(* " + "\n   ".join(map(_inert, lines)).replace("\n   \n", "\n\n") + " *)"


def _inert(text: str) -> str:
    # Coq reads strings and nested comments inside a comment.
    text = text.replace('"', "''").replace("(*", "( *").replace("*)", "* )")
    return "".join(char if char.isprintable() else ascii(char)[1:-1] for char in text)


def constructor(name: str) -> str:
    """The library's name for a setting or a state's part: `async-lc-strict` is `AsyncLcStrict`."""
    return "".join(map(str.capitalize, name.split("-")))
