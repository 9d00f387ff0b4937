"""`prove` never runs the Python verifier, so each acceptance and rejection here is Coq's own."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import product

import pytest

import rdvcert
from rdvcert.api.evidence import read
from rdvcert.certificate.sketch.types import Spent
from rdvcert.errors import InputError
from rdvcert.export.coq import prove
from rdvcert.export.coq.argument import number_term
from rdvcert.export.coq.kinds import coq_source
from rdvcert.export.coq.library import imports
from rdvcert.export.coq.rules import general_rules
from rdvcert.model.settings import Model
from rdvcert.spec.parser import parse
from tests.export.test_coq_bounds import assert_refused, proved
from tests.support import HOSTILE_SPEC, ROOT
from tests.theories.support import coq, coq_cache

__all__ = ["coq_cache"]
pytestmark = pytest.mark.usefixtures("coq_cache")
needs_coq = pytest.mark.needs("coqc")


def stored(name):
    (path,) = (ROOT / "out/examples").glob(f"{name}.*.none.json")
    return read(path.read_bytes())


REACH = stored("Reach-completions")
NEAR_HER2COLS = stored("Her2Cols-repairs-3-colors-within-1")
ONE_COLOR = "algorithm One\ncolors BLACK\n(*, *) -> ?\n"


@cache
def no_completion(spec, *schedulers, **settings):
    result = rdvcert.complete(parse(spec, "the sketch"), schedulers, jobs=1, **settings)
    assert result.result == "none"
    return read(*result.evidence)


@needs_coq
def test_no_completion_of_a_spec_with_distance_tests_is_a_theorem():
    assert proved(REACH) == (
        "forall pick : slots -> reply colors, is_pick Reach pick -> Fails (filled Reach pick) "
        "{| scheduled_by := memoryless Ssync; moving := NonRigid; starting := AnyColors; "
        "bound := None; faults := NoFaults; wanted := Gather; apart_by := None |}"
    )


@needs_coq
def test_no_smaller_repair_with_an_added_color_is_a_theorem():
    statement = proved(NEAR_HER2COLS)
    assert "is_pick Her2Cols pick -> changes_at_most Her2Cols 1 pick -> Fails" in statement
    assert "faults := Mobility" in statement
    # Only the user's 8 entries count as changes.
    rules = coq_source(NEAR_HER2COLS).rules
    assert (rules.count("written ("), rules.count("one_of (")) == (8, 10)


@needs_coq
def test_under_several_schedulers_each_pick_fails_under_one():
    first, second = proved(no_completion(ONE_COLOR, "fsync", "centralized")).split(" \\/ ")
    assert "memoryless Fsync" in first and "memoryless Centralized" in second


@needs_coq
def test_hostile_names_stay_text():
    sketch = HOSTILE_SPEC.replace("--, M2O", "?")
    claim = no_completion(sketch, "async", faults="crash", goal="terminate", start='黒"<i>')
    assert "starting := Colors Color_i Color_i" in proved(claim)


@needs_coq
def test_a_pick_is_the_protocol_of_the_spec_with_its_holes_filled(tmp_path):
    sketch = """colors BLACK, WHITE
        (BLACK, *) d > 2δ -> {}
        (*, WHITE) δ <= d < 2δ -> {}
        (WHITE, *) gathered -> BLACK, TERMINATE
        (*, *) -> --, d - δ/4"""
    claim = no_completion(f"algorithm Holes\n{sketch.format('?', '?')}", "ssync")
    whole = parse(f"algorithm Whole\n{sketch.format('WHITE, M2H', '--, M2O')}", "the spec")
    distances = [number_term(Fraction(halves, 2)) for halves in range(6)]
    agreements = (
        f"Goal decision (filled Holes pick) {me} {other} (Q2R {d}) =\n"
        f"     decision (tabulated BLACK rules) {me} {other} (Q2R {d}). Proof. agree. Qed."
        for me, other, d in product(whole.colors, whole.colors, distances)
    )
    lines = [
        imports(["Definitions", "Rendezvous", "Sketches"]),
        "From Coq Require Import Lra Rbase.",
        coq_source(claim).rules,
        general_rules(whole, whole.colors),
        """Definition pick s : reply colors :=
          match s with
          | rule_1 => (Some WHITE, Go (1 # 2) 0)
          | rule_2 => (None, Go 1 0)
          | _ => hd (None, Stop) (options (choices s))
          end.
        Goal is_pick Holes pick. Proof. intros []; simpl; auto 20. Qed.
        Ltac agree := simpl; repeat (destruct Rle_dec || destruct Rlt_dec);
          reflexivity || (exfalso; unfold Q2R in *; simpl in *; lra).""",
        *agreements,
    ]
    coq("\n".join(lines), tmp_path)


@needs_coq
def test_the_evidence_does_not_serve_a_question_that_a_completion_answers():
    assert rdvcert.complete(parse(ONE_COLOR, "the sketch"), "fsync", jobs=1).result == "found"
    genuine = no_completion(ONE_COLOR, "fsync", "centralized")
    fsync, _ = genuine.questions
    blocked = tuple(each._replace(question=0) for each in genuine.blocked)
    assert_refused(replace(genuine, questions=(fsync,), blocked=blocked))


def with_step(claim, number, step):
    steps = list(claim.steps)
    steps[number] = step
    return replace(claim, steps=tuple(steps))


@needs_coq
@pytest.mark.parametrize(
    "cases",
    [(0, 1, 2), (0, 1, 3, 2), (0, 1, 2, 4)],
    ids=["a missing case", "wrong options", "a case that rests on itself"],
)
def test_each_option_needs_an_earlier_fact_of_its_own(cases):
    (split,) = REACH.steps
    assert split.cases == (0, 1, 2, 3)
    assert_refused(with_step(REACH, 0, split._replace(cases=cases)))


@needs_coq
def test_the_last_fact_must_have_no_conditions():
    assert_refused(replace(NEAR_HER2COLS, steps=NEAR_HER2COLS.steps[:-1]))


@needs_coq
def test_an_execution_of_another_table_is_refused():
    first, second, *rest = REACH.blocked
    borrowed = second._replace(counterexample=first.counterexample)
    assert_refused(replace(REACH, blocked=(first, borrowed, *rest)))


@needs_coq
def test_a_blocked_table_needs_every_entry_that_its_execution_consults():
    assert_refused(replace(REACH, blocked=(REACH.blocked[0]._replace(chosen={}),), steps=()))


@needs_coq
@pytest.mark.parametrize("changes", [2, None])
def test_the_evidence_does_not_serve_more_changes(changes):
    assert_refused(replace(NEAR_HER2COLS, changes=changes))


@needs_coq
def test_an_entry_that_is_named_twice_is_one_change():
    steps = tuple(
        step._replace(changed=step.changed * 2) if isinstance(step, Spent) else step
        for step in NEAR_HER2COLS.steps
    )
    assert_refused(replace(NEAR_HER2COLS, changes=2, steps=steps))


@needs_coq
def test_an_entry_with_an_added_color_uses_up_no_change():
    free = next(n for n, slot in enumerate(NEAR_HER2COLS.space.slots) if not slot.counts)
    *earlier, last = NEAR_HER2COLS.steps
    # The step is not needed, so only its own flaw can be refused.
    assert_refused(replace(NEAR_HER2COLS, steps=(*earlier, Spent((free,), 0), last)))


def test_a_none_with_an_undecided_table_gets_no_theorem():
    with pytest.raises(InputError, match="not refuted: 1 of its tables is undecided"):
        prove(replace(REACH, undecided=({1: 0, 2: 0},)))


def test_a_none_of_the_published_model_gets_no_theorem():
    questions = tuple(replace(each, model=Model.PUBLISHED) for each in REACH.questions)
    with pytest.raises(InputError, match="about the published abstraction"):
        prove(replace(REACH, questions=questions))
