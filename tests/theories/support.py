"""What the Coq tests share."""

from functools import cache
from pathlib import Path

import pytest

from rdvcert.explore.checker import check
from rdvcert.export.coq.compiler import Compiler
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
def coq_cache(tmp_path_factory, monkeypatch):
    """One cache for the whole run, and not the user's."""
    home = tmp_path_factory.getbasetemp() / "coq-cache"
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
    done = compiler.compile(file, compiler.library(folder))
    assert done.returncode == 0, done.stderr
    return done.stdout
