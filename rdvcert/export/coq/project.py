"""A folder of Coq files that builds with `make` on its own."""

import re
from collections.abc import Mapping
from itertools import pairwise
from pathlib import Path

from rdvcert.certificate.types import Certificate
from rdvcert.errors import InputError
from rdvcert.export.coq.library import LOGICAL_NAME, library_sources
from rdvcert.export.coq.names import Identifiers
from rdvcert.export.coq.source import coq_source
from rdvcert.files import write_atomically

_NOTICE = "Written by rdvcert. A later export to this folder may replace this file."
_LOAD_PATH = f"-Q theories {LOGICAL_NAME}"

_RULES = f"""\
COQC ?= coqc
COQCHK ?= coqchk
COMPILED = $(LIBRARY:.v=.vo) $(THEOREMS:.v=.vo)

# Proves each theorem, and prints it with the axioms that it rests on.
all: $(COMPILED)

# Checks the compiled files again with Coq's stand-alone checker.
check: all
\t$(COQCHK) -silent -o -bytecode-compiler yes {_LOAD_PATH} $(COMPILED)

clean:
\trm -f $(COMPILED) $(COMPILED:.vo=.vos) $(COMPILED:.vo=.vok)

%.vo: %.v
\t$(COQC) -q -noglob {_LOAD_PATH} $<

.PHONY: all check clean
.DELETE_ON_ERROR:
"""


def write_project(certificates: Mapping[str, Certificate], folder: Path) -> dict[str, Path]:
    """Write the library, a Makefile and one file for each certificate; return those files.

    The keys suggest the files' names. Theorems of earlier exports stay part of the build. If a
    file that rdvcert did not write is in the way, nothing is written.
    """
    modules = Identifiers(ignore_case=True)
    paths = {key: folder / f"{modules.fresh(key, 'Certificate')}.v" for key in certificates}
    library = {f"theories/{name}": text for name, text in library_sources().items()}
    files = {folder / name: text for name, text in library.items()}
    files |= {paths[key]: coq_source(each).text for key, each in certificates.items()}
    theorems = sorted({path.name for path in (*paths.values(), *_earlier_theorems(folder))})
    files[folder / "_CoqProject"] = "\n".join([_LOAD_PATH, *library, *theorems, ""])
    files[folder / "Makefile"] = _makefile(list(library), theorems)
    # `make` would read either of these in place of the Makefile.
    for path in (*files, folder / "GNUmakefile", folder / "makefile"):
        if _is_foreign(path):
            raise InputError(f"{path} is in the way and is not rdvcert's; choose another folder")
    for path, text in files.items():
        content = _heading(path) + text.encode()
        if _beginning(path, len(content) + 1) != content:  # an untouched file needs no rebuilding
            write_atomically(path, content)
    return paths


def _makefile(library: list[str], theorems: list[str]) -> str:
    lists = (
        " \\\n  ".join([f"{variable} =", *names]) + "\n"
        for variable, names in (("LIBRARY", library), ("THEOREMS", theorems))
    )
    targets = [f"{name}o" for name in library] + ["$(THEOREMS:.v=.vo)"]
    order = "".join(f"{later}: {earlier}\n" for earlier, later in pairwise(targets))
    return "\n".join([*lists, _RULES, order])


def _heading(path: Path) -> bytes:
    return (f"(* {_NOTICE} *)\n" if path.suffix == ".v" else f"# {_NOTICE}\n").encode()


def _beginning(path: Path, size: int) -> bytes | None:
    """The first bytes of a file, or `None` if there is nothing at that path."""
    try:
        if not path.is_file():
            return b"" if path.exists() else None
        with path.open("rb") as file:
            return file.read(size)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


def _is_foreign(path: Path) -> bool:
    heading = _heading(path)
    return _beginning(path, len(heading)) not in (None, heading)


def _earlier_theorems(folder: Path) -> list[Path]:
    modules = (
        path for path in folder.glob("*.v") if re.fullmatch(r"[A-Z]\w*", path.stem, re.ASCII)
    )
    return [path for path in modules if path.is_file() and not _is_foreign(path)]
