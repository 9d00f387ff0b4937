"""Which pictures a certificate has, and the names of their files."""

from collections.abc import Iterator
from dataclasses import replace
from enum import StrEnum
from pathlib import Path

from rdvcert.certificate.claims import Certificate
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.certificate.frames.types import FramesProof
from rdvcert.certificate.ranking.types import Proof
from rdvcert.certificate.zones.types import ZoneProof
from rdvcert.errors import InputError, LimitError
from rdvcert.model.system import System
from rdvcert.model.zones import Line, Stance
from rdvcert.render.pictures.figure import Figure
from rdvcert.render.pictures.lasso import lasso_figures
from rdvcert.render.pictures.real_space import real_space
from rdvcert.render.pictures.rules import rules_figures
from rdvcert.render.pictures.space import Limit, Space, abstract_space
from rdvcert.render.pictures.states import states_figures
from rdvcert.render.pictures.timeline import timeline_figure
from rdvcert.render.pictures.zone_space import zone_space
from rdvcert.render.story import Story, story_of

MAX_FOLDED = 200_000  # states
MAX_FULL = 2_000  # states that Graphviz is asked to place
MAX_FULL_DOT = 20_000
MAX_STEPS = 500


class View(StrEnum):
    TIMELINE = "timeline"
    LASSO = "lasso"
    STATES = "states"
    RULES = "rules"


def fitting_views(certificate: Certificate) -> list[View]:
    """The views that a certificate has, the most telling first."""
    evidence = certificate.evidence
    if not isinstance(evidence, Counterexample):
        return [View.STATES, View.RULES]
    if evidence.execution:
        return list(View)
    return [View.LASSO, View.STATES, View.RULES] if evidence.lasso else [View.RULES]


def figures(
    certificate: Certificate, view: View, full: bool = False, room: float | None = None
) -> Iterator[Figure]:
    """Ways to draw a view, the most detailed first. They try to be no wider than `room`."""
    if view not in (views := fitting_views(certificate)):
        raise InputError(f"{_lack(certificate, view)}; its views are {', '.join(views)}")
    if view is View.RULES:
        return rules_figures(certificate.algorithm, room)
    story = story_of(certificate)
    if story and (steps := len(story.frames) - 1) > MAX_STEPS:
        raise LimitError(f"the counterexample has {steps:,} steps; at most {MAX_STEPS} are drawn")
    if story is None or view is View.STATES:
        return _states(certificate, story, full, room)
    if view is View.LASSO:
        return lasso_figures(certificate, story, room)
    return iter([timeline_figure(certificate, story, room)])


def _lack(certificate: Certificate, view: View) -> str:
    if not isinstance(certificate.evidence, Counterexample):
        return f"this certificate is a proof, so it has no {view}"
    if certificate.evidence.lasso is None:
        return f"this certificate holds no evidence, so it has no {view}"
    return (
        "a timeline needs an execution of real robots, and this certificate has only a lasso "
        f"of the {certificate.settings.model} abstraction"
    )


def _states(
    certificate: Certificate, story: Story | None, full: bool, room: float | None
) -> Iterator[Figure]:
    most = MAX_FULL_DOT if full else MAX_FOLDED
    refusal = "the graph has more than {:,} states, too many to draw"
    refusal += " in full; leave out --full" if full else ""
    space = _space(certificate, story, Limit(most, refusal.format(most)))
    drawn = states_figures(certificate, space, full, room)
    if full and len(space.states) > MAX_FULL:
        advice = f", or write a .dot file, which may have {MAX_FULL_DOT:,}"
        return (replace(figure, only_dot=refusal.format(MAX_FULL) + advice) for figure in drawn)
    return drawn


def _space(certificate: Certificate, story: Story | None, limit: Limit) -> Space:
    evidence, question = certificate.evidence, (certificate.algorithm, certificate.settings)
    if isinstance(evidence, ZoneProof):
        return zone_space(Line.of(*question), {Stance(): evidence}, limit)
    if isinstance(evidence, FramesProof):
        return zone_space(Line.of(*question), evidence.parts, limit)
    if finite := evidence if isinstance(evidence, Proof) else evidence.lasso:
        return abstract_space(System.of(*question), finite, limit)
    assert story is not None
    return real_space(story, limit)


def picture_path(stem: Path, view: View) -> Path:
    return stem.with_name(f"{stem.name}.{view}.svg")
