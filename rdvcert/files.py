"""Reading and writing users' files without losing anything."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from io import BytesIO
from itertools import count
from pathlib import Path
from typing import BinaryIO

from rdvcert.errors import InputError, LimitError

STANDARD = Path("-")
"""Stands for standard input or output."""

_NO_NAME = "no file can have this name here"
_BEGINNING = 4096
_NAME_BYTES = 80  # leaves room for settings and an ending within the usual 255 bytes
_DEVICE = re.compile("con|prn|aux|nul|(com|lpt)[0-9¹²³]", re.IGNORECASE)

_taken: dict[Path, bytes] = {}  # what `looking_at` has had to take out of pipes


def read_limited(path: Path, limit: int, what: str) -> bytes:
    """Read a file of at most `limit` bytes. `what` names its kind in a refusal."""
    too_large = LimitError(f"{path}: a {what} may have at most {limit >> 20} MB")
    try:
        with _open(path) as file:
            if path != STANDARD and path.stat().st_size > limit:
                raise too_large
            # A pipe or a device reports no size, so the reading is bounded too.
            data = bytearray()
            while chunk := file.read(1 << 20):
                data += chunk
                if len(data) > limit:
                    raise too_large
            return bytes(data)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    except ValueError:
        raise InputError(f"cannot read {str(path)!r}: {_NO_NAME}") from None


def _open(path: Path) -> AbstractContextManager[BinaryIO]:
    if path in _taken:
        return BytesIO(_taken[path])
    if path != STANDARD:
        return path.open("rb")
    if not hasattr(sys.stdin, "buffer"):
        raise InputError("cannot read -: there is no standard input")
    return nullcontext(sys.stdin.buffer)


@contextmanager
def looking_at(path: Path, limit: int) -> Iterator[bytes]:
    """The first bytes of a file. Within the block it can still be read, even if it is a pipe."""
    if path != STANDARD and os.path.isfile(path):
        head = b""
        with suppress(OSError), path.open("rb") as file:  # the reading will name the problem
            head = file.read(_BEGINNING)
        yield head
        return
    _taken[path] = read_limited(path, limit, "pipe")
    try:
        yield _taken[path][:_BEGINNING]
    finally:
        del _taken[path]


def write_atomically(path: Path, content: str | bytes) -> None:
    """Create or replace a file, and its folders. A reader sees the old file or the new one."""
    data = content.encode() if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a pipe or a device, such as /dev/stdout, must not be replaced
            return
        target = Path(os.path.realpath(path))
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = _draft_in(target.parent)
        try:
            draft.write_bytes(data)
            draft.replace(target)
        finally:
            with suppress(OSError):
                draft.unlink()
    except FileExistsError as error:
        raise InputError(f"cannot write {path}: {error.filename} is not a folder") from None
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    except ValueError:
        raise InputError(f"cannot write {str(path)!r}: {_NO_NAME}") from None


def require_writable(path: Path, is_folder: bool = False) -> None:
    """Raise now what writing there would raise after the work. Nothing is left behind."""
    try:
        if path.exists() and not path.is_dir() and not path.is_file() and not is_folder:
            return  # a pipe or a device
        target = Path(os.path.realpath(path))
        folders = [target, *target.parents] if is_folder else target.parents
        nearest = next(folder for folder in folders if folder.exists())
        if not nearest.is_dir():
            raise InputError(f"cannot write {path}: {nearest} is not a folder")
        # Only trying tells: permissions say nothing of a full or read-only disk.
        draft = _draft_in(nearest)
        draft.touch()
        draft.unlink()
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror}") from None
    except ValueError:
        raise InputError(f"cannot write {str(path)!r}: {_NO_NAME}") from None


def _draft_in(folder: Path) -> Path:
    return folder / f".{os.urandom(8).hex()}.tmp"


def numbered(stem: str) -> Iterator[str]:
    """The names to try in turn for a file: `stem`, `stem.2`, `stem.3`, ..."""
    return (stem if copy == 1 else f"{stem}.{copy}" for copy in count(1))


def safe_name(text: str) -> str:
    """Text as the beginning of a file name. Different texts give different names."""
    # Windows takes these for devices, whatever follows them after a dot.
    return _marked(text) if _DEVICE.fullmatch(text) else safe_part(text)


def safe_part(text: str) -> str:
    """Text as one short part of a file name. Letters of any script, digits, _ and - are kept."""
    return _on_disk(text) if _plain(text) == text else _marked(text)


def _plain(text: str) -> str:
    name = re.sub(r"[^\w-]+", "_", text).strip("_-")
    return name.encode()[:_NAME_BYTES].decode(errors="ignore") or "unnamed"


def _marked(text: str) -> str:
    """What is left of the text, and a digest for what is not. No plain name has a `+`."""
    from hashlib import sha256

    digest = sha256(text.encode(errors="surrogatepass")).hexdigest()
    return f"{_on_disk(_plain(text))}+{digest[:8]}"


def _on_disk(name: str) -> str:
    """Where the locale lacks a letter, the file gets the name's UTF-8 bytes all the same."""
    try:
        os.fsencode(name)
    except UnicodeEncodeError:
        return os.fsdecode(name.encode())
    return name
