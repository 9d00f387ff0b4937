"""Each kind of damage is rejected, under the name of the obligation that it breaks."""

import pytest

import rdvcert
from tests.support import DATA, document, verify_document


def broken(certificate):
    outcome = verify_document(certificate)
    assert not outcome.valid and not outcome
    return f"{outcome.obligation}: {outcome.detail}"


@pytest.fixture
def proof():
    return document("Her2Cols", "async-cm-atomic")


@pytest.fixture
def lasso():
    return document("Vig2Cols", model="published")


@pytest.fixture
def refutation():
    """Its stem cuts moves short."""
    return document(DATA / "cut-short.rdv", "async-cm-atomic")


def test_dropping_any_state_is_rejected(proof):
    evidence = proof["evidence"]
    for index, state in enumerate(evidence["states"]):

        def without(values, index=index):
            return values[:index] + values[index + 1 :]

        rankings = [
            {**each, "ranks": without(each["ranks"]), "helpful": without(each["helpful"])}
            for each in evidence["rankings"]
        ]
        less = {"states": without(evidence["states"]), "rankings": rankings}
        message = broken({**proof, "evidence": less})
        assert message.startswith(("initial", "closure")) and state in message


@pytest.mark.parametrize("which", [0, 1])
def test_a_changed_rank_is_rejected(proof, which):
    ranks = proof["evidence"]["rankings"][which]["ranks"]
    index = ranks.index(max(ranks))
    ranks[index] = 0
    message = broken(proof)
    assert message.startswith("descent") and proof["evidence"]["states"][index] in message


@pytest.mark.parametrize("which", [0, 1])
def test_a_changed_helpful_robot_is_rejected(proof, which):
    ranking = proof["evidence"]["rankings"][which]
    ranking["helpful"] = ranking["helpful"].translate(str.maketrans("AB", "BA"))
    assert "though helpful robot" in broken(proof)


def test_the_helpful_robot_may_not_change_within_a_rank(proof):
    ranking = proof["evidence"]["rankings"][0]
    states = proof["evidence"]["states"]
    ranking["ranks"] = [0] * len(states)
    ranking["helpful"] = "B" + "A" * (len(states) - 1)
    assert "the helpful robot changes" in broken(proof)


def test_rankings_must_be_whole_natural_and_both_there(proof):
    evidence = proof["evidence"]
    short, closing = evidence["rankings"]
    for rankings in (
        [],
        [short],
        [short, short],
        [short, {**closing, "ranks": closing["ranks"][:-1]}],
        [short, {**closing, "ranks": [rank - 1 for rank in closing["ranks"]]}],
    ):
        damaged = {**proof, "evidence": {**evidence, "rankings": rankings}}
        assert broken(damaged).startswith("rankings")


@pytest.mark.parametrize("extra", ["APART L0 L0", "APART L0 L9"])
def test_a_repeated_or_foreign_state_is_rejected(proof, extra):
    proof["evidence"]["states"].insert(0, extra)
    for ranking in proof["evidence"]["rankings"]:
        ranking["ranks"].insert(0, 0)
        ranking["helpful"] = "A" + ranking["helpful"]
    assert broken(proof).startswith("states")


def test_a_swapped_spec_is_rejected(proof, lasso, refutation):
    assert broken({**proof, "spec": lasso["spec"]})
    assert broken({**lasso, "spec": proof["spec"]})
    assert broken({**refutation, "spec": proof["spec"]})


@pytest.mark.parametrize(
    "change",
    [
        {"scheduler": "async"},
        {"model": "published"},
        {"start": "complete"},
        {"verdict": "fails"},
        {"verdict": "undecided"},
    ],
)
def test_a_proof_shows_no_other_claim(proof, change):
    proof["claim"].update(change)
    assert broken(proof)


def test_a_rigid_proof_does_not_cover_non_rigid_moves():
    certificate = document("Vig2Cols", moves="rigid", start="WHITE")
    certificate["claim"]["moves"] = "non-rigid"
    assert broken(certificate).startswith("closure")


@pytest.mark.parametrize(
    "change",
    [{"scheduler": "ssync"}, {"moves": "rigid"}, {"start": "WHITE"}, {"verdict": "gathers"}],
)
def test_a_refutation_shows_no_other_claim(refutation, change):
    refutation["claim"].update(change)
    assert broken(refutation)


def test_a_sound_lasso_alone_does_not_refute(refutation):
    refutation["evidence"]["execution"] = None
    assert broken(refutation).startswith("verdict")


def test_an_unfair_cycle_is_rejected():
    certificate = document("NoMove", "centralized", model="published")
    cycle = certificate["evidence"]["lasso"]["cycle"]
    cycle[:] = [arrow for arrow in cycle if arrow["events"] == "A:LCBE"]
    assert broken(certificate).startswith("fairness: robot B")
    cycle.clear()
    assert broken(certificate).startswith("fairness")


def test_a_broken_cycle_is_rejected(lasso):
    cycle = lasso["evidence"]["lasso"]["cycle"]
    cycle.pop()
    assert broken(lasso).startswith("cycle")
    cycle.pop(2)
    assert broken(lasso).startswith("step")


def test_a_lasso_through_a_gathered_state_is_rejected():
    certificate = document("NoMove", "centralized", model="published")
    lasso = certificate["evidence"]["lasso"]
    lasso["start"] = "SAME L0 L0"
    for arrow in lasso["cycle"]:
        arrow["state"] = "SAME L0 L0"
    assert broken(certificate) == "not gathered: state SAME L0 L0 is gathered"


def test_a_cycle_of_short_steps_is_no_lasso():
    certificate = document("ToOther", "centralized")
    cycle = [{"events": f"{robot}:LCBE", "state": "APART L0 L0"} for robot in "AB"]
    lasso = {"avoids": "short", "start": "APART L0 L0", "stem": [], "cycle": cycle}
    certificate["claim"]["verdict"] = "undecided"
    for avoids in ("short", "closing", None):
        certificate["evidence"] = {"lasso": {**lasso, "avoids": avoids}, "execution": None}
        assert broken(certificate).startswith("avoidance")


def test_moving_any_position_is_rejected(refutation):
    execution = refutation["evidence"]["execution"]
    for choice in execution["stem"] + execution["cycle"]:
        for robot, position in enumerate(choice["positions"]):
            choice["positions"][robot] = "5/7"
            assert broken(refutation).startswith("real")
            choice["positions"][robot] = position
    assert verify_document(refutation).valid


def test_a_robot_that_goes_backward_is_rejected():
    certificate = document("ToHalf", "centralized")
    first = certificate["evidence"]["execution"]["cycle"][0]
    assert first["positions"] == ["1/2", "1"]
    first["positions"][0] = "-1/2"
    assert "backward" in broken(certificate)


def test_a_mover_is_never_seen_behind_an_earlier_sighting():
    certificate = document("ToOther")
    events = [("A:L", "0"), ("A:C", "0"), ("A:B", "0"), ("B:L", "1/2"), ("A:E", "1/4")]
    certificate["evidence"]["execution"]["stem"] = [
        {"events": name, "sees": [0] * name.count("L"), "positions": [a, "1"]} for name, a in events
    ]
    assert "step 5: A is at 1/2 with target 1, so it would go backward" in broken(certificate)


def test_a_stop_before_delta_is_rejected(refutation):
    refutation["evidence"]["execution"]["delta"] = "1/3"
    assert "before it has covered δ = 1/3" in broken(refutation)
    refutation["evidence"]["execution"]["delta"] = "0"
    assert "δ must be positive" in broken(refutation)


def test_a_real_cycle_that_does_not_close_is_rejected(refutation):
    refutation["evidence"]["execution"]["cycle"].pop()
    assert "does not close" in broken(refutation)


def real_cycle(certificate, start, *steps):
    execution = certificate["evidence"]["execution"]
    for body, position in zip(execution["start"], start, strict=True):
        body["position"] = body["target"] = position
    execution["delta"] = "1/100"
    execution["cycle"] = [{"events": e, "sees": [0], "positions": at} for e, at in steps]
    return certificate


def test_a_real_cycle_must_be_whole_fair_and_apart():
    def damaged(*cycle):
        return broken(real_cycle(document("ToHalf", "centralized"), *cycle))

    assert "cuts a move short" in damaged(["0", "1"], ("A:LCBE", ["1/4", "1"]))
    assert "B never acts" in damaged(["0", "1"], ("A:LCBE", ["1/2", "1"]))
    assert "never apart" in damaged(["0", "0"], ("A:LCBE", ["0", "0"]), ("B:LCBE", ["0", "0"]))


def test_robots_that_meet_are_no_copy_at_scale_zero():
    certificate = document("ToHalf", "ssync")
    real_cycle(certificate, ["0", "1"], ("A:L B:L A:CBE B:CBE", ["1/2", "1/2"]))
    certificate["evidence"]["execution"]["cycle"][0]["sees"] = [0, 0]
    assert "does not close" in broken(certificate)


def test_a_color_that_is_not_shown_cannot_be_seen(refutation):
    first = refutation["evidence"]["execution"]["stem"][0]
    first["sees"] = [1 - first["sees"][0]]
    assert "cannot be seen" in broken(refutation)


def test_a_simple_start_has_no_target(refutation):
    refutation["evidence"]["execution"]["start"][0]["target"] = "3"
    assert broken(refutation).startswith("real start")


def test_the_lasso_must_be_that_of_the_execution():
    certificate = document("NoMove", "centralized")
    certificate["evidence"]["lasso"]["cycle"].reverse()
    assert broken(certificate).startswith("agreement")


def test_verify_takes_a_result_its_bytes_or_its_file(tmp_path):
    result = rdvcert.check("Her2Cols")
    result.save(tmp_path / "c.json")
    outcomes = {rdvcert.verify(each) for each in (result, result.certificate, tmp_path / "c.json")}
    (outcome,) = outcomes
    assert (outcome.valid, outcome.algorithm, outcome.verdict) == (True, "Her2Cols", "gathers")
