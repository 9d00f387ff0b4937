"""Files that releases exported compile, unedited, against today's library."""

import pytest

from tests.theories.support import DATA, coq, coq_cache

__all__ = ["coq_cache"]
pytestmark = pytest.mark.usefixtures("coq_cache")

RELEASED = DATA / "released-coq"
USUAL = "NonRigid AnyColors"

STATEMENTS = {
    # Of the first release.
    "Gathering": f"Gathers ToHalf Fsync {USUAL}",
    "Failing": f"~ Gathers ToHalf Centralized {USUAL}",
    "Undecided": f"~ SoundAbstractionPasses ToHalf numbering Centralized {USUAL}",
    "PublishedGathering": f"PublishedAbstractionPasses ToHalf numbering Fsync {USUAL}",
    "PublishedFailing": f"~ PublishedAbstractionPasses ToHalf numbering Centralized {USUAL}",
    "1.1.0/Gathering": f"Gathers Vig2Cols Ssync {USUAL}",
    "1.1.0/Failing": f"~ Gathers Vig2Cols Async {USUAL}",
    "1.1.0/FailingCutShort": f"~ Gathers CutShort AsyncCmAtomic {USUAL}",
    "1.1.0/FailingFromMidCycle": "~ Gathers Vig3Cols AsyncSafe NonRigid Complete",
    "1.1.0/Undecided": f"~ SoundAbstractionPasses ToHalf numbering Centralized {USUAL}",
    "1.1.0/PublishedGathering": f"PublishedAbstractionPasses ToHalf numbering Fsync {USUAL}",
    "1.1.0/PublishedFailing": f"~ PublishedAbstractionPasses ToHalf numbering Centralized {USUAL}",
    "1.1.0/SolvingByRankings": "Solves ToOther {| scheduled_by := RoundRobin;",
    "1.1.0/SolvingByZones": "Solves Gap {| scheduled_by := memoryless Fsync;",
    "1.1.0/FailingByWitness": "Fails ToHalf {| scheduled_by := RoundRobin;",
    "1.1.0/FailingWithLaps": "Fails Probe {| scheduled_by := memoryless Fsync;",
    "1.1.0/BoundByExhaustion": "forall pr : protocol, AtMostColors 2 pr -> ExternalAlwaysSet pr",
    "1.1.0/BoundByAdversary": "forall pr : protocol, Internal pr -> Blind any_fraction pr",
}


def test_no_released_file_is_left_out():
    assert {RELEASED / f"{file}.v" for file in STATEMENTS} == set(RELEASED.rglob("*.v"))


@pytest.mark.needs("coqc")
@pytest.mark.parametrize("file", STATEMENTS)
def test_a_released_file_still_compiles(file, tmp_path):
    printed = coq((RELEASED / f"{file}.v").read_text(), tmp_path)
    assert f": {STATEMENTS[file]}" in " ".join(printed.split())
