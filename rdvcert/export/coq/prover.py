"""Having Coq prove one theorem."""

import re
from dataclasses import dataclass
from pathlib import Path
from subprocess import CompletedProcess
from tempfile import TemporaryDirectory

from rdvcert.certificate.claims import Claim
from rdvcert.certificate.rejection import Rejected
from rdvcert.errors import LimitError, RdvcertError, ToolError
from rdvcert.export.coq.cache import cache_folder, compiled
from rdvcert.export.coq.compiler import Compiler
from rdvcert.export.coq.kinds import coq_source
from rdvcert.export.coq.library import imports, required_by
from rdvcert.export.coq.source import Source

ALLOWED_AXIOMS = frozenset(
    {
        # The standard library builds the real numbers on these three.
        "ClassicalDedekindReals.sig_forall_dec",
        "ClassicalDedekindReals.sig_not_dec",
        "FunctionalExtensionality.functional_extensionality_dep",
        "Classical_Prop.classic",
    }
)

_UNMET = 'Unable to unify "true" with "false".'
_REPORT = re.compile(
    r"(?P<name>\w+)\s+: (?P<statement>.*?)\n"
    r"(?:Closed under the global context\s*|Axioms:\n(?P<axioms>.+))",
    re.DOTALL,
)


@dataclass(frozen=True)
class Theorem:
    name: str
    statement: str
    """As Coq prints it, on one line."""
    assumptions: tuple[str, ...]
    """The axioms that `Print Assumptions` names."""
    about_plane: bool
    """Whether it speaks of real robots; if not, only of an abstraction."""
    rules: str | None = None
    """The definition of the algorithm's rules that Coq has read, if it is about one algorithm."""


def prove(claim: Claim) -> Theorem:
    """Return the theorem that Coq has accepted; raise `Rejected` if it refuses the evidence."""
    return prove_source(coq_source(claim))


def prove_source(source: Source) -> Theorem:
    """The first call compiles the modules that it needs, which later ones find in the cache."""
    compiler, modules = Compiler.find(), required_by(source.text)
    try:
        with TemporaryDirectory(prefix="rdvcert-") as scratch:
            folders = compiled(compiler, modules, Path(scratch))
            file = Path(scratch, "Certificate.v")
            file.write_text(source.text, "utf-8")
            done = compiler.compile(file, folders)
            if done.returncode:
                if _UNMET not in _message(done):
                    # A broken installation must not be blamed on the certificate.
                    file.write_text(imports(modules) + "\n", "utf-8")
                    _require_loadable(compiler.compile(file, folders))
                raise _failure(done, source)
    except OSError as error:
        raise ToolError(f"cannot write Coq's temporary files: {error.strerror}") from None
    return _theorem(done.stdout, source)


def _require_loadable(done: CompletedProcess[str]) -> None:
    if done.returncode:
        advice = f"delete {cache_folder()} to have it compiled again"
        raise ToolError(f"Coq cannot load the compiled library; {advice}:\n{done.stderr.strip()}")


def _message(done: CompletedProcess[str]) -> str:
    return " ".join(done.stderr.rpartition("Error:")[2].split())


def _failure(done: CompletedProcess[str], source: Source) -> RdvcertError:
    message = _message(done)
    if re.search("stack overflow|out of memory", message, re.IGNORECASE):
        return LimitError(f"the certificate is too large for Coq: {message}")
    if done.returncode != 1 or "Error:" not in done.stderr or "System error" in message:
        return ToolError(f"coqc stopped with status {done.returncode}: {message or 'no message'}")
    if _UNMET in message:
        message = "the checker finds the evidence wanting"
    return Rejected("coq", f"Coq does not prove {source.theorem}: {message[:300]}")


def _theorem(output: str, source: Source) -> Theorem:
    report = _REPORT.fullmatch(output.strip())
    if report is None or report["name"] != source.theorem:
        raise ToolError(f"cannot read what coqc printed about {source.theorem}:\n{output.strip()}")
    # An axiom's type continues on indented lines.
    axioms = sorted(re.findall(r"^\S+", report["axioms"] or "", re.MULTILINE))
    if unknown := [axiom for axiom in axioms if axiom not in ALLOWED_AXIOMS]:
        raise Rejected("coq assumptions", f"{source.theorem} rests on {', '.join(unknown)}")
    statement = " ".join(report["statement"].split())
    return Theorem(source.theorem, statement, tuple(axioms), source.about_plane, source.rules)
