"""What the Coq tests share."""

import re
from functools import cache
from pathlib import Path

import pytest

from rdvcert.explore.checker import check
from rdvcert.export.coq.cache import compiled
from rdvcert.export.coq.compiler import Compiler
from rdvcert.export.coq.kinds import coq_source
from rdvcert.export.coq.library import required_by
from rdvcert.model.settings import parse_settings
from rdvcert.spec.loading import load

DATA = Path(__file__).parents[1] / "data"

# Written out again here, so that widening the product's own list fails a test.
STANDARD_AXIOMS = {
    "ClassicalDedekindReals.sig_forall_dec",
    "ClassicalDedekindReals.sig_not_dec",
    "FunctionalExtensionality.functional_extensionality_dep",
    "Classical_Prop.classic",
}


@pytest.fixture
def coq_cache(pytestconfig, tmp_path_factory, monkeypatch):
    """One cache for all tests, and not the user's. It outlasts the run if pytest's own does."""
    kept = getattr(pytestconfig, "cache", None)
    home = kept.mkdir("coq") if kept else tmp_path_factory.getbasetemp() / "coq-cache"
    monkeypatch.setenv("XDG_CACHE_HOME", str(home))
    return home


@cache
def certificate(spec, scheduler="async", **settings):
    algorithm = spec if hasattr(spec, "table") else load(spec)
    return check(algorithm, parse_settings(algorithm, scheduler, **settings)).certificate


def coq(text, folder):
    """Compile a text against the library, and return what Coq prints."""
    compiler, file = Compiler.find(), folder / "Test.v"
    file.write_text(text, "utf-8")
    done = compiler.compile(file, compiled(compiler, required_by(text), folder))
    assert done.returncode == 0, done.stderr
    return done.stdout


def assert_on_standard_axioms(printed):
    header, *axioms = re.findall(r"^\S+", printed, re.MULTILINE)
    assert header == "Axioms:"
    assert set(axioms) <= STANDARD_AXIOMS


def proved_together(claims, folder):
    """The statements of their theorems, which are about the plane and rest on the standard axioms.

    One file proves them all, as loading the library and finding the axioms is most of Coq's work.
    """
    text, theorems = "", []
    for number, source in enumerate(map(coq_source, claims)):
        assert source.about_plane
        proof = source.text.removesuffix(f"Print Assumptions {source.theorem}.\n")
        text += f"Module Claim{number}.\n{proof}End Claim{number}.\n"
        theorems.append(f"Claim{number}.{source.theorem}")
    text += f"Definition all := ({', '.join(theorems)}).\nPrint Assumptions all.\n"
    checked, header, axioms = coq(text, folder).partition("Axioms:")
    assert_on_standard_axioms(header + axioms)
    statements = re.split(r"^\w+\s+: ", checked, flags=re.MULTILINE)[1:]
    assert len(statements) == len(theorems)
    return [" ".join(statement.split()) for statement in statements]
