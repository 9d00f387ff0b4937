import gc
import os
import shutil
import signal

import pytest


def pytest_configure():
    """A job in the background ignores Ctrl-C, and so would the commands that tests interrupt."""
    signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_collection_finish():
    """As the command does: state graphs make many objects and next to no cycles."""
    gc.freeze()
    gc.set_threshold(200_000)


def pytest_runtest_setup(item):
    """A test that lacks its tool is skipped on a user's machine and fails in CI."""
    tools = [tool for mark in item.iter_markers("needs") for tool in mark.args]
    if missing := [tool for tool in tools if shutil.which(tool) is None]:
        reason = f"needs {', '.join(missing)}, which is not installed"
        if os.environ.get("CI"):
            pytest.fail(reason, pytrace=False)
        pytest.skip(reason)


@pytest.fixture
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
