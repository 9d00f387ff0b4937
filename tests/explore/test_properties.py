"""Seeded properties of random algorithms. Mutants are among them, since few others gather."""

from dataclasses import replace
from random import Random

import pytest

import rdvcert
from benchmarks.tables import algorithm_of, mutant, random_algorithm
from rdvcert.explore.checker import check
from rdvcert.explore.decision import decide_finitely, reachable
from rdvcert.explore.graph import label_of
from rdvcert.explore.limits import Limits
from rdvcert.explore.packed import Stepper, pack, unpack
from rdvcert.model.schedulers import SCHEDULERS
from rdvcert.model.settings import Model, Settings
from rdvcert.model.system import System
from rdvcert.spec.algorithm import Action, Moves, Observation, StartKind
from rdvcert.synthesis.refute.containment import contained

SEEDS = pytest.mark.parametrize("seed", range(60))
QUICK = Limits(budget=5000)


def case(seed):
    random = Random(seed)
    algorithm = mutant(random) if seed % 3 else random_algorithm(random, random.randint(1, 3))
    colors = len(algorithm.colors)
    starts = [*StartKind, (random.randrange(colors), random.randrange(colors))]
    choices = (list(SCHEDULERS.values()), list(Moves), starts, [Model.SOUND, Model.PUBLISHED])
    return algorithm, Settings(*map(random.choice, choices))


def gathers(algorithm, settings):
    return decide_finitely(System.of(algorithm, settings), Limits(budget=0)).verdict == "gathers"


@SEEDS
def test_every_certificate_verifies_and_is_the_same_each_time(seed):
    result = check(*case(seed), QUICK)
    assert rdvcert.verify(result.data).valid
    assert check(*case(seed), QUICK).data == result.data


@pytest.mark.slow
@SEEDS
def test_renaming_colors_changes_no_verdict(seed):
    algorithm, settings = case(seed)
    new = Random(seed).sample(range(len(algorithm.colors)), len(algorithm.colors))
    table = {
        Observation(new[seen.me], new[seen.other], seen.gathered): Action(new[color], move)
        for seen, (color, move) in algorithm.table.items()
    }
    start = settings.start
    if isinstance(start, tuple):
        start = (new[start[0]], new[start[1]])
    renamed = check(algorithm_of(table, len(new)), replace(settings, start=start), QUICK)
    assert renamed.certificate.verdict == check(algorithm, settings, QUICK).certificate.verdict


@pytest.mark.slow
@SEEDS
def test_what_gathers_under_a_scheduler_gathers_under_those_it_contains(seed):
    algorithm, settings = case(seed)
    passed = {s for s in SCHEDULERS.values() if gathers(algorithm, replace(settings, scheduler=s))}
    assert all(passed.issuperset(contained(scheduler)) for scheduler in passed)


@SEEDS
def test_packed_steps_are_the_models_steps(seed):
    system = System.of(*case(seed))
    stepper, codes = Stepper(system), reachable(system, 10**6).nodes
    for code in Random(seed).sample(codes, min(len(codes), 200)):
        assert set(stepper.successors(code)) == {
            (pack(step.state), label_of(step.script, step.marks))
            for step in system.steps(unpack(code))
            if not step.state.gathered
        }


def lies_on_a_fair_cycle(system, state):
    seen = todo = {(state, frozenset())}
    while todo:
        todo = {
            (step.state, actors | step.script.actors)
            for here, actors in todo
            for step in system.steps(here)
            if not step.state.gathered
        } - seen
        seen = seen | todo
    return (state, frozenset({0, 1})) in seen


def test_no_fair_cycle_is_nearer_than_the_lassos():
    random, stems = Random(0), 0
    while stems < 15:
        algorithm = random_algorithm(random, 2)
        scheduler = SCHEDULERS[random.choice(["ssync", "async-cm-atomic", "async-lc-strict"])]
        settings = Settings(scheduler, start=(0, 0), model=Model.PUBLISHED)
        certificate = check(algorithm, settings, QUICK).certificate
        if certificate.verdict == "fails" and certificate.evidence.lasso.stem:
            stems += 1
            system = System.of(algorithm, settings)
            layer = set(system.initial())
            for _ in certificate.evidence.lasso.stem:
                assert not any(lies_on_a_fair_cycle(system, state) for state in layer)
                layer = {step.state for state in layer for step in system.steps(state)}
