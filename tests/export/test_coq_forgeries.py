"""`prove` never runs the Python verifier, so each rejection here is Coq's own."""

from dataclasses import replace
from fractions import Fraction

import pytest

from rdvcert.certificate.claims import Verdict
from rdvcert.certificate.counterexample.types import Counterexample, Execution
from rdvcert.certificate.ranking.types import Proof, Ranking
from rdvcert.certificate.rejection import Rejected
from rdvcert.export.coq import prove, prover
from rdvcert.model.abstraction import Mark
from rdvcert.model.robots import Body, Choice
from rdvcert.model.schedulers import SCHEDULERS, SCRIPTS, Event
from rdvcert.model.settings import Model
from rdvcert.spec.algorithm import Moves, StartKind
from rdvcert.spec.loading import load
from tests.theories.support import DATA, certificate, coq_cache

__all__ = ["coq_cache"]
pytestmark = [pytest.mark.needs("coqc"), pytest.mark.usefixtures("coq_cache")]

BY_THE_CHECKER = "the checker finds the evidence wanting"


def assert_refused(forged, reason=BY_THE_CHECKER):
    with pytest.raises(Rejected, match=reason) as refusal:
        prove(forged)
    assert refusal.value.obligation == "coq"


def claiming(genuine, **settings):
    return replace(genuine, settings=replace(genuine.settings, **settings))


def altered(genuine, part, **changes):
    forged = replace(getattr(genuine.evidence, part), **changes)
    return replace(genuine, evidence=replace(genuine.evidence, **{part: forged}))


def with_ranking(index, **changes):
    genuine = certificate("Her2Cols")
    rankings = list(genuine.evidence.rankings)
    size = len(genuine.evidence.states)
    rankings[index] = replace(rankings[index], **{k: (v,) * size for k, v in changes.items()})
    return replace(genuine, evidence=replace(genuine.evidence, rankings=tuple(rankings)))


def by_hand(spec, scheduler, positions, stem, cycle, delta=1):
    """A refutation whose steps are (events, A's position, B's position). Looks see color 0."""

    def choices(steps):
        return tuple(
            Choice(SCRIPTS[events], (0,) * events.count("L"), (Fraction(a), Fraction(b)))
            for events, a, b in steps
        )

    start = tuple(Body(Event.LOOK, 0, 0, *[Fraction(x)] * 3) for x in positions)
    execution = Execution(Fraction(delta), start, choices(stem), choices(cycle))
    evidence = Counterexample(certificate("NoMove").evidence.lasso, execution)
    return replace(certificate(spec, scheduler), verdict=Verdict.FAILS, evidence=evidence)


@pytest.mark.parametrize("missing", [0, -1], ids=["initial", "successor"])
def test_a_proof_must_list_every_reachable_state(missing):
    genuine = certificate("Her2Cols")
    proof = genuine.evidence

    def cut(items):
        return items[1:] if missing == 0 else items[:-1]

    rankings = tuple(Ranking(r.avoids, cut(r.ranks), cut(r.helpful)) for r in proof.rankings)
    assert_refused(replace(genuine, evidence=Proof(cut(proof.states), rankings)))


@pytest.mark.parametrize("index", [0, 1], ids=["short", "closing"])
@pytest.mark.parametrize("flattened", ["ranks", "helpful"])
def test_both_rankings_must_descend(index, flattened):
    assert_refused(with_ranking(index, **{flattened: 0}))


def test_a_rank_cannot_be_negative():
    assert_refused(with_ranking(0, ranks=-1), "Cannot interpret this number")


def test_a_proof_does_not_carry_over_to_another_algorithm():
    assert_refused(replace(certificate("Her2Cols"), algorithm=load("Vig2Cols")))


def test_a_proof_does_not_carry_over_to_a_stronger_claim():
    rigid = certificate(DATA / "cut-short.rdv", "async-cm-atomic", moves="rigid")
    assert rigid.verdict is Verdict.GATHERS
    assert_refused(claiming(rigid, moves=Moves.NON_RIGID))
    assert_refused(claiming(certificate("Her2Cols"), scheduler=SCHEDULERS["async-regular"]))
    assert_refused(claiming(certificate("Her2Cols"), start=StartKind.COMPLETE))


def test_evidence_of_one_kind_proves_no_verdict_of_another():
    passed = certificate(DATA / "transit.rdv", "async-lc-strict", model="published")
    fails = certificate("Vig2Cols")
    for forged in (
        claiming(passed, model=Model.SOUND),
        replace(certificate("Her2Cols"), verdict=Verdict.FAILS),
        replace(fails, verdict=Verdict.GATHERS),
        replace(fails, evidence=replace(fails.evidence, execution=None)),
    ):
        assert_refused(forged, "Unable to (unify|find an instance)")


def test_a_lasso_must_be_a_fair_closed_run_from_a_start():
    genuine = certificate("NoMove", "centralized", model="published")
    lasso = genuine.evidence.lasso
    lonely = tuple(arrow for arrow in lasso.cycle if arrow.script.actors == {0})
    assert_refused(altered(genuine, "lasso", cycle=lonely))
    assert_refused(altered(genuine, "lasso", avoids=Mark.SHORT))
    assert_refused(claiming(genuine, scheduler=SCHEDULERS["fsync"]))
    genuine = certificate("Vig2Cols", model="published", start="BLACK")
    assert_refused(altered(genuine, "lasso", cycle=genuine.evidence.lasso.cycle[:-1]))
    assert_refused(claiming(genuine, start=(1, 1)))


def test_a_lasso_must_avoid_the_mark_that_it_names():
    genuine = replace(certificate("ToHalf", "centralized"), verdict=Verdict.UNDECIDED)
    assert_refused(altered(genuine, "lasso", avoids=Mark.CLOSING))


HALVING = [("A:LCBE", 4, 8), ("B:LCBE", 4, 6)]
CUT = [("A:LCBE", 0, 8)]


def test_an_execution_written_by_hand_is_accepted():
    theorem = prove(by_hand("ToHalf", "centralized", (-2, 8), CUT, HALVING, delta=2))
    assert theorem.statement == "~ Gathers ToHalf Centralized NonRigid AnyColors"


@pytest.mark.parametrize(
    "forgery",
    [
        pytest.param(("ToHalf", (-2, 8), CUT, HALVING, 3), id="stops-before-delta"),
        pytest.param(("ToHalf", (-2, 8), CUT, HALVING, 0), id="delta-is-zero"),
        pytest.param(("ToHalf", (2, 8), CUT, HALVING, 1), id="goes-backward"),
        pytest.param(("ToHalf", (0, 8), [], HALVING[:1], 1), id="unfair"),
        pytest.param(("ToHalf", (0, 8), [], [], 1), id="no-cycle"),
        pytest.param(("ToOther", (0, 8), [], HALVING, 1), id="cut-short-in-the-cycle"),
        pytest.param(("NoMove", (0, 0), [], [("A:LCBE", 0, 0), ("B:LCBE", 0, 0)], 1), id="met"),
        pytest.param(("ToOther", (0, 8), [], [("A:L B:L A:CBE B:CBE", 8, 0)], 1), id="no-script"),
    ],
)
def test_an_execution_must_obey_the_definitions(forgery):
    spec, *execution = forgery
    assert_refused(by_hand(spec, "centralized", *execution))


def test_a_refutation_does_not_carry_over_to_a_weaker_adversary():
    cut_short = certificate(DATA / "cut-short.rdv", "async-cm-atomic")
    assert_refused(claiming(cut_short, moves=Moves.RIGID))
    regular = certificate("Her2Cols", "async-regular")
    assert_refused(claiming(regular, scheduler=SCHEDULERS["async"]))
    assert_refused(claiming(certificate("Vig2Cols", moves="rigid", start="BLACK"), start=(1, 1)))


def test_a_cycle_must_close():
    genuine = certificate("Vig2Cols")
    assert_refused(altered(genuine, "execution", cycle=genuine.evidence.execution.cycle[:-1]))


def test_a_color_must_exist():
    genuine = certificate("Vig2Cols")
    a, b = genuine.evidence.execution.start
    forged = altered(genuine, "execution", start=(a._replace(color=7), b))
    assert_refused(forged, "no_such_color was not found")


def test_a_theorem_that_rests_on_another_axiom_is_rejected(monkeypatch):
    genuine = certificate("NoMove")
    source = prover.coq_source(genuine)
    text = source.text.replace("vm_compute. reflexivity.", "case cheat.").replace(
        "Inductive colors", "Axiom cheat : False.\nInductive colors"
    )
    monkeypatch.setattr(prover, "coq_source", lambda _: replace(source, text=text))
    with pytest.raises(Rejected, match="NoMove_fails rests on cheat"):
        prove(genuine)
