"""What the docs show is what happens."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

import rdvcert
from tests.support import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(\w+) ?(\S*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)


@pytest.mark.slow
@pytest.mark.parametrize(
    "page",
    [
        "README.md",
        "docs/reference/commands.md",
        "docs/reference/search.md",
        pytest.param("docs/guide.md", marks=pytest.mark.needs("coqc", "make")),
    ],
)
def test_the_commands_print_what_the_page_shows(page, tmp_path):
    """A block `rdv NAME` is saved under that name. In a block `console`, `...` is any text."""
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    commands = 0
    for kind, name, body in BLOCK.findall((ROOT / page).read_text("utf-8")):
        if kind == "rdv":
            (tmp_path / name).write_text(body, "utf-8")
        for exchange in body.split("$ ")[1:] if kind == "console" else ():
            command, shown = exchange.split("\n", 1)
            printed = subprocess.run(
                command,
                shell=True,
                cwd=tmp_path,
                env={**os.environ, "PATH": path},
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                text=True,
            ).stdout
            assert doctest.OutputChecker().check_output(shown, printed, doctest.ELLIPSIS), printed
            commands += 1
    assert commands


def test_the_python_examples_hold(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    blocks = BLOCK.findall((ROOT / "docs/reference/python.md").read_text("utf-8"))
    text = "\n".join(body for kind, _, body in blocks if kind == "pycon")
    examples = doctest.DocTestParser().get_doctest(text, {}, "python.md", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(examples)
    assert attempted and not failed


@pytest.mark.parametrize("name", rdvcert.__all__)
def test_every_public_name_exists_and_is_documented(name):
    assert getattr(rdvcert, name)
    assert f"`{name}" in (ROOT / "docs/reference/python.md").read_text("utf-8")


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_no_link_is_broken(page):
    for file, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / file if file else page
        assert target.exists(), file
        if anchor:
            titles = re.findall("^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]


def test_the_manual_stays_short():
    words = {page.name: len(page.read_text("utf-8").split()) for page in PAGES[1:]}
    assert words["guide.md"] <= 3000 and sum(words.values()) <= 19_600
