"""The sources of the Coq library."""

from pathlib import Path

from rdvcert.errors import ToolError

LOGICAL_NAME = "Rdvcert"

_PACKAGE = Path(__file__).resolve().parents[2]


def library_sources() -> dict[str, str]:
    """Each file's name and text. A file depends only on those before it."""
    # A wheel holds the folder inside the package, a checkout beside it.
    folder = _PACKAGE / "theories"
    if not folder.is_dir():
        folder = _PACKAGE.parent / "theories"
    try:
        words = (folder / "_CoqProject").read_text("utf-8").split()
        return {name: (folder / name).read_text("utf-8") for name in words if name.endswith(".v")}
    except OSError as error:
        problem = f"cannot read {error.filename}, a part of rdvcert's Coq library"
        raise ToolError(f"{problem}: {error.strerror}; reinstall rdvcert") from None
