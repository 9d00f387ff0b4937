from random import Random

import pytest

from rdvcert.certificate.counterexample.verifier import verify_counterexample
from rdvcert.certificate.exhaustion.types import renamed
from rdvcert.model.schedulers import KNOWN_SCHEDULERS, SCHEDULERS, Scheduler
from rdvcert.spec.algorithm import Lights
from rdvcert.spec.loading import load_bundled
from rdvcert.spec.parser import parse
from rdvcert.spec.printer import spec_text
from rdvcert.synthesis.certify.cover import find_cover
from rdvcert.synthesis.certify.lifting import lifted
from rdvcert.synthesis.certify.tidy import tidy_rules
from rdvcert.synthesis.encoding import Encoding
from rdvcert.synthesis.propose.proposer import NoTable, Proposer
from rdvcert.synthesis.question import parse_question
from rdvcert.synthesis.refute.containment import cheap_first, contained
from rdvcert.synthesis.refute.cores import smallest_core
from rdvcert.synthesis.refute.judge import Judge
from rdvcert.synthesis.refute.reality import decide_cheaply
from rdvcert.synthesis.refute.steps import Steps
from rdvcert.synthesis.refute.symmetry import twin_states
from tests.synthesis.brute_force import passes

SPACES = [
    *((lights.value, class_l, {}) for lights in Lights for class_l in (False, True)),
    ("external", True, {"keep": True}),
    ("external", False, {"keep": True, "goal": "terminate"}),
    ("full", False, {"goal": "terminate"}),
]


def encoding_of(*arguments, **settings):
    asked = parse_question(*arguments, **settings)
    return Encoding(asked.space, asked.settings)


def table_of(encoding, rules):
    return encoding.space.table(encoding.decode(rules))


def mutants(encoding, name, count):
    """A bundled algorithm, then copies with a rule or two changed: the near misses."""
    known, random = load_bundled(name).table, Random(0)
    own = [
        next((r for r in rules if table_of(encoding, [r]).items() <= known.items()), rules[0])
        for rules in encoding.choices
    ]
    yield own
    for _ in range(count):
        table = list(own)
        for cell in random.sample(range(len(own)), random.choice((1, 2))):
            table[cell] = random.choice(encoding.choices[cell])
        yield table


def judge_mutants(encoding, name, count):
    judge, random, colors = Judge(encoding), Random(1), encoding.colors
    for table in mutants(encoding, name, count):
        finding = judge.judge(table)
        other = [
            rule if rule in finding.rules else random.choice(rules)
            for rule, rules in zip(table, encoding.choices, strict=True)
        ]
        for each in (table, other):
            assert passes(colors, table_of(encoding, each), encoding.settings) == finding.gathers
        if not finding.gathers:
            system = encoding.system(finding.rules)
            cheap, decision = decide_cheaply(system)
            verdict, evidence = decision.verdict, decision.evidence
            if verdict != "gathers":
                found = evidence if cheap is system else lifted(system, evidence)
                assert verify_counterexample(system, found) == verdict


@pytest.mark.slow
@pytest.mark.parametrize("scheduler", SCHEDULERS)
@pytest.mark.parametrize("settings", [{}, {"start": "complete"}, {"model": "published"}], ids=str)
def test_a_finding_settles_every_table_that_contains_it(scheduler, settings):
    judge_mutants(encoding_of("full", 3, scheduler=scheduler, **settings), "Regular3", 8)


@pytest.mark.slow
@pytest.mark.parametrize(
    "scheduler", ["round-robin", "rsynch", "ssync", "async-lc-atomic", "async", "async-safe"]
)
@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("Her2Cols", {"bound": 1}),
        ("Her2Cols", {"bound": 2, "faults": "crash"}),
        ("Mobility3", {"faults": "mobility"}),
        ("Terminate2", {"goal": "terminate"}),
        ("Terminate2", {"goal": "terminate", "faults": "mobility", "start": "complete"}),
    ],
    ids=str,
)
def test_the_shortcuts_hold_with_turns_bounds_faults_and_termination(scheduler, name, settings):
    colors = len(load_bundled(name).colors)
    judge_mutants(encoding_of("full", colors, scheduler=scheduler, **settings), name, 6)


def test_a_mirror_image_swaps_whose_turn_it_is():
    assert twin_states(SCHEDULERS["ssync"]) == {0: 0}
    rsynch = KNOWN_SCHEDULERS["rsynch"]
    assert twin_states(rsynch) == {0: 0, 1: 2, 2: 1}
    a, b = KNOWN_SCHEDULERS["centralized"].scripts
    assert twin_states(Scheduler("A begins", ({a: 1}, {b: 0}))) is None


def test_under_a_bound_two_looks_do_not_stand_for_a_joint_one():
    def ladder(scheduler, **more):
        settings = parse_question("full", 1, scheduler=scheduler, **more).settings
        return [each.scheduler.name for each in cheap_first(settings)]

    assert ladder("async", faults="crash") == ["ssync", "async-cm-atomic", "async"]
    assert ladder("async", bound=1) == ["async-cm-atomic", "async"]
    assert ladder("async-lc-atomic", bound=1) == ["ssync", "async-lc-atomic"]


def test_a_core_has_no_rule_to_spare():
    encoding = encoding_of("full", 3, moves="rigid")
    steps, cores = Steps(encoding, encoding.settings), 0
    for table in mutants(encoding, "Vig3Cols", 20):
        if core := smallest_core(steps.graph(table), steps.roots, steps.conditions[0]):
            cores += 1
            for dropped in (None, *core):
                rules = [table[cell] for cell in core if cell != dropped]
                lasso = not passes(3, table_of(encoding, rules), encoding.settings)
                assert lasso == (dropped is None)
    assert cores > 5


@pytest.mark.parametrize(("lights", "class_l", "more"), SPACES, ids=str)
def test_renaming_numbers_is_renaming_rules(lights, class_l, more):
    encoding, random = encoding_of(lights, 4, class_l, start="RED", **more), Random(2)
    table = tuple(map(random.choice, encoding.choices))
    orbit = encoding.orbit(table)
    assert len(orbit) == 6
    for image, renaming in orbit.items():
        assert renaming[2] == 2
        assert encoding.decode(image) == renamed(encoding.decode(table), renaming)


@pytest.mark.parametrize("start", ["any", "WHITE", "BLACK,RED"])
@pytest.mark.parametrize(("lights", "colors"), [("external", 4), ("full", 2)])
def test_the_solver_proposes_some_renaming_of_every_table(lights, colors, start):
    encoding = encoding_of(lights, colors, True, start=start if colors > 2 else "any")
    proposer, seen = Proposer(encoding), set()
    stays = (encoding.rules[0][1].move,) * len(encoding.choices)
    while (table := proposer.propose(stays)) is not NoTable.EXHAUSTED:
        if table is not NoTable.NOT_YET:
            proposer.block(table)
            seen.update(encoding.orbit(tuple(table)))
    assert len(seen) == colors ** len(encoding.choices)


def test_there_is_no_cover_if_a_table_is_left():
    encoding = encoding_of("external", 1, True)
    assert len(find_cover(encoding, [(0,), (1,), (2,)], lambda: None).splits) == 1
    with pytest.raises(AssertionError, match="do not cover"):
        find_cover(encoding, [(0,), (2,)], lambda: None)


@pytest.mark.parametrize(("lights", "class_l", "more"), SPACES, ids=str)
def test_tidy_rules_give_the_same_table_and_all_of_them_apply(lights, class_l, more):
    random = Random(3)
    for _ in range(40):
        encoding = encoding_of(lights, random.randint(1, 4), class_l, **more)
        space, share = encoding.space, random.choice((0.3, 1))
        # With few actions to choose from, there is much to merge.
        rules = [
            random.choice(each[:4] + each[-1:])
            for each in encoding.choices
            if random.random() < share
        ]
        tidy = tidy_rules(space, encoding.decode(rules))
        algorithm = parse(spec_text("Tidy", space.colors, tidy, lights=space.lights))
        assert table_of(encoding, rules).items() <= algorithm.table.items()
        assert not algorithm.warnings
        for choices in encoding.choices:
            assert any(table_of(encoding, [r]).items() <= algorithm.table.items() for r in choices)


def test_containment_is_a_strict_order_with_async_safe_on_top():
    assert len(contained(SCHEDULERS["async-safe"])) == len(SCHEDULERS) - 1
    assert SCHEDULERS["fsync"] not in contained(SCHEDULERS["async-lc-strict"])
    for scheduler in SCHEDULERS.values():
        below = contained(scheduler)
        assert scheduler not in below
        for place, other in enumerate(below):
            assert set(contained(other)) <= set(below[:place])
