import subprocess
from itertools import product
from random import Random

import pytest

import rdvcert
from benchmarks.spin import spin_passes
from benchmarks.tables import random_algorithm
from rdvcert.export.promela import promela_model
from rdvcert.model.schedulers import SCHEDULERS
from rdvcert.model.settings import parse_settings
from tests.support import DATA, HOSTILE_SPEC

pytestmark = pytest.mark.needs("spin", "gcc")


def spin_verdict(algorithm, scheduler, **settings):
    model = promela_model(algorithm, parse_settings(algorithm, scheduler, **settings))
    return "gathers" if spin_passes(model) else "fails"


# For each scheduler, an algorithm that gathers and one that only just fails. No algorithm is known
# to gather under safe lights.
SAMPLE = {
    "centralized": ("ToOther", "ToHalf"),
    "fsync": ("ToHalf", "Oku4ColsX"),
    "ssync": ("Flo3ColsX", "ToOther"),
    "async-lc-strict": ("Oku4ColsX", "Flo3ColsX"),
    "async-lc-atomic": ("Oku5ColsX", "Oku3ColsX"),
    "async-cm-atomic": ("Her2Cols", "Vig2Cols"),
    "async-move-atomic": ("Vig3Cols", "Oku5ColsX"),
    "async-move-regular": ("Regular5", "Her2Cols"),
    "async-move-safe": (None, "Regular4"),
    "async": ("Her2Cols", "Vig2Cols"),
    "async-regular": ("Regular4", "Vig3Cols"),
    "async-safe": (None, "Regular6"),
}


@pytest.mark.parametrize(("scheduler", "model"), list(product(SCHEDULERS, ["sound", "published"])))
def test_spin_gives_both_verdicts_under_every_scheduler(scheduler, model):
    for name, verdict in zip(SAMPLE[scheduler], ("gathers", "fails"), strict=True):
        if name:
            assert spin_verdict(rdvcert.load(name), scheduler, model=model) == verdict


@pytest.mark.parametrize(
    ("spec", "scheduler", "settings", "verdict"),
    [
        (DATA / "cut-short.rdv", "async-cm-atomic", {"model": "published"}, "gathers"),
        (DATA / "cut-short.rdv", "async-cm-atomic", {}, "fails"),
        (DATA / "transit.rdv", "async-lc-strict", {}, "fails"),
        ("Vig2Cols", "async", {"moves": "rigid", "start": "WHITE"}, "gathers"),
        ("Vig2Cols", "async", {"start": "WHITE"}, "fails"),
        ("Oku4ColsX", "async-lc-atomic", {"start": "same"}, "gathers"),
        ("Vig3Cols", "async", {"start": "complete"}, "gathers"),
        ("Her2Cols", "async", {"start": "complete", "model": "published"}, "gathers"),
    ],
)
def test_spin_follows_moves_start_and_model(spec, scheduler, settings, verdict):
    assert spin_verdict(rdvcert.load(spec), scheduler, **settings) == verdict


def test_names_stay_inside_their_comments():
    assert spin_verdict(rdvcert.parse(HOSTILE_SPEC), "ssync") == "gathers"


def test_spin_reads_a_table_of_64_colors(tmp_path):
    algorithm = random_algorithm(Random(0), 64)
    (tmp_path / "m.pml").write_text(promela_model(algorithm, parse_settings(algorithm)))
    subprocess.run(["spin", "-a", "m.pml"], cwd=tmp_path, check=True)
    assert "move_gathered[4095]" in (tmp_path / "pan.c").read_text()
