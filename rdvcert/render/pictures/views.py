"""Which pictures a certificate has, and their files."""

import shutil
from collections.abc import Callable
from enum import StrEnum
from pathlib import Path

from rdvcert.certificate.types import Certificate, Proof
from rdvcert.errors import InputError, LimitError, ToolError
from rdvcert.files import write_atomically
from rdvcert.render.pictures.engine import convert_dot, convert_svg
from rdvcert.render.pictures.figure import Figure
from rdvcert.render.pictures.lasso import lasso_figure
from rdvcert.render.pictures.rules import rules_figure
from rdvcert.render.pictures.space import explore
from rdvcert.render.pictures.states import states_figure
from rdvcert.render.pictures.timeline import timeline_figure
from rdvcert.spec.words import printable

MAX_FOLDED = 200_000  # states
MAX_FULL = 2_000  # states that Graphviz is asked to place
MAX_FULL_DOT = 20_000
MAX_STEPS = 500

_FORMATS = {".svg": "svg", ".dot": "dot", ".gv": "dot", ".pdf": "pdf", ".png": "png"}

Warn = Callable[[str], None]


class View(StrEnum):
    TIMELINE = "timeline"
    LASSO = "lasso"
    STATES = "states"
    RULES = "rules"


def fitting_views(certificate: Certificate) -> list[View]:
    """The views that a certificate has, the most telling first."""
    evidence = certificate.evidence
    if isinstance(evidence, Proof):
        return [View.STATES, View.RULES]
    return [view for view in View if evidence.execution or view is not View.TIMELINE]


def draw(certificate: Certificate, view: View, full_up_to: int | None = None) -> Figure:
    """Draw a verified certificate. With `full_up_to`, the state graph is not folded."""
    evidence = certificate.evidence
    if view is View.RULES:
        return rules_figure(certificate.algorithm)
    others = f"its views are {', '.join(fitting_views(certificate))}"
    if isinstance(evidence, Proof):
        if view is View.STATES:
            return _states(certificate, full_up_to)
        raise InputError(f"this certificate is a proof, so it has no {view}; {others}")
    if view is View.TIMELINE and evidence.execution is None:
        raise InputError(
            f"a timeline needs an execution of real robots, and this certificate has only a lasso "
            f"of the {certificate.settings.model} abstraction; {others}"
        )
    if (steps := len(evidence.lasso.states) - 1) > MAX_STEPS:
        raise LimitError(f"the counterexample has {steps:,} steps; at most {MAX_STEPS} are drawn")
    if view is View.STATES:
        return _states(certificate, full_up_to)
    return (lasso_figure if view is View.LASSO else timeline_figure)(certificate, evidence)


def _states(certificate: Certificate, full_up_to: int | None) -> Figure:
    limit = full_up_to or MAX_FOLDED
    refusal = f"the graph has more than {limit:,} states, too many to draw"
    if full_up_to:
        refusal += " in full; leave out --full"
        if limit < MAX_FULL_DOT:
            refusal += f", or write a .dot file, which may have {MAX_FULL_DOT:,}"
    return states_figure(certificate, explore(certificate, limit, refusal), bool(full_up_to))


def picture_path(stem: Path, view: View) -> Path:
    return stem.with_name(f"{stem.name}.{view}.svg")


def write_fitting(certificate: Certificate, stem: Path, warn: Warn | None = None) -> list[Path]:
    """Write `STEM.VIEW.svg` for each fitting view. One that is past a limit is left out."""
    paths = []
    for view in fitting_views(certificate):
        try:
            svg = draw(certificate, view).svg()
        except LimitError as error:
            if warn:
                warn(f"no {view} picture for {stem.name}: {error}")
            continue
        paths.append(picture_path(stem, view))
        write_atomically(paths[-1], svg.text)
    return paths


def write_picture(
    certificate: Certificate, view: View, path: Path, *, full: bool, captioned: bool, warn: Warn
) -> None:
    """The format follows the file's ending."""
    form = _FORMATS.get(path.suffix.lower())
    if form is None:
        name = printable(path.name)
        raise InputError(f"cannot tell a format from '{name}'; end it in .svg, .dot, .pdf or .png")
    limit = MAX_FULL_DOT if form == "dot" else MAX_FULL
    figure = draw(certificate, view, limit if full else None)
    write_atomically(path, _content(figure, form, captioned, warn))


def _content(figure: Figure, form: str, captioned: bool, warn: Warn) -> str | bytes:
    if form == "dot":
        return figure.dot(captioned)
    if form == "svg":
        return figure.svg(captioned).text
    if shutil.which("rsvg-convert"):
        svg = figure.svg(captioned)
        return convert_svg(svg.text, svg.width, svg.height, form)
    advice = "rsvg-convert (Debian: librsvg2-bin; Homebrew: librsvg)"
    if not shutil.which("dot"):
        raise ToolError(f"{form.upper()} needs the program {advice}; .svg and .dot need nothing")
    warn(f"drawn by dot, in a plainer style; for the look of the SVG, install {advice}")
    return convert_dot(figure.dot(captioned), form)
