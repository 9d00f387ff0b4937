"""What worked with a release still works: with commit 06a3ea7, and with 1b327b6, version 1.1.0.

tests/data/released holds the commands and the Python examples of their docs and their --help, with
what they answered and wrote. Add to those files, and never record them again.
"""

import doctest
import inspect
import json
from glob import glob
from hashlib import sha256
from pathlib import Path

import pytest

import rdvcert
from tests.support import DATA, ROOT, run

FOLDERS = {"first": DATA / "released", "1.1.0": DATA / "released" / "1.1.0"}


def recorded(file):
    """What a file of this name holds, for each release that has one."""
    paths = {release: folder / file for release, folder in FOLDERS.items()}
    return {
        f"{release} {key}": value
        for release, path in paths.items()
        if path.exists()
        for key, value in json.loads(path.read_text("utf-8")).items()
    }


SESSIONS = recorded("commands.json")
STORED = recorded("certificates.json")
QUICK = ("first exchange",)
SIGNATURES = {
    "load": "(spec, *, lights=None)",
    "parse": "(text)",
    "check": "(algorithm, scheduler='async', *, moves=None, start=None, model='sound', "
    "max_states=5000000, budget=200000)",
    "verify": "(certificate, *, coq=False)",
    "search": "(lights, colors, *, class_l=False, scheduler='async', moves='non-rigid', "
    "start='any', model='sound', count=False, all_solutions=False, minimal=False, out=None, "
    "jobs=None, cluster=None, timeout=None)",
} | recorded("signatures.json")


def digest(path):
    return sha256(Path(path).read_bytes()).hexdigest()[:16]


def as_released(now, then):
    """JSON without the keys that have been added since."""
    if isinstance(now, dict) and isinstance(then, dict):
        return {key: as_released(now[key], then[key]) for key in then}
    if isinstance(now, list) and isinstance(then, list):
        return [as_released(*pair) for pair in zip(now, then, strict=True)]
    return now


def session(name):
    tools = SESSIONS[name].get("needs")
    marks = [pytest.mark.needs(*tools)] if tools else [] if name in QUICK else [pytest.mark.slow]
    return pytest.param(name, marks=marks)


@pytest.mark.parametrize("name", [session(name) for name in SESSIONS])
def test_the_documented_commands_answer_and_write_as_they_did(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for file, text in SESSIONS[name].get("files", {}).items():
        Path(file).write_text(text, "utf-8")
    for step in SESSIONS[name]["steps"]:
        words = step["command"].split()
        result = run(*(each for word in words for each in sorted(glob(word)) or [word]))
        assert result.exit_code == step["status"], step["command"]
        if "json" in step:
            assert as_released(json.loads(result.stdout), step["json"]) == step["json"]
        printed = result.stdout.splitlines()
        assert [line for line in step.get("lines", ()) if line not in printed] == []
        for path, content in step.get("writes", {}).items():
            assert Path(path).is_file() and content in (None, digest(path)), path


@pytest.mark.parametrize("release", FOLDERS)
def test_the_python_examples_hold(release, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    examples = str(FOLDERS[release] / "python.txt")
    failed, attempted = doctest.testfile(examples, False, optionflags=doctest.ELLIPSIS)
    assert attempted and not failed


@pytest.mark.parametrize("name", SIGNATURES)
def test_a_function_takes_the_arguments_that_it_took(name):
    then = inspect.signature(eval(f"lambda {SIGNATURES[name][1:-1]}: None")).parameters
    now = inspect.signature(getattr(rdvcert, name.split()[-1])).parameters
    for position, (key, parameter) in enumerate(then.items()):
        assert now[key].kind <= parameter.kind
        assert parameter.default in (parameter.empty, now[key].default)
        assert parameter.kind is parameter.KEYWORD_ONLY or list(now)[position] == key
    assert all(now[key].default is not now[key].empty for key in now.keys() - then.keys())


@pytest.mark.parametrize("name", STORED)
def test_a_stored_certificate_is_unchanged_and_valid(name):
    path = ROOT / "out" / "examples" / name.split()[-1]
    assert digest(path) == STORED[name]
    assert rdvcert.verify(path).valid
