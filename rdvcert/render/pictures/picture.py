"""A picture as users get it: laid out for a width if they ask, and saved in any format.

The first layout that fits a page is taken:

timeline  one strip; else several, each on its own scale of positions
lasso     boxes and arrows; a list with a line for each step; that list without next colors
states    each folding, from fine to coarse: as usual, tighter, and in one column
rules     as usual; from the top down; with narrower labels
"""

import os
import shutil
from functools import cached_property
from pathlib import Path

from rdvcert.certificate.claims import Certificate
from rdvcert.errors import InputError, ToolError
from rdvcert.files import write_atomically
from rdvcert.render.pictures.engine import convert_dot, convert_svg
from rdvcert.render.pictures.figure import Figure, Svg
from rdvcert.render.pictures.views import View, figures
from rdvcert.render.pictures.width import LEAST_POINTS, Width, parse_width
from rdvcert.spec.words import choose, printable

_FORMATS = {".svg": "svg", ".dot": "dot", ".gv": "dot", ".pdf": "pdf", ".png": "png"}
_TALLEST = 1.58  # times the width: the shape of the text on a page


class Picture:
    """One view of a certificate. `svg` is its text, and `save` writes it to a file."""

    def __init__(self, figure: Figure, captioned: bool, width: Width | None) -> None:
        self._figure = figure
        self._captioned = captioned
        self._width = width
        self.warnings: tuple[str, ...] = ()
        """What it lacks of what was asked. Saving may add one."""
        if width and (points := width.least_points(figure.body.width)) < LEAST_POINTS:
            self.warnings = (
                f"this picture cannot be laid out for {width}: its smallest text is {points:.1f} "
                f"pt, and is {LEAST_POINTS} pt at a width of {width.enough(figure.body.width)}",
            )
        elif width and not _fits_a_page(figure, width):
            self.warnings = (f"at a width of {width}, this picture is higher than a page",)

    def __repr__(self) -> str:
        return f"<Picture {self._figure.title!r}>"

    @cached_property
    def _drawn(self) -> Svg:
        return self._figure.svg(self._captioned, self._width)

    @property
    def svg(self) -> str:
        return self._drawn.text

    def _repr_svg_(self) -> str:
        return self.svg

    def save(self, path: str | os.PathLike[str]) -> None:
        """The ending gives the format: .svg, .dot, .pdf or .png."""
        if not isinstance(path, str | os.PathLike):
            raise InputError(f"a path is a string or a Path, not {type(path).__name__}")
        path = Path(path)
        if (form := _FORMATS.get(path.suffix.lower())) is None:
            name, endings = printable(path.name), ".svg, .dot, .pdf or .png"
            raise InputError(f"cannot tell a format from '{name}'; end it in {endings}")
        write_atomically(path, self._content(form))

    def _content(self, form: str) -> str | bytes:
        if form == "svg":
            return self.svg
        if form == "dot":
            if self._width:
                raise InputError("Graphviz lays a .dot file out anew, so it can have no width")
            return self._figure.dot(self._captioned)
        drawn = self._drawn
        if shutil.which("rsvg-convert"):
            return convert_svg(drawn.text, drawn.width, drawn.height, form)
        advice = "rsvg-convert (Debian: librsvg2-bin; Homebrew: librsvg)"
        if self._width or not shutil.which("dot"):
            raise ToolError(f"{form.upper()} needs the program {advice}; .svg needs nothing")
        plainer = f"drawn by dot, in a plainer style; for the look of the SVG, install {advice}"
        self.warnings = (plainer,)
        return convert_dot(self._figure.dot(self._captioned), form)


def _fits_a_page(figure: Figure, width: Width) -> bool:
    return figure.height_in(width.room) <= _TALLEST * width.room


def draw(
    certificate: Certificate,
    view: View | str,
    *,
    full: bool = False,
    captioned: bool = True,
    width: str | None = None,
) -> Picture:
    """Draw a verified certificate. `full` folds nothing, and `width` is such as `12.2cm`."""
    if not isinstance(view, str):
        raise InputError(f"a view is one of {', '.join(View)}, not {type(view).__name__}")
    view = choose(view, {each.value: each for each in View}, "view")
    if full and view is not View.STATES:
        raise InputError("only the view 'states' can be drawn in full")
    if width is None:
        return Picture(next(figures(certificate, view, full)), captioned, None)
    wanted, tried = parse_width(width), []
    for figure in figures(certificate, view, full, wanted.room):
        if figure.body.width <= wanted.room and _fits_a_page(figure, wanted):
            return Picture(figure, captioned, wanted)
        tried.append(figure)
    best = min(tried, key=lambda each: (max(each.body.width, wanted.room), each.body.height))
    return Picture(best, captioned, wanted)
