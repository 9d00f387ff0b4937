from random import Random

import pytest

import rdvcert
from benchmarks.tables import measuring_mutant
from rdvcert.certificate.counterexample.execution import replay
from rdvcert.model.control import Controls
from rdvcert.model.settings import parse_settings
from rdvcert.synthesis.certify.lifting import lifted_execution
from rdvcert.synthesis.design.games import play

SETTINGS = [{}, {"moves": "rigid"}, {"faults": "crash"}, {"goal": "terminate"}, {"distance": "7/3"}]


@pytest.mark.slow
def test_the_verifier_accepts_what_a_game_finds_also_under_a_finer_scheduler():
    random, ratios = Random(0), set()
    for _ in range(40):
        algorithm, more = measuring_mutant(random), random.choice(SETTINGS)
        cheap = parse_settings(algorithm, random.choice(["ssync", "async-cm-atomic"]), **more)
        if execution := play(controls := Controls.of(algorithm, cheap)):
            fine = parse_settings(algorithm, "async", **more)
            lifted = lifted_execution(controls, execution, fine.scheduler)
            ratios.add(replay(Controls.of(algorithm, fine), lifted).scale)
    assert 1 in ratios and min(ratios) < 1


def test_a_game_finds_a_failure_only_from_a_start_that_has_one():
    bands = rdvcert.load("ThreeBands")
    assert play(Controls.of(bands, parse_settings(bands, start="any")))
    assert not play(Controls.of(bands, parse_settings(bands)))
