"""A folder of Coq files that builds with `make` on its own."""

import hashlib
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from rdvcert.certificate.claims import Claim
from rdvcert.errors import InputError
from rdvcert.export.coq.compiler import QUIET, load_path
from rdvcert.export.coq.kinds import coq_source
from rdvcert.export.coq.library import library, needed_for, required_by
from rdvcert.export.coq.names import PLAIN_NAMES, Identifiers
from rdvcert.files import write_atomically

_NOTICE = "Written by rdvcert. A later export to this folder may replace this file."
_OPENING = 1 << 16  # bytes that hold a theorem's claim and its imports
_DEVICES = {
    "Aux",
    "Con",
    "Nul",
    "Prn",
    *(f"{port}{n}" for port in ("Com", "Lpt") for n in range(10)),
}
"""Windows has no files of these names."""

_RULES = """\
# Rocq 9 may come without coqc and coqchk.
COQC ?= $(if $(shell command -v coqc),coqc,rocq compile)
COQCHK ?= $(if $(shell command -v coqchk),coqchk,rocq check)
COMPILED = $(NEEDED:.v=.vo) $(THEOREMS:.v=.vo)
SOURCES = $(LIBRARY) $(THEOREMS)

# Proves each theorem, and prints it with the axioms that it rests on.
all: $(COMPILED)

# Also proves what no theorem here needs, such as that the statements are not vacuous.
library: $(LIBRARY:.v=.vo)

# Checks the compiled files again with Coq's stand-alone checker.
check: all
\t$(COQCHK) -silent -o -bytecode-compiler yes $(LOAD_PATH) $(COMPILED)

clean:
\trm -f $(SOURCES:.v=.vo) $(SOURCES:.v=.vos) $(SOURCES:.v=.vok)

%.vo: %.v
\t$(COQC) -q -noglob $(QUIET) $(LOAD_PATH) $<

.PHONY: all library check clean
.DELETE_ON_ERROR:
"""


def write_project(claims: Mapping[str, Claim], folder: Path) -> dict[str, Path]:
    """Write a file for each claim, the library and a Makefile; return those files.

    The keys suggest the files' names. Theorems of earlier exports stay part of the build. If a
    file that rdvcert did not write is in the way, nothing is written.
    """
    texts = {key: coq_source(claim).text for key, claim in claims.items()}
    earlier = {path.stem: _opening(path) for path in _our_modules(folder, "*.v")}
    stems = _stems(texts, earlier)
    theorems = dict(sorted((earlier | {stems[key]: text for key, text in texts.items()}).items()))
    present = _our_modules(folder, "theories/**/*.v")
    wanted = [name for text in theorems.values() for name in required_by(text)]
    # A theorem of a later rdvcert may need modules that we lack. Then `make` says so.
    modules, needed = needed_for(library()), needed_for(library().keys() & wanted)
    places = {name: f"theories/{module.folder}/{name}.v" for name, module in modules.items()}
    sources = {places[name]: module.text for name, module in modules.items()}
    files = {folder / place: text for place, text in sources.items()}
    files |= {folder / f"{stems[key]}.v": text for key, text in texts.items()}
    sources |= {f"{stem}.v": text for stem, text in theorems.items()}
    flags = " ".join(load_path(sorted({f"theories/{each.folder}" for each in modules.values()})))
    options = [flags.replace(" -Q", "\n-Q"), " ".join(f"-arg {word}" for word in QUIET)]
    files[folder / "_CoqProject"] = "\n".join([*options, *sources, ""])
    files[folder / "Makefile"] = _makefile(flags, places, needed, sources)
    # `make` would read either of these in place of the Makefile.
    for path in (*files, folder / "GNUmakefile", folder / "makefile"):
        if _is_foreign(path):
            raise InputError(f"{path} is in the way and is not rdvcert's; choose another folder")
    for path, text in files.items():
        content = _heading(path) + text.encode()
        if _beginning(path, len(content) + 1) != content:  # an untouched file needs no rebuilding
            write_atomically(path, content)
    _remove(path for path in present if path.stem in modules and path not in files)
    return {key: folder / f"{stem}.v" for key, stem in stems.items()}


def _stems(texts: Mapping[str, str], earlier: Mapping[str, str]) -> dict[str, str]:
    """A file of an earlier export is replaced only by a theorem about the same claim."""
    claims = {stem.lower(): (stem, _claim(text)) for stem, text in earlier.items()}
    identifiers, stems = Identifiers(PLAIN_NAMES | _DEVICES, ignore_case=True), {}
    for key, text in texts.items():
        # A module's name keeps only ASCII, so a digest stands for the other letters.
        digest = hashlib.sha256(ascii(key).encode()).hexdigest()[:8]
        suggested = key if key.isascii() else f"{key[:100]}_{digest}"
        while key not in stems:
            fresh = identifiers.fresh(suggested, "Certificate")
            stem, claim = claims.get(fresh.lower(), (fresh, _claim(text)))
            if claim == _claim(text):
                stems[key] = stem
    return stems


def _claim(text: str) -> str:
    return text.partition("\n\n")[0]


def _makefile(
    flags: str, places: Mapping[str, str], needed: Iterable[str], sources: Mapping[str, str]
) -> str:
    theorems = [file for file in sources if file not in places.values()]
    lists = (
        " \\\n  ".join([f"{variable} =", *files]) + "\n"
        for variable, files in (
            ("LIBRARY", list(places.values())),
            ("NEEDED", [places[name] for name in needed]),
            ("THEOREMS", theorems),
        )
    )
    order = (
        " ".join([f"{file}o:", *(f"{places.get(name, f'{name}.v')}o" for name in required)]) + "\n"
        for file, text in sources.items()
        if (required := required_by(text))
    )
    options = f"LOAD_PATH = {flags}\nQUIET = {' '.join(QUIET)}\n"
    return "\n".join([*lists, options, _RULES, "".join(order)])


def _remove(moved: Iterable[Path]) -> None:
    """Modules that an earlier export had in another folder would be there twice."""
    for path in moved:
        for ending in (".v", ".vo", ".vos", ".vok"):
            with suppress(OSError):
                path.with_suffix(ending).unlink()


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


def _opening(path: Path) -> str:
    return (_beginning(path, _OPENING) or b"")[len(_heading(path)) :].decode(errors="replace")


def _our_modules(folder: Path, pattern: str) -> list[Path]:
    paths = (
        path for path in folder.glob(pattern) if re.fullmatch(r"[A-Z]\w*", path.stem, re.ASCII)
    )
    return sorted(path for path in paths if path.is_file() and not _is_foreign(path))
