"""A drawing with its title, legend and caption."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

import graphviz

from rdvcert.certificate.claims import Certificate
from rdvcert.errors import LimitError
from rdvcert.render.claims import claim_text
from rdvcert.render.markup import number, tag
from rdvcert.render.pictures.metrics import FONT, clip, wrap
from rdvcert.render.pictures.shapes import (
    FAINT,
    INK,
    MUTED,
    PAPER,
    Shape,
    Stroke,
    arrow,
    column,
    dot_table,
    flow,
    gap,
    line,
    patch,
    prose,
    row,
    symbol,
)
from rdvcert.render.pictures.width import MARGIN, Width

_MARGIN, _SPACE = 16, 12
_NARROWEST, _WIDEST_TEXT = 500, 1000


class Drawing(Protocol):
    def shape(self) -> Shape: ...

    def graph(self) -> graphviz.Digraph: ...


class Key(NamedTuple):
    """One entry of a legend."""

    sample: Shape
    meaning: str


class Svg(NamedTuple):
    text: str
    width: int
    height: int


@dataclass(frozen=True)
class Figure:
    title: str
    subtitle: str
    drawing: Drawing
    legend: Sequence[Key]
    caption: str
    only_dot: str | None = None
    """Why it is too large to be placed, if it is."""

    @property
    def description(self) -> str:
        return f"{self.title} ({self.subtitle}). {self.caption}"

    @cached_property
    def body(self) -> Shape:
        if self.only_dot:
            raise LimitError(self.only_dot)
        return self.drawing.shape()

    def height_in(self, room: float) -> float:
        """With the legend, and without the caption."""
        return self.body.height + self._legend(room).height + 2 * _SPACE

    def svg(self, captioned: bool = True, paper: Width | None = None) -> Svg:
        body, margin = self.body, MARGIN if paper else _MARGIN
        width = paper.canvas(body.width, body.height) if paper else max(body.width, _NARROWEST)
        centered = Shape(width, body.height, body.at((width - body.width) / 2, 0), body.dot)
        rule = symbol(width, 0, line([0j, complex(width)], Stroke(FAINT)), "")
        measure = min(width, _WIDEST_TEXT)
        above, below = self._words(measure) if captioned else ([], [])
        page = column([*above, centered, rule, self._legend(measure), *below], _SPACE)
        size = complex(round(width), round(page.height)) + 2 * margin * (1 + 1j)
        height = paper and paper._replace(amount=paper.amount * size.imag / size.real)
        text = tag(
            "svg",
            tag("title", self.title),
            tag("desc", self.description),
            patch(0j, size, PAPER),
            page.at(margin, margin),
            xmlns="http://www.w3.org/2000/svg",
            width=str(paper) if paper else size.real,
            height=str(height) if height else size.imag,
            viewBox=f"0 0 {number(size.real)} {number(size.imag)}",
            font_family=FONT,
            role="img",
        )
        prolog = '<?xml version="1.0" encoding="UTF-8"?>'
        pixels = size * (paper.points * 4 / 3 / size.real if paper else 1)
        return Svg(f"{prolog}\n{text}\n", round(pixels.real), round(pixels.imag))

    def dot(self, captioned: bool = True) -> str:
        graph = self.drawing.graph()
        legend = dot_table([[key.sample, prose(key.meaning, 10.5)] for key in self.legend])
        above, below = self._words(_NARROWEST) if captioned else ([], [])
        words = column([gap(0), *above, legend, *below])
        graph.attr(label=f"<{words.dot}>", fontname="Helvetica", pad="0.2")
        return str(graph.source)

    def _legend(self, width: float) -> Shape:
        keys = [
            row([key.sample, _paragraph(key.meaning, width - key.sample.width - 6, 10.5)], 6)
            for key in self.legend
        ]
        return flow(keys, width, 20, 6)

    def _words(self, width: float) -> tuple[list[Shape], list[Shape]]:
        """The heading and the caption."""
        title = [prose(each, 15, bold=True) for each in wrap(self.title, width * 0.88, 15)[:3]]
        heading = column([*title, _paragraph(self.subtitle, width, 11, MUTED)], 3)
        return [heading], [_paragraph(self.caption, width, 11, MUTED)]


def _paragraph(text: str, width: float, size: float, color: str = INK) -> Shape:
    return column([prose(each, size, color) for each in wrap(text, width, size)], 2)


def verdict_figure(
    certificate: Certificate, drawing: Drawing, legend: Sequence[Key], caption: str
) -> Figure:
    title = f"{clip(certificate.algorithm.name, 330, 15)}: {certificate.verdict}"
    return Figure(title, claim_text(certificate), drawing, legend, caption)


def arrow_key(stroke: Stroke, meaning: str) -> Key:
    text = "- - →" if stroke.dashes else "—→"
    return Key(symbol(28, 12, arrow(6j, 28 + 6j, stroke), text, stroke.color), meaning)
