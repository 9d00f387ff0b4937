"""The command as a process: its streams, its locale, signals and faults."""

import json
import os
import pty
import subprocess
import sys
from pathlib import Path

import pytest

import rdvcert
from tests.support import run

pytestmark = pytest.mark.usefixtures("in_an_empty_folder")

ASCII = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
FOREIGN = rdvcert.load("Vig2Cols").text.replace("WHITE", "赤")
FOREIGN = FOREIGN.replace("algorithm Vig2Cols", "algorithm Algo α")


def process(*arguments, input=None, **environment):
    command = [sys.executable, "-m", "rdvcert", *arguments]
    return subprocess.run(command, input=input, capture_output=True, env=os.environ | environment)


def with_an_import_that(action, module):
    """Run `check`. Where it would import the module, the action happens."""
    code = f"""if True:
        import os, signal, sys
        class Finder:
            def find_spec(self, name, *_):
                if name == {module!r}:
                    {action}
        signal.signal(signal.SIGINT, signal.default_int_handler)
        sys.meta_path.insert(0, Finder())
        from rdvcert.__main__ import start
        start()"""
    command = [sys.executable, "-c", code, "check", "Her2Cols", "--svg"]
    return subprocess.run(command, capture_output=True, text=True)


def test_broken_output_is_never_taken_for_a_verdict():
    command = [sys.executable, "-m", "rdvcert", "check", "Her2Cols"]
    with open("/dev/full", "w") as full:
        result = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True)
    assert (result.returncode, result.stderr) == (2, "error: No space left on device\n")
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run(command, stdout=writer, stderr=subprocess.PIPE, text=True)
    assert (result.returncode, result.stderr) == (141, "")


def on_a_terminal(*arguments):
    main, child = pty.openpty()
    environment = {key: value for key, value in os.environ.items() if key != "NO_COLOR"}
    code = "from rdvcert.cli import main, output; output._QUIET_SECONDS = 0; main.main()"
    command = [sys.executable, "-c", code, *arguments]
    assert subprocess.run(command, stdout=child, stderr=child, env=environment).returncode < 2
    return os.read(main, 65536).decode()


def test_a_failing_check_mentions_repair_on_a_terminal():
    assert "'rdvcert repair'" in on_a_terminal("check", "ToHalf", "--brief")
    assert "repair" not in on_a_terminal("check", "Her2Cols")


def test_color_and_progress_show_only_on_a_terminal():
    shown = on_a_terminal("check", "Her2Cols")
    assert "\x1b[32m" in shown and "0/1 Her2Cols async" in shown
    assert "\x1b" not in run("check", "Her2Cols").output


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
def test_redirected_output_is_utf8_whatever_the_locale(encoding):
    Path("a.rdv").write_text(FOREIGN, "utf-8")
    trace = process("export", "a.rdv", "--to", "itf", PYTHONIOENCODING=encoding)
    assert json.loads(trace.stdout.decode()) and "赤".encode() in trace.stdout


def test_names_survive_an_ascii_locale():
    Path("α.rdv").write_text(FOREIGN, "utf-8")
    done = process("check", "α.rdv", "--moves", "rigid", "--start", "赤", "--json", **ASCII)
    assert (done.returncode, done.stderr) == (0, b"")
    (record,) = json.loads(done.stdout)
    assert (record["algorithm"], record["start"]) == ("Algo α", "赤")
    assert rdvcert.verify(record["certificate"]).algorithm == "Algo α"


def test_python_writes_the_same_file_name_in_an_ascii_locale():
    Path("a.rdv").write_text(FOREIGN, "utf-8")
    code = "import rdvcert; rdvcert.table('a.rdv', out='there')"
    subprocess.run([sys.executable, "-c", code], env=os.environ | ASCII, check=True)
    rdvcert.table("a.rdv", out="here")
    assert os.listdir("there") == os.listdir("here")


@pytest.mark.slow
def test_a_certificate_goes_through_a_pipe():
    checked = process("check", "-", "--out", "-", input=FOREIGN.encode())
    assert checked.returncode == 1 and "Algo α: fails".encode() in checked.stderr
    assert b"-: valid" in process("verify", "-", input=checked.stdout).stdout
    assert (
        b"<svg" in process("render", "-", "--view", "lasso", "-o", "-", input=checked.stdout).stdout
    )
    assert not os.listdir()


@pytest.mark.parametrize("module", ["click", "rdvcert.spec.parser", "rdvcert.render.pictures"])
def test_ctrl_c_during_an_import_prints_no_traceback(module):
    done = with_an_import_that("os.kill(os.getpid(), signal.SIGINT)", module)
    assert done.returncode == 130 and "Traceback" not in done.stderr


@pytest.mark.slow
@pytest.mark.parametrize("module", ["click", "rdvcert.spec.parser", "rdvcert.render.pictures"])
@pytest.mark.parametrize("error", ["ImportError", "EOFError"])
def test_an_internal_error_has_no_verdicts_status(module, error):
    done = with_an_import_that(f"raise {error}", module)
    assert done.returncode == 70 and "internal error" in done.stderr
