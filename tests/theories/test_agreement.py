"""The Coq and the Python model are written apart, and must have the very same steps."""

from itertools import product
from random import Random

import pytest

from rdvcert.export.coq.argument import question_term, script_term
from rdvcert.export.coq.kinds import coq_source
from rdvcert.export.coq.names import constructor
from rdvcert.export.coq.rules import general_rules
from rdvcert.model.schedulers import KNOWN_SCHEDULERS, SCHEDULERS
from rdvcert.model.settings import parse_settings
from rdvcert.model.system import System
from rdvcert.spec.parser import parse
from tests.theories.support import certificate, coq

pytestmark = [pytest.mark.needs("coqc"), pytest.mark.usefixtures("coq_cache")]

COLORS = ("BLACK", "WHITE")
HELPERS = """
From Rdvcert Require Import Schedules System Lasso Published Sound.
Section Helpers.
  Context {X : Type} (sys : system X).
  Definition steps x := flat_map (fun s => map (pair s) (successors sys s x)) (allowed sys).
  Definition equal (p q : script * (marks * X)) :=
    let '(s, (m, x)) := p in let '(s', (m', x')) := q in
    listed s [s'] && same sys x x' &&
    Bool.eqb (short m) (short m') && Bool.eqb (closing m) (closing m').
  Definition included l l' := forallb (fun p => existsb (equal p) l') l.
  Definition agree x final l :=
    Bool.eqb (gathered sys x) final && included (steps x) l && included l (steps x).
End Helpers.
Definition at_ (f : flag) (a b : sketch colors) := (f, (a, b)).
"""
GENERAL_HELPERS = """
From Rdvcert Require Import ThreeMoves Situations.
Definition in_ (n a b : nat) (l : life) (f : bool) (l' : life) (f' : bool) (x : state colors) :=
  ((n, (a, b)), (((l, f), (l', f')), x)).
"""
# It has every move, and may terminate while apart or while the other is under way.
BUSY = """algorithm Busy
colors BLACK, WHITE
(BLACK, BLACK) -> WHITE, M2H
(BLACK, WHITE) apart -> BLACK, M2O
(WHITE, BLACK) gathered -> WHITE, STAY
(WHITE, WHITE) apart -> BLACK, M2O
(*, *) -> BLACK, TERMINATE
"""


def state_term(state):
    robots = (
        f"(Sketch {constructor(r.phase.name)} {COLORS[r.color]} "
        f"{COLORS[r.next_color]} {constructor(r.pending)})"
        for r in (state.a, state.b)
    )
    return f"(at_ {constructor(state.flag)} {' '.join(robots)})"


def situation_term(state):
    memory = " ".join(map(str, (state.memory.state, *state.memory.rows)))
    statuses = (f"{constructor(r.life)} {str(r.faulty).lower()}" for r in (state.a, state.b))
    return f"(in_ {memory} {' '.join(statuses)} {state_term(state)})"


def agreement(system, in_coq, term, random, size):
    """A goal: both have as many starts, and the same steps from a sample of states."""

    def step_term(step):
        marks = " ".join(str(mark in step.marks).lower() for mark in ("short", "closing"))
        return f"({script_term(step.script)}, (Marks {marks}, {term(step.state)}))"

    states = reachable(system)
    checks = " && ".join(
        f"agree sys {term(state)} {str(system.is_final(state)).lower()} "
        f"[{'; '.join(map(step_term, system.steps(state)))}]"
        for state in random.sample(states, min(len(states), size))
    )
    return f"""
    Goal let sys := {in_coq} in
      (N.of_nat (length (initial sys)), {checks}) = ({len(set(system.initial()))}%N, true).
    Proof. vm_compute. reflexivity. Qed."""


def assert_proved(text, folder):
    assert "agreed" in coq(text + '\nGoal True. idtac "agreed". Abort.', folder)


def reachable(system):
    states = list(system.initial())
    seen = set(states)
    for state in states:
        for step in system.steps(state):
            if step.state not in seen:
                seen.add(step.state)
                states.append(step.state)
    return states


@pytest.mark.parametrize("model", ["sound", "published"])
def test_coq_and_python_compute_the_same_starts_and_steps(model, tmp_path):
    her = certificate("Her2Cols", "fsync")
    random, text = Random(0), coq_source(her).text + HELPERS
    for scheduler, moves in product(SCHEDULERS, ("rigid", "non-rigid")):
        settings = parse_settings(her.algorithm, scheduler, moves, "complete", model)
        in_coq = (
            f"system_of ({model} {constructor(moves)}) Her2Cols numbering "
            f"{constructor(scheduler)} Complete"
        )
        text += agreement(System.of(her.algorithm, settings), in_coq, state_term, random, 25)
    assert_proved(text, tmp_path)


def test_they_also_agree_on_memory_bounds_faults_and_termination(tmp_path):
    busy, random = parse(BUSY, "busy"), Random(0)
    text = coq_source(certificate(busy, "fsync")).text + HELPERS + GENERAL_HELPERS
    for scheduler, faults in product(KNOWN_SCHEDULERS.values(), ("crash", "mobility")):
        settings = parse_settings(
            busy,
            scheduler.name,
            random.choice(["rigid", "non-rigid"]),
            random.choice(["any", "same", "WHITE,BLACK", "complete"]),
            bound=random.choice([None, 1, 2]),
            faults=faults,
            goal=random.choice(["gather", "terminate"]),
        )
        in_coq = (
            "situation_system (algorithm_of BLACK rules) (stops_of rules) numbering "
            f"{question_term(settings, COLORS)} {len(scheduler.states)}"
        )
        text += agreement(System.of(busy, settings), in_coq, situation_term, random, 15)
    assert_proved(text, tmp_path)


def test_the_two_statements_agree_on_an_exported_algorithm(tmp_path):
    her = certificate("Her2Cols", "fsync")
    table = general_rules(her.algorithm, COLORS).replace("Definition rules", "Definition table")
    text = f"""{coq_source(her).text}
    From Rdvcert Require Import Rendezvous Agreement.
    {table}
    Goal forall s mv st, Gathers Her2Cols s mv st <->
      Solves (tabulated BLACK table) (Question (memoryless s) mv st None NoFaults Gather None).
    Proof. intros. now apply (gathers_iff_table_solves Her2Cols numbering). Qed.
    Goal same_rules Her2Cols numbering (fun _ _ => Otherwise (WHITE, Go 0 0)) = false.
    Proof. reflexivity. Qed."""
    assert_proved(text, tmp_path)
