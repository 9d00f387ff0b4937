"""Reading and writing users' files without losing anything."""

import os
import re
from contextlib import suppress
from pathlib import Path

from rdvcert.errors import InputError, LimitError

_NAME_BYTES = 80  # leaves room for settings and an ending within the usual 255 bytes


def read_limited(path: Path, limit: int, what: str) -> bytes:
    """Read a file of at most `limit` bytes. `what` names its kind in a refusal."""
    too_large = LimitError(f"{path}: a {what} may have at most {limit >> 20} MB")
    try:
        with path.open("rb") as file:
            if os.fstat(file.fileno()).st_size > limit:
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


def write_atomically(path: Path, content: str | bytes) -> None:
    """Create or replace a file, and its folders. A reader sees the old file or the new one."""
    data = content.encode() if isinstance(content, str) else content
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # a pipe or a device, such as /dev/stdout, must not be replaced
            return
        target = Path(os.path.realpath(path))
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = target.with_name(f".{os.urandom(8).hex()}.tmp")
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


def safe_name(text: str) -> str:
    """Turn any text into one short part of a file name: letters of any script, digits, _ and -."""
    name = re.sub(r"[^\w-]+", "_", text).strip("_-")
    return name.encode()[:_NAME_BYTES].decode(errors="ignore") or "unnamed"
