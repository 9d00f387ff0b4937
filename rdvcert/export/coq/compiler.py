"""Running Coq's compiler."""

import json
import os
import shutil
import subprocess
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from rdvcert.errors import ToolError
from rdvcert.export.coq.library import LOGICAL_NAME

QUIET = ("-w", "-deprecated-from-Coq,-notation-for-abbreviation")
"""Rocq 9.2 asks for `From Stdlib` and `Abbreviation`, which Coq 8.16 lacks.

Coq ignores the name of a warning that it does not know.
"""

_INSTALL = (
    "Coq is not installed: there is no 'coqc' or 'rocq' on the PATH. Install it with "
    "'sudo apt install coq' (Debian, Ubuntu) or 'opam install coq.8.16.1', or see "
    "https://rocq-prover.org/install"
)


@dataclass(frozen=True)
class Compiler:
    program: str
    subcommand: tuple[str, ...] = ()

    @classmethod
    def find(cls) -> "Compiler":
        if program := shutil.which("coqc"):
            return cls(os.path.abspath(program))
        if program := shutil.which("rocq"):
            return cls(os.path.abspath(program), ("compile",))
        raise ToolError(_INSTALL)

    def compile(self, file: Path, folders: Iterable[Path]) -> subprocess.CompletedProcess[str]:
        """`folders` hold the compiled modules of the library."""
        options = ["-q", "-noglob", "-color", "no", *QUIET, *load_path(folders)]
        return self._run([*options, file.name], file.parent)

    def identity(self) -> str:
        """Two builds of one version cannot read each other's files, so the version won't do."""
        status = os.stat(self.program)
        build = [os.path.realpath(self.program), status.st_size, status.st_mtime_ns]
        return json.dumps([self._run(["--version"]).stdout, build])

    def _run(
        self, arguments: list[str], folder: Path | None = None
    ) -> subprocess.CompletedProcess[str]:
        try:
            return subprocess.run(
                [self.program, *self.subcommand, *arguments],
                cwd=folder,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                encoding="utf-8",
                errors="replace",
            )
        except OSError as error:
            raise ToolError(f"cannot run {self.program}: {error.strerror}") from None


def load_path(folders: Iterable[Path | str]) -> list[str]:
    return [word for folder in folders for word in ("-Q", os.fspath(folder), LOGICAL_NAME)]
