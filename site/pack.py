"""Runs in Pyodide during the build, and packs the wheels and the standard library for the page.

Compiling takes most of the time of a start, so what a first verdict imports is compiled here.
"""

import marshal
import shutil
import sys
from importlib import import_module
from importlib.util import MAGIC_NUMBER, cache_from_source
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

WHEELS, OUT, UNPACKED = Path("/wheels"), Path("/out"), Path("/packages")
_UNCHECKED = (1).to_bytes(4, "little") + bytes(8)  # in place of the date of its source


def compiled(source: bytes, name: str) -> bytes:
    return MAGIC_NUMBER + _UNCHECKED + marshal.dumps(compile(source, name, "exec"))


def imported_files() -> set[str]:
    """Those behind a first verdict, its story, and an error in a spec."""
    sys.path.append(str(UNPACKED))
    calls = import_module("rdvcert.page.calls")
    context = calls.Context(b"", lambda _: None)
    text = calls.catalog(context).value["examples"][0]["text"]
    certificate = calls.check(context, text, "async", {}, None).data
    calls.story(context._replace(data=certificate))
    calls.read(context, "(")
    return {getattr(module, "__file__", None) or "" for module in sys.modules.values()}


def pack_packages(imported: set[str]) -> None:
    with ZipFile(OUT / "packages.zip", "w", ZIP_DEFLATED) as archive:
        for path in sorted(UNPACKED.rglob("*")):
            name = str(path.relative_to(UNPACKED))
            archive.write(path, name)
            if str(path) in imported:
                archive.writestr(cache_from_source(name), compiled(path.read_bytes(), name))


def pack_standard_library(imported: set[str]) -> None:
    library = next(path for path in sys.path if path.endswith(".zip"))
    with ZipFile(library) as old, ZipFile(OUT / "python_stdlib.zip", "w", ZIP_DEFLATED) as new:
        for name in old.namelist():
            if name.endswith(".py") and f"{library}/{name}" in imported:
                new.writestr(f"{name}c", compiled(old.read(name), name))
            else:
                new.writestr(name, old.read(name))


def main() -> None:
    sys.dont_write_bytecode = True
    for wheel in WHEELS.iterdir():
        if wheel.name.startswith("python_sat"):
            shutil.copyfile(wheel, OUT / "pysat.zip")
        else:
            shutil.unpack_archive(wheel, UNPACKED, "zip")
    imported = imported_files()
    pack_packages(imported)
    pack_standard_library(imported)


if __name__ == "__main__":
    main()
