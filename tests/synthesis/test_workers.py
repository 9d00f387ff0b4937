import json
import multiprocessing
import os
import signal
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import replace

import pytest

import rdvcert
from rdvcert.synthesis.question import parse_question
from rdvcert.synthesis.run import cluster as clusters
from rdvcert.synthesis.run import pieces, workers
from rdvcert.synthesis.run.journal import Journal
from rdvcert.synthesis.run.pieces import Turn
from rdvcert.synthesis.spaces import WholeSpace
from tests.synthesis.test_resuming import LONG, true_count

pytestmark = pytest.mark.slow


def local_cluster(size):
    distributed = pytest.importorskip("distributed")
    return distributed.LocalCluster(
        n_workers=size,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    )


@pytest.fixture
def cluster():
    with local_cluster(2) as local:
        yield local


def kill_at_first_report(monkeypatch, pid):
    """Returns a list that will hold the process id, once it is killed."""
    killed, add = [], Journal.add_findings

    def kill_and_add(journal, findings):
        if not killed:
            killed.append(pid())
            os.kill(killed[0], signal.SIGKILL)
        add(journal, findings)

    monkeypatch.setattr(Journal, "add_findings", kill_and_add)
    return killed


def test_several_jobs_count_and_list_what_one_does():
    asked = {"class_l": True, "scheduler": "async-regular", "all_solutions": True}
    assert rdvcert.search("full", 3, jobs=3, **asked) == rdvcert.search("full", 3, **asked)


@pytest.mark.parametrize(("colors", "result"), [(1, "none"), (4, "none"), (5, "found")])
def test_several_jobs_settle_a_space(colors, result):
    assert rdvcert.search("external", colors, scheduler="async-lc-atomic", jobs=2).result == result


def test_the_pieces_of_several_jobs_include_tables_that_terminate():
    asked = {"scheduler": "fsync", "goal": "terminate", "start": "BLACK", "count": True}
    assert rdvcert.search("full", 2, jobs=2, **asked) == rdvcert.search("full", 2, **asked)


def test_a_lost_process_is_an_error_that_loses_no_progress(tmp_path, monkeypatch):
    before = set(multiprocessing.active_children())
    kill_at_first_report(
        monkeypatch, lambda: ({*multiprocessing.active_children()} - before).pop().pid
    )
    with pytest.raises(rdvcert.ToolError, match="a worker was lost"):
        rdvcert.search(**LONG, count=True, jobs=2, out=tmp_path)
    assert rdvcert.search(**LONG, count=True, jobs=2, out=tmp_path).count == true_count()


def test_a_cluster_survives_a_killed_worker(cluster, monkeypatch):
    killed = kill_at_first_report(monkeypatch, lambda: cluster.workers[0].pid)
    address = cluster.scheduler_address
    assert rdvcert.search(**LONG, count=True, cluster=address).count == true_count()
    assert killed
    assert rdvcert.search("external", 3, cluster=address).refuted


def test_a_turn_that_is_redone_reports_its_findings_again(monkeypatch):
    monkeypatch.setattr(pieces, "_TURN_SECONDS", 60)
    asked = parse_question("full", 2, True, "ssync")
    turn = Turn(
        "redone", WholeSpace(asked.space, asked.settings), True, False, (), (), rdvcert.__version__
    )
    lost = turn()
    assert lost.exhausted
    assert lost.findings
    assert turn() == lost
    assert replace(turn, known=tuple(lost.findings))().findings == []
    with pytest.raises(rdvcert.ToolError, match=r"needs 0\.0"):
        replace(turn, version="0.0")()


def test_a_cluster_that_does_not_answer_is_named(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(clusters, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        with pytest.raises(rdvcert.ToolError, match="cannot reach a Dask scheduler"):
            rdvcert.search("full", 2, cluster=f"tcp://127.0.0.1:{deaf.getsockname()[1]}")


def test_a_cluster_without_workers_is_named(monkeypatch):
    monkeypatch.setattr(clusters, "_WORKER_SECONDS", 0.2)
    with local_cluster(0) as empty, pytest.raises(rdvcert.ToolError, match="has no workers"):
        rdvcert.search("full", 2, cluster=empty.scheduler_address)


def test_a_cluster_that_loses_all_workers_is_not_waited_for(monkeypatch):
    monkeypatch.setattr(workers, "_SILENCE_SECONDS", 0.5)
    with local_cluster(1) as local, pytest.raises(rdvcert.ToolError, match="has no workers"):

        def retire(*_):
            monkeypatch.setattr(clusters, "_WORKER_SECONDS", 0.2)
            local.scale(0)

        monkeypatch.setattr(Journal, "add_findings", retire)
        rdvcert.search(**LONG, count=True, cluster=local.scheduler_address, timeout=120)


def test_a_worker_without_rdvcert_is_named_and_stays_up():
    with local_cluster(1) as local, local.get_client() as client:
        before = client.run(exec, "import sys; sys.modules['rdvcert'] = None", {})
        with pytest.raises(rdvcert.ToolError, match=r"Dask worker at tcp://127.* needs rdvcert"):
            rdvcert.search("full", 2, cluster=local.scheduler_address)
        assert client.nthreads().keys() == before.keys()


@contextmanager
def scheduler_without_rdvcert(folder):
    (folder / "rdvcert.py").write_text("raise ModuleNotFoundError('no rdvcert here')")
    file = folder / "scheduler.json"
    flags = "--host 127.0.0.1 --port 0 --no-dashboard --dashboard-address 127.0.0.1:0"
    command = [sys.executable, "-m", "distributed.cli.dask_scheduler", *flags.split()]
    with subprocess.Popen([*command, "--scheduler-file", file], cwd=folder) as process:
        try:
            while not (file.exists() and file.read_text().endswith("}")):
                assert process.poll() is None
                time.sleep(0.05)
            yield json.loads(file.read_text())["address"]
        finally:
            process.kill()


def test_a_scheduler_without_rdvcert_is_named(tmp_path):
    pytest.importorskip("distributed")
    named = pytest.raises(rdvcert.ToolError, match=r"Dask scheduler at .* needs rdvcert")
    with scheduler_without_rdvcert(tmp_path) as address, named:
        rdvcert.search("full", 2, cluster=address)


def test_without_dask_the_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(rdvcert.ToolError, match=r"rdvcert\[cluster\]"):
        rdvcert.search("full", 2, cluster="never used")
