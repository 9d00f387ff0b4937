"""What a search has learned, kept in a file as it goes so that a later run can resume.

Each line is a checksum and one JSON entry. The first entry names the question and the format.
A line that a kill has torn fails its checksum and is passed over, which costs only its work.
"""

import json
import zlib
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

from rdvcert.certificate.counterexample.format import counterexample_json, read_counterexample
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.certificate.document import Node
from rdvcert.errors import InputError
from rdvcert.files import write_atomically
from rdvcert.synthesis.encoding import Partial
from rdvcert.synthesis.findings import Finding, Standing

FORMAT = 2
"""It changes only if an entry, or the numbering of rules, comes to mean something else."""


class Journal:
    """Without a path, it keeps everything in memory only."""

    def __init__(self, question: str, path: Path | None = None) -> None:
        self.path = path
        self.findings: dict[Partial, Standing] = {}
        """Those that are not withdrawn."""
        self.counterexamples: dict[Partial, Counterexample] = {}
        self.exhausted = False
        """Whether the findings settle every table."""
        self.wary = False
        """Whether a finding has been withdrawn."""
        self._first_cover: list[Partial] = []
        self._heard: set[Finding] = set()
        self._header = {"search": question, "format": FORMAT}
        if path is None:
            return
        if entries := _read(path):
            self._check_header(entries[0])
            self._replay(entries[1:])
        else:
            write_atomically(path, _line(self._header))

    def _check_header(self, header: dict[str, Any]) -> None:
        advice = "delete it, or choose another folder with --out"
        if header.get("search") != self._header["search"]:
            raise InputError(f"{self.path} holds the progress of another search; {advice}")
        if header.get("format", 1) not in (1, FORMAT):
            raise InputError(f"{self.path} has the format of a later rdvcert; use that, {advice}")

    def _replay(self, entries: list[dict[str, Any]]) -> None:
        for entry in entries:
            rules = tuple(entry.get("rules", ()))
            if "standing" in entry:
                self._keep(Finding(rules, Standing(entry["standing"])))
            elif "gathers" in entry:  # format 1, which knew only the finite abstraction
                self._keep(Finding(rules, Standing.GATHERS if entry["gathers"] else Standing.LASSO))
            elif "lasso" in entry:
                # Format 1 also kept a lasso without an execution, which zones have yet to see.
                if entry["execution"] or self.findings.get(rules, Standing.LASSO) != Standing.LASSO:
                    self.counterexamples[rules] = read_counterexample(Node(entry, ""))
            else:
                # If a finding has gone missing, the solver must look for it again.
                self.exhausted = entry.get("exhausted by") == len(self._heard)

    def _keep(self, finding: Finding) -> None:
        if finding in self._heard:
            return
        self._heard.add(finding)
        if finding.standing is Standing.WITHDRAWN:
            if self.exhausted and not self.wary:
                self._first_cover = list(self.findings)
            self.findings.pop(finding.rules, None)
            self.exhausted, self.wary = False, True
        else:
            self.findings[finding.rules] = finding.standing

    @property
    def cover(self) -> list[Partial]:
        """Findings that settle every table: the first that did, if those withdrawn are all back."""
        intact = self._first_cover and all(rules in self.findings for rules in self._first_cover)
        return self._first_cover if intact else list(self.findings)

    def having(self, standing: Standing) -> list[Partial]:
        return [rules for rules, its in self.findings.items() if its is standing]

    def forget(self, rules: Partial) -> None:
        """So that it can be found again. The file keeps it."""
        self._heard.discard(Finding(rules, self.findings.pop(rules)))

    def add_findings(self, findings: Iterable[Finding]) -> None:
        new = [finding for finding in findings if finding not in self._heard]
        self._append(finding._asdict() for finding in new)
        for finding in new:
            self._keep(finding)

    def add_counterexample(self, rules: Partial, counterexample: Counterexample) -> None:
        self._append([{"rules": rules, **counterexample_json(counterexample)}])
        self.counterexamples[rules] = counterexample

    def mark_exhausted(self) -> None:
        self._append([{"exhausted by": len(self._heard)}])
        self.exhausted = True

    def _append(self, entries: Iterable[object]) -> None:
        if self.path is None or not (data := b"".join(map(_line, entries))):
            return
        try:
            with self.path.open("ab") as file:
                # Another run of the same search may have finished, and removed the file.
                file.write(data if file.tell() else _line(self._header) + data)
        except OSError as error:
            raise InputError(f"cannot write {self.path}: {error.strerror}") from None

    def discard(self) -> None:
        if self.path is not None:
            with suppress(OSError):
                self.path.unlink()


def _line(entry: object) -> bytes:
    # The line break comes first, so that it also ends a torn line before this one.
    text = json.dumps(entry, separators=(",", ":")).encode()
    return b"\n%08x %s" % (zlib.crc32(text), text)


def _read(path: Path) -> list[dict[str, Any]]:
    try:
        with path.open("rb") as file:
            lines = (line.strip().partition(b" ") for line in file)
            return [
                json.loads(text)
                for checksum, _, text in lines
                if text and checksum == b"%08x" % zlib.crc32(text)
            ]
    except (FileNotFoundError, NotADirectoryError):
        return []
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
