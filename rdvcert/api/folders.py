"""A folder of certificates and their pictures, in which nobody's work is lost."""

import os
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from rdvcert.api.evidence import VIEWS
from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.document import parse_document
from rdvcert.certificate.filenames import stem_of
from rdvcert.certificate.kinds import dump_certificate
from rdvcert.certificate.loading import read_file, verified
from rdvcert.errors import InputError, LimitError, RdvcertError
from rdvcert.explore.batch import Question
from rdvcert.files import numbered as numbered
from rdvcert.files import write_atomically as write_atomically  # for the commands' -o FILE

KEPT = "kept"
"""The subfolder for what is in the way and may be someone's work."""

_DIFFERS = "was not as this version of rdvcert writes it"

Warn = Callable[[str], None]


class Folder:
    """For one run. Two questions never share a file, also where letter case is ignored."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._owners: dict[str, int] = {}

    def save(self, question: Question, data: bytes, warn: Warn) -> Path:
        """It replaces only a certificate that rdvcert wrote for the same name and settings."""
        algorithm, settings = question
        base, owner = stem_of(algorithm.name, algorithm.colors, settings), hash(question)
        for stem in numbered(base):
            key, path = unicodedata.normalize("NFC", stem).casefold(), self.path / f"{stem}.json"
            if self._owners.get(key, owner) == owner and _make_way(path, question, data, warn):
                break
        self._owners[key] = owner
        write_atomically(path, data)
        return path

    def draw(self, certificate: Certificate, path: Path, warn: Warn) -> list[Path]:
        """Draw the fitting views beside a certificate. One that is past a limit is left out."""
        from rdvcert.render.pictures import draw, fitting_views, picture_path

        pictures = []
        for view in fitting_views(certificate):
            try:
                svg = draw(certificate, view).svg.encode()
            except LimitError as error:
                warn(f"no {view} picture for {path.stem}: {error}")
                continue
            pictures.append(picture := picture_path(path.with_suffix(""), view))
            if os.path.exists(picture) and not _holds(picture, svg):
                _set_aside(picture, warn)
            write_atomically(picture, svg)
        return pictures


def _make_way(path: Path, question: Question, data: bytes, warn: Warn) -> bool:
    """Clear the place for a certificate, unless that of another question has it."""
    earlier = None
    if os.path.exists(path):
        if _holds(path, data):
            return True
        if (earlier := _untouched(path)) is None:
            _set_aside(path, warn)
        elif _label(Question(earlier.algorithm, earlier.settings)) != _label(question):
            return False
    # Also with no earlier certificate: pictures outlive one that is deleted.
    if any(map(os.path.exists, pictures_beside(path))):
        _remove_pictures(path, earlier, warn)
    return True


def _label(question: Question) -> tuple[str, dict[str, str]]:
    return question.algorithm.name, question.settings.as_text(question.algorithm.colors)


def _holds(path: Path, data: bytes) -> bool:
    return path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data


def _untouched(path: Path) -> Certificate | None:
    """The certificate in a file, if it is valid and its bytes are those that rdvcert writes."""
    try:
        data = read_file(path) if path.is_file() else b""
        certificate = verified(parse_document(data))
    except RdvcertError:
        return None
    return certificate if dump_certificate(certificate) == data else None


def _remove_pictures(path: Path, earlier: Certificate | None, warn: Warn) -> None:
    """A picture is deleted only if drawing it again shows that nobody has edited it."""
    from rdvcert.render.pictures import View, draw, picture_path
    from rdvcert.render.report.page import is_ours

    for view in View:
        if not (picture := picture_path(path.with_suffix(""), view)).exists():
            continue
        try:
            ours = earlier is not None and _holds(picture, draw(earlier, view).svg.encode())
        except RdvcertError:
            ours = False
        if ours:
            picture.unlink()
        else:
            _set_aside(picture, warn)
    page = path.with_suffix(".html")  # of a report, which shows those pictures
    if page.is_file() and is_ours(page):
        page.unlink()


def _set_aside(path: Path, warn: Warn) -> None:
    place = _place_to_keep(path)
    try:
        place.parent.mkdir(exist_ok=True)
        path.rename(place)
    except OSError as error:
        raise InputError(f"cannot move {path} out of the way: {error.strerror}") from None
    warn(f"{path} {_DIFFERS}, and is now {place}")


def _place_to_keep(path: Path) -> Path:
    names = (stem + path.suffix for stem in numbered(path.stem))
    return next(p for name in names if not os.path.lexists(p := path.parent / KEPT / name))


@contextmanager
def keeping(paths: Iterable[Path], warn: Warn) -> Iterator[None]:
    """For files that are the same on every run: one that the block changes had been edited."""
    before = {path: path.read_bytes() for path in paths if os.path.isfile(path)}
    try:
        yield
    finally:
        changed = [path for path, data in before.items() if not _holds(path, data)]
        for path in changed:
            write_atomically(_place_to_keep(path), before[path])
        if changed:
            more = f", and so are {len(changed) - 1} more" if changed[1:] else ""
            warn(f"{changed[0]} {_DIFFERS}, and is saved in {changed[0].parent / KEPT}{more}")


def pictures_beside(path: Path) -> list[Path]:
    """Where the pictures of a certificate would be."""
    return [path.with_suffix(f".{view}.svg") for view in VIEWS]
