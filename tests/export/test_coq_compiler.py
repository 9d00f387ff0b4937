"""The cache and the errors. A library of one-line files stands in for the real one, for speed."""

import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest

from rdvcert.errors import LimitError, ToolError
from rdvcert.export.coq import library, prove, prove_source
from rdvcert.export.coq.cache import compiled
from rdvcert.export.coq.compiler import Compiler
from rdvcert.export.coq.library import Module
from rdvcert.export.coq.source import Source
from tests.theories.support import certificate

TRIVIAL = Source(
    "From Rdvcert Require Import Two.\n"
    "Theorem t : two = 2. Proof. reflexivity. Qed.\nCheck t.\nPrint Assumptions t.\n",
    "t",
)


@pytest.fixture
def modules(tmp_path, monkeypatch):
    modules = {
        "One": Module("Here", "Definition one := 1."),
        "Two": Module("There", "From Rdvcert Require Import\n  One.\nDefinition two := one + one."),
        "Unneeded": Module("Here", "Broken."),
    }
    monkeypatch.setattr(library, "library", lambda: modules)
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    return modules


def build(tmp_path):
    return compiled(Compiler.find(), ["Two"], tmp_path)


def cached(tmp_path):
    return sorted(path for path in (tmp_path / "cache/rdvcert/coq").iterdir() if path.is_dir())


def stand_in(folder, name, script):
    (folder / name).write_text(f"#!/bin/sh\n{script}\n")
    (folder / name).chmod(0o755)


def test_without_coq_the_error_says_how_to_install_it(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(ToolError, match="apt install coq"):
        prove(certificate("NoMove"))


@pytest.mark.needs("coqc", "sh")
def test_rocq_is_used_where_there_is_no_coqc(modules, tmp_path, monkeypatch):
    forward = f'[ "$1" = compile ] || exit 2; shift; exec {shutil.which("coqc")} "$@"'
    stand_in(tmp_path, "rocq", forward)
    monkeypatch.setenv("PATH", str(tmp_path))
    assert prove_source(TRIVIAL).statement == "two = 2"


@pytest.mark.needs("coqc", "sh")
def test_coq_is_told_to_silence_the_warnings_of_rocq_and_says_nothing_of_that(tmp_path):
    stand_in(tmp_path, "coqc", f'echo "$@"; exec {shutil.which("coqc")} "$@"')
    (tmp_path / "Empty.v").touch()
    done = Compiler(str(tmp_path / "coqc")).compile(tmp_path / "Empty.v", [])
    assert " -w -deprecated-from-Coq,-notation-for-abbreviation " in done.stdout
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.needs("coqc")
def test_a_module_is_compiled_again_only_if_it_or_one_below_it_changes(modules, tmp_path):
    one, two = build(tmp_path)
    written = (two / "Two.vo").stat().st_mtime_ns
    assert cached(tmp_path) == build(tmp_path) == [one, two]
    assert (two / "Two.vo").stat().st_mtime_ns == written
    modules["Two"] = Module("There", modules["Two"].text + " Definition three := 3.")
    same, changed = build(tmp_path)
    assert (same == one, changed == two) == (True, False)
    modules["One"] = Module("Here", "Definition one := 2.")
    assert not {one, two, changed} & set(build(tmp_path))


@pytest.mark.needs("coqc")
def test_concurrent_runs_share_one_library(modules, tmp_path):
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(build, [tmp_path] * 4)) == [cached(tmp_path)] * 4
    assert prove_source(TRIVIAL).assumptions == ()


@pytest.mark.needs("coqc")
def test_a_module_that_does_not_compile_leaves_nothing(modules, tmp_path):
    modules["One"] = modules["Unneeded"]
    with pytest.raises(ToolError, match=r"cannot compile One\.v"):
        build(tmp_path)
    assert cached(tmp_path) == []


@pytest.mark.needs("coqc")
def test_a_missing_module_is_named(modules):
    del modules["One"]
    with pytest.raises(ToolError, match=r"lacks One\.v; reinstall"):
        prove_source(TRIVIAL)


@pytest.mark.needs("coqc")
def test_a_cache_that_lost_a_file_is_rebuilt(modules, tmp_path):
    (build(tmp_path)[0] / "One.vo").unlink()
    assert prove_source(TRIVIAL).name == "t"


@pytest.mark.needs("coqc")
def test_a_cache_that_cannot_be_written_is_done_without(modules, tmp_path):
    (tmp_path / "cache").touch()
    assert prove_source(TRIVIAL).name == "t"


@pytest.mark.needs("coqc")
def test_a_library_that_does_not_load_is_not_blamed_on_the_certificate(modules, tmp_path):
    (build(tmp_path)[1] / "Two.vo").write_bytes(b"damaged")
    with pytest.raises(ToolError, match="cannot load the compiled library; delete"):
        prove_source(TRIVIAL)


@pytest.mark.needs("sh")
@pytest.mark.parametrize(
    ("behavior", "error", "message"),
    [
        ("exit 137", ToolError, "status 137"),
        ("echo 'Error: Out of memory.' >&2; exit 1", LimitError, "too large for Coq"),
        ("exit 0", ToolError, "cannot read what coqc printed"),
    ],
)
def test_a_coq_that_gives_no_answer_gives_no_verdict(
    behavior, error, message, modules, tmp_path, monkeypatch
):
    on_a_theorem = "{ read -r _; read -r word _; } < Certificate.v"
    stand_in(
        tmp_path,
        "coqc",
        f'case "$*" in *One.v) : > One.vo;; *Two.v) : > Two.vo;; *Certificate.v) {on_a_theorem}\n'
        f'if [ "$word" = Theorem ]; then {behavior}; fi;; esac',
    )
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(error, match=message):
        prove_source(TRIVIAL)
