"""What a SPEC can be: a file, a folder, standard input, a bundled algorithm, or a code string."""

import os
import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from pathlib import Path

from rdvcert.errors import InputError, LimitError
from rdvcert.files import STANDARD, read_limited
from rdvcert.spec.algorithm import Algorithm, Lights, is_oblivious, parse_lights
from rdvcert.spec.code import looks_like_code, parse_code
from rdvcert.spec.decoding import decode, encoding_note
from rdvcert.spec.formats.lazy import LazyList, joined
from rdvcert.spec.parser import MAX_SPEC_BYTES, parse
from rdvcert.spec.properties import has_same_rules
from rdvcert.spec.words import choose, fold, near_miss, printable, quote

MAX_LIST_BYTES = 32 << 20
MAX_FILES = 100_000

PAPER_ALGORITHMS = (
    "NoMove",
    "ToHalf",
    "ToOther",
    "Vig2Cols",
    "Vig3Cols",
    "Her2Cols",
    "Flo3ColsX",
    "Oku5ColsX",
    "Oku4ColsX",
    "Oku3ColsX",
)

# What xdefago/spin-light calls them.
_AUTHORS_NAMES = {
    "ALGO_NO_MOVE": "NoMove",
    "ALGO_TO_HALF": "ToHalf",
    "ALGO_TO_OTHER": "ToOther",
    "ALGO_VIG_2COLS": "Vig2Cols",
    "ALGO_VIG_3COLS": "Vig3Cols",
    "ALGO_OPTIMAL": "Her2Cols",
    "ALGO_FLO_ALGO3EXT": "Flo3ColsX",
    "ALGO_WADA_5EXT": "Oku5ColsX",
    "ALGO_WADA_4EXT": "Oku4ColsX",
    "ALGO_3EXT_NONQSS": "Oku3ColsX",
    "ALGO_REGULAR4": "Regular4",
    "ALGO_REGULAR5": "Regular5",
    "ALGO_REGULAR6": "Regular6",
}
_NOT_BUNDLED = ("ALGO_FLO_ALGO3EXT_PRIME", "ALGO_TIXEUIL_EXTRA")
_BUNDLED = Path(__file__).with_name("bundled")
_ENDINGS = (".rdv", ".pml", ".prom", ".txt", ".tex", ".csv", ".tsv")

Spec = str | os.PathLike[str]


def bundled_names() -> list[str]:
    """The paper's algorithms in its order, then the others."""
    others = {path.stem for path in _BUNDLED.glob("*.rdv")}.difference(PAPER_ALGORITHMS)
    return [*PAPER_ALGORITHMS, *sorted(others)]


@cache
def load_bundled(name: str) -> Algorithm:
    return parse((_BUNDLED / f"{name}.rdv").read_text("utf-8"), name)


def load(spec: Spec, lights: str | None = None) -> Algorithm:
    """The one algorithm of a SPEC."""
    algorithms = load_all(spec, lights)
    if len(algorithms) > 1:
        name = printable(os.fspath(spec))
        example = printable(algorithms[0].name)
        raise InputError(
            f"{name} holds {len(algorithms)} algorithms, and one is needed here; "
            f"choose it as in '{name}:{example}'"
        )
    return algorithms[0]


def load_all(spec: Spec, lights: str | None = None) -> Sequence[Algorithm]:
    """The algorithms of a SPEC, at least one. Those of a long list are parsed when asked for.

    `lights` tells whose color a guard of one color is. A file comes before a bundled name.
    """
    if lights is None:
        return _find(os.fspath(spec), None)
    model = None if is_oblivious(lights) else parse_lights(lights)
    algorithms = _find(os.fspath(spec), model)
    warned: list[int] = []  # once is enough for a list

    def item(position: int) -> Algorithm:
        algorithm = algorithms[position]
        agrees = algorithm.lights is model if model else len(algorithm.colors) == 1
        if agrees or warned not in ([], [position]):
            return algorithm
        warned[:] = [position]
        return _warned(
            algorithm,
            f"lights {quote(lights)} has no effect on {printable(algorithm.name)}, which keeps its "
            f"{algorithm.lights} lights; it only says whose color a guard of one color is",
        )

    return LazyList(len(algorithms), item)


def is_bundled_name(name: str) -> bool:
    return fold(name) in _known_names()


def impostor_warning(algorithm: Algorithm) -> str | None:
    """A warning if the algorithm has the name of a bundled one, and not its rules."""
    name = _known_names().get(fold(algorithm.name))
    if name is None or has_same_rules(algorithm, load_bundled(name)):
        return None
    return (
        f"this is not the bundled {name}: it is named {quote(algorithm.name)}, but has other rules"
    )


@cache
def _known_names() -> dict[str, str]:
    names = {name: name for name in bundled_names()} | _AUTHORS_NAMES
    return {fold(spelling): name for spelling, name in names.items()}


def _warned(algorithm: Algorithm, *warnings: str) -> Algorithm:
    return replace(algorithm, warnings=(*algorithm.warnings, *warnings))


def _find(name: str, lights: Lights | None) -> Sequence[Algorithm]:
    if name == "-":
        return _load_file(STANDARD, lights)
    if os.path.exists(name) and not os.path.isdir(name):
        path = Path(name)
        return _load_file(path.absolute() if path == STANDARD else path, lights)
    if looks_like_code(code := re.sub("(?i)^ALGO_SYNTH_", "", name)):
        return [parse_code(code, lights)]
    if fold(name) in _known_names():
        return [load_bundled(_known_names()[fold(name)])]
    if os.path.isdir(name):
        return _load_folder(Path(name), lights)
    file, _, wanted = name.rpartition(":")
    if wanted and (file == "-" or os.path.exists(file)):
        algorithms = _find(file, lights)
        positions = {algorithm.name: n for n, algorithm in enumerate(algorithms)}
        return [algorithms[choose(wanted, positions, "algorithm")]]
    raise InputError(f"no such file or bundled algorithm: '{printable(name)}'; {_advice(name)}")


def _advice(name: str) -> str:
    if name.upper() in _NOT_BUNDLED:
        return f"read it from the authors' file, as in 'Algorithms.pml:{name.upper()}'"
    known = _AUTHORS_NAMES if name.upper().startswith("ALGO_") else bundled_names()
    miss = f"{name}.rdv" if os.path.isfile(f"{name}.rdv") else near_miss(name, known)
    return f"did you mean '{miss}'?" if miss else "'rdvcert list' names the bundled ones"


def _load_folder(folder: Path, lights: Lights | None) -> Sequence[Algorithm]:
    """A `.rdv` file must load. Other files, such as notes, may hold no algorithm."""
    parts, left_out = [], []
    for path in _files_of(folder):
        try:
            parts.append(_load_file(path, lights))
        except (InputError, LimitError) as error:
            if path.suffix.lower() == ".rdv":
                raise
            left_out.append(f"left out {str(error).splitlines()[0]}")
    if not parts:
        message = f"{printable(str(folder))} is a folder with no spec in it"
        raise InputError("\n".join([message, *left_out[:5]]))
    found = joined(parts)
    return LazyList(len(found), lambda n: found[n] if n else _warned(found[0], *left_out))


def _files_of(folder: Path) -> list[Path]:
    try:
        paths = [path for path in folder.iterdir() if path.suffix.lower() in _ENDINGS]
    except OSError as error:
        raise InputError(f"cannot read {folder}: {error.strerror}") from None
    if len(paths) > MAX_FILES:
        raise LimitError(f"{folder}: a folder may have at most {MAX_FILES:,} specs")
    shown = (path for path in paths if path.name[0] != "." and os.path.isfile(path))
    # algo-2 comes before algo-10.
    return sorted(shown, key=lambda path: re.sub("[0-9]+", lambda n: n[0].zfill(20), path.name))


def _load_file(path: Path, lights: Lights | None) -> Sequence[Algorithm]:
    name = "<stdin>" if path == STANDARD else str(path)
    too_large = LimitError(
        f"{name}: a spec may have at most {MAX_SPEC_BYTES >> 20} MB, "
        f"and a list of code strings {MAX_LIST_BYTES >> 20} MB"
    )
    try:
        data = read_limited(path, MAX_LIST_BYTES, "spec")
    except LimitError:
        raise too_large from None
    text, guessed = decode(data)
    if guessed is None:
        return _read(text, name, lights, too_large)
    note = f"{name}: {encoding_note(data, guessed)}"
    try:
        algorithms = _read(text, name, lights, too_large, guessed)
    except InputError as error:
        raise InputError(f"{error}\n{note}; if that is the cause, save it as UTF-8") from None
    first = algorithms[0]
    if "".join((first.name, *first.colors)).isascii():
        return algorithms
    return [_warned(first, f"{note}; if names look wrong, save it as UTF-8"), *algorithms[1:]]


def _read(
    text: str, name: str, lights: Lights | None, too_large: LimitError, code_page: str | None = None
) -> Sequence[Algorithm]:
    if looks_like_code(text):
        return [parse_code(text, lights)]
    if text.lstrip().startswith("{") and not text.lstrip().startswith("{\\"):
        raise InputError(f"{name} holds JSON, not a spec; a certificate goes to 'rdvcert verify'")
    try:  # what is a spec is never taken for anything else
        return [parse(text, name, lights)]
    except (InputError, LimitError) as refusal:
        from rdvcert.spec.formats.reading import read_other  # specs do not pay for the import

        why = too_large if len(text) > MAX_SPEC_BYTES else refusal
        return read_other(text, name, lights, why, code_page)
