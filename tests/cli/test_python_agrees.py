"""Each command's result can be had from Python. tests/api compares `reproduce`."""

import json
from dataclasses import asdict
from pathlib import Path

import pytest

import rdvcert
from rdvcert.cli.main import cli
from tests.support import ROOT, run

pytestmark = pytest.mark.usefixtures("in_an_empty_folder")

SETTINGS = {"moves": "rigid", "start": "WHITE", "bound": 2, "faults": "mobility"}
FLAGS = [f"--{key}={value}" for key, value in SETTINGS.items()]
NONE = ROOT / "out/examples/External2L.ssync.non-rigid.any.sound.none.json"


def printed(*arguments):
    return run(*arguments).stdout


def files(folder):
    return {p.relative_to(folder): p.read_bytes() for p in Path(folder).rglob("*") if p.is_file()}


def test_every_command_is_compared():
    compared = {name.removeprefix("test_").replace("_", "-") for name in globals()}
    assert set(cli.list_commands(None)) - compared == {"reproduce"}


def test_check():
    result = rdvcert.check("Vig2Cols", "ssync", **SETTINGS)
    (record,) = json.loads(printed("check", "Vig2Cols", "-s", "ssync", *FLAGS, "--json"))
    assert Path(record.pop("certificate")).read_bytes() == result.certificate
    assert record == {key: getattr(result, key) for key in record}
    story = printed("check", "Vig2Cols", "-s", "ssync", *FLAGS).splitlines()[1:-1]
    assert [line[2:] for line in story] == result.explain().splitlines()


def test_verify():
    (record,) = json.loads(printed("verify", NONE, "--json"))
    assert record == json.loads(
        json.dumps({"certificate": str(NONE), **asdict(rdvcert.verify(NONE))})
    )


@pytest.mark.parametrize("layout", ["text", "markdown", "csv", "latex", "html", "json"])
def test_table(layout):
    table = rdvcert.table(["Vig2Cols", "Her2Cols"], ["fsync", "rsynch"], **SETTINGS)
    options = ("Vig2Cols", "Her2Cols", "-s", "fsync,rsynch", *FLAGS, "--format", layout)
    assert printed("table", *options) == table.format(layout)


def test_render():
    run(
        "render",
        "Vig2Cols",
        "--view",
        "timeline",
        "--width",
        "12.2cm",
        "--no-caption",
        "-o",
        "a.svg",
    )
    picture = rdvcert.check("Vig2Cols").picture("timeline", width="12.2cm", caption=False)
    assert Path("a.svg").read_text("utf-8") == picture.svg


@pytest.mark.parametrize("to", ["coq", "promela", "itf", "code"])
def test_export(to):
    run("export", "Vig2Cols", "--to", to, "-o", "command/x")
    assert rdvcert.check("Vig2Cols").export(to, "python/x").is_file()
    assert files("command") == files("python")


def test_export_of_a_none():
    run("export", NONE, "--to", "coq", "-o", "command")
    assert rdvcert.verify(NONE).export("coq", "python").is_file()
    assert files("command") == files("python")


def test_search():
    record = json.loads(printed("search", "--lights", "full", "--minimal", "-s", "ssync", "--json"))
    result = rdvcert.search("full", minimal=True, scheduler="ssync")
    result.save("python")
    assert (record["result"], record["colors"]) == (result.result, result.colors)
    assert files("out") == files("python")


def test_complete():
    Path("a.rdv").write_text(rdvcert.load("Her2Cols").text.replace("--, M2O", "?"), "utf-8")
    record = json.loads(printed("complete", "a.rdv", "-s", "ssync", "--count", "--json"))
    assert record == rdvcert.complete("a.rdv", "ssync", count=True, out="out").record()


def test_repair():
    record = json.loads(printed("repair", "Vig2Cols", "-s", "ssync", *FLAGS, "--json"))
    result = rdvcert.repair("Vig2Cols", "ssync", **SETTINGS)
    result.save("python")
    assert (record["result"], record["changes"]) == (result.result, result.changes)
    assert files("out") == files("python")


def test_least_colors():
    table = rdvcert.least_colors("fsync")
    assert json.loads(printed("least-colors", "-s", "fsync", "--json")) == table.records()


@pytest.mark.slow
def test_convergence():
    Path("c").write_text("pending M2H, repeated STAY: [X/2, X - delta]\n")
    table = rdvcert.distance_table("c")
    assert printed("convergence", "c") == table.format()
    assert json.loads(printed("convergence", "c", "--json"))["cells"] == table.records()
    assert table.records()[0]["status"] in table._repr_html_()


def test_list():
    assert [line.split()[0] for line in printed("list").splitlines()[1:]] == rdvcert.algorithms()


@pytest.mark.parametrize("layout", ["text", "latex"])
def test_show(layout):
    assert printed("show", "ThreeBands", "--format", layout) == rdvcert.show("ThreeBands", layout)
