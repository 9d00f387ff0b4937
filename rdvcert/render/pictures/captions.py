"""The caption of a state graph: what it holds, what its rows mean, and what was folded."""

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.certificate.frames.types import FramesProof
from rdvcert.certificate.zones.types import ZoneProof
from rdvcert.model.abstraction import Mark
from rdvcert.model.settings import Model
from rdvcert.render.claims import counted, open_states
from rdvcert.render.pictures.folding import Folding
from rdvcert.render.pictures.space import Space

_NOT_FAR = " if no robot aims further than δ"


def states_caption(certificate: Certificate, folding: Folding, dashed: bool) -> str:
    evidence, space = certificate.evidence, folding.space
    boxes = counted(len(folding.members), "box")
    if isinstance(evidence, Counterexample) and evidence.lasso is None:
        held = (
            f"Not the whole graph, but {counted(len(space.states), 'state')} of real robots, in "
            f"{boxes}: those of the execution up to the end of its first lap, and those that one "
            "other step leads to if no move is cut short."
        )
    else:
        goal = ", and those that are," if space.open_states < len(space.states) else ","
        states = open_states(space.open_states, space.noun, certificate.settings)
        held = f"The {states}{goal} in {boxes}."
    if isinstance(evidence, ZoneProof):
        point = _heights(len(evidence.zones), folding, dashed, _NOT_FAR)
    elif isinstance(evidence, FramesProof):
        zones = sum(len(part.zones) for part in evidence.parts.values())
        point = _heights(zones, folding, dashed, "" if certificate.settings.rigid else _NOT_FAR)
        if len(evidence.parts) > 1:
            held += f" They are those of all {len(evidence.parts)} stances of the robots' frames."
    else:
        point = _ranks(folding, dashed) if space.ranks else _lasso(space)
    folded = f"Folded: {'; '.join(folding.notes)}." if folding.notes else "Nothing is folded."
    if not folding.phases:
        folded += " Steps within a box are left out."
    if space.ranks and certificate.settings.model is Model.PUBLISHED:
        folded += " The published abstraction is unsound: real robots may still fail."
    return f"{held} {point} {folded}"


def _lasso(space: Space) -> str:
    stem = f"a stem of {counted(len(space.stem) - 1, 'step')} and " if space.stem[1:] else ""
    cycle = counted(len(space.cycle) - 1, "step")
    return f"The lasso, {stem}a fair cycle of {cycle}, never reaches the goal."


def _order(folding: Folding, dashed: bool) -> str:
    space, arrow = folding.space, "solid arrow" if dashed else "arrow"
    lowest, onward = folding.lowest(space.ranks), folding.successors(Mark.SHORT)
    if any(lowest[a] < lowest[b] for a in onward for b in onward[a]):
        several = f"{space.noun}s of several {space.rank_word}s"
        return f"; no {arrow} leads up, except where a box holds {several}."
    return f", and no {arrow} leads up."


def _ranks(folding: Folding, dashed: bool) -> str:
    text = "Boxes stand at the least rank of their states in the proof's first ranking"
    text += _order(folding, dashed)
    return text + (" The second ranking covers executions with dashed ones." if dashed else "")


def _heights(zones: int, folding: Folding, dashed: bool, proviso: str) -> str:
    return (
        f"Each node has one of {counted(zones, 'zone')}, which bound the robots' "
        "positions and targets. Its height is the most components that can follow it"
        f"{proviso}. Boxes stand at the least height of their nodes"
        f"{_order(folding, dashed)} "
        "The proof's ranking shows that no fair execution goes round any cycle for ever."
    )
