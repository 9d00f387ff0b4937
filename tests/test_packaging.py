"""The package works outside the checkout, from a wheel and from a git URL."""

import os
import shutil
import subprocess
import sys
import zipfile

import pytest

import rdvcert
from tests.support import ROOT


def call(*command, cwd=None):
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    done = subprocess.run(command, cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def wheel(folder):
    call(sys.executable, "-m", "build", "--outdir", folder, ROOT)  # by way of the source archive
    (built,) = folder.glob("*.whl")
    assert "rdvcert/py.typed" in zipfile.ZipFile(built).namelist()
    return built


def git_url(folder):
    shutil.copytree(
        ROOT, folder, ignore=shutil.ignore_patterns(".*", "out", "__pycache__", "node_modules")
    )
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for arguments in (("init",), ("add", "."), (*identity, "commit", "-m", "Snapshot")):
        call("git", *arguments, cwd=folder)
    return f"git+{folder.as_uri()}"


@pytest.mark.needs("coqc", "git")
@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_package_reproduces_the_paper_and_proves_a_cell(source, tmp_path):
    python, command = tmp_path / "env/bin/python", tmp_path / "env/bin/rdvcert"
    call(sys.executable, "-m", "venv", "--without-pip", tmp_path / "env")
    install = ("--python", python, "install", "--no-compile", source(tmp_path / "source"))
    call(sys.executable, "-m", "pip", *install)
    version = call(python, "-m", "rdvcert", "--version", cwd=tmp_path)
    assert version == f"rdvcert {rdvcert.__version__}\n"
    assert (
        call(command, "reproduce", cwd=tmp_path).partition("Certificates:")[0].count("gathers")
        == 35
    )
    assert (tmp_path / "out/index.html").is_file()
    cell = "out/certificates/Her2Cols.async.non-rigid.any.sound.json"
    proved = call(command, "verify", "--coq", cell, cwd=tmp_path)
    assert "Gathers Her2Cols Async NonRigid AnyColors" in proved


def test_the_citation_has_this_version():
    assert f"\nversion: {rdvcert.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")


@pytest.mark.slow
@pytest.mark.parametrize(
    ("code", "unwanted"),
    [
        ("import rdvcert.certificate.loading", "rdvcert.explore"),
        ("import rdvcert; rdvcert.check('Vig2Cols').explain()", "sympy pysat graphviz wasmtime"),
        (
            "from tests.support import run; run('--help'); run('table')",
            "sympy pysat wasmtime highspy numpy multiprocessing lark",
        ),
    ],
)
def test_nothing_is_imported_before_it_is_needed(code, unwanted):
    loaded = call(sys.executable, "-c", f"{code}; import sys; print(*sys.modules)", cwd=ROOT)
    assert not set(loaded.split()) & set(unwanted.split())
