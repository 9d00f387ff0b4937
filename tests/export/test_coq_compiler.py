"""The cache and the errors. A one-line library stands in for the real one, for speed."""

import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from rdvcert.errors import LimitError, ToolError
from rdvcert.export.coq import compiler, prove
from rdvcert.export.coq.compiler import Compiler
from tests.theories.support import certificate


@pytest.fixture
def sources(tmp_path, monkeypatch):
    sources = {"One.v": "Definition one := 1."}
    monkeypatch.setattr(compiler, "library_sources", lambda: sources)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return sources


def cached(tmp_path):
    return list((tmp_path / "cache" / "rdvcert").iterdir())


def test_without_coq_the_error_says_how_to_install_it(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(ToolError, match="apt install coq"):
        prove(certificate("NoMove"))


@pytest.mark.needs("coqc")
def test_the_library_is_compiled_once_for_each_version_of_its_sources(sources, tmp_path):
    first = Compiler.find().library(tmp_path)
    compiled = (first / "One.vo").stat().st_mtime_ns
    assert cached(tmp_path) == [Compiler.find().library(tmp_path)]
    assert (first / "One.vo").stat().st_mtime_ns == compiled
    sources["One.v"] = "Definition one := 2."
    assert Compiler.find().library(tmp_path) != first


@pytest.mark.needs("coqc")
def test_concurrent_runs_share_one_library(sources, tmp_path):
    with ThreadPoolExecutor(4) as pool:
        folders = set(pool.map(Compiler.find().library, [tmp_path] * 4))
    assert list(folders) == cached(tmp_path)
    assert (folders.pop() / "One.vo").is_file()


@pytest.mark.needs("coqc")
def test_a_build_that_stops_halfway_leaves_nothing(sources, tmp_path):
    sources["Two.v"] = "Broken."
    with pytest.raises(ToolError, match=r"cannot compile Two\.v"):
        Compiler.find().library(tmp_path)
    assert cached(tmp_path) == []


@pytest.mark.needs("coqc")
def test_a_cache_that_lost_a_file_is_rebuilt(sources, tmp_path):
    (Compiler.find().library(tmp_path) / "One.vo").unlink()
    assert (Compiler.find().library(tmp_path) / "One.vo").is_file()


@pytest.mark.needs("coqc")
def test_a_cache_that_cannot_be_written_is_done_without(sources, tmp_path):
    (tmp_path / "cache").touch()
    assert (Compiler.find().library(tmp_path) / "One.vo").is_file()


@pytest.mark.needs("coqc")
def test_a_library_that_does_not_load_is_not_blamed_on_the_certificate(sources):
    with pytest.raises(ToolError, match="cannot load the compiled library; delete"):
        prove(certificate("NoMove"))


@pytest.mark.needs("sh", "grep")
@pytest.mark.parametrize(
    ("behavior", "error", "message"),
    [
        ("exit 137", ToolError, "status 137"),
        ("echo 'Error: Out of memory.' >&2; exit 1", LimitError, "too large for Coq"),
        ("exit 0", ToolError, "cannot read what coqc printed"),
    ],
)
def test_a_coq_that_gives_no_answer_gives_no_verdict(
    behavior, error, message, sources, tmp_path, monkeypatch
):
    fake = tmp_path / "coqc"
    on_a_theorem = f"{shutil.which('grep')} -qs ^Theorem Certificate.v"
    fake.write_text(f"#!/bin/sh\nif {on_a_theorem}; then {behavior}; fi\n")
    fake.chmod(0o755)
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(error, match=message):
        prove(certificate("NoMove"))
