"""The page of one cell: its evidence in words, its pictures, its rules and its files."""

import shlex
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from rdvcert.certificate.claims import Certificate, Verdict
from rdvcert.render.claims import claim_text
from rdvcert.render.markup import Markup, join, tag
from rdvcert.render.pictures import View
from rdvcert.render.report.page import INDEX, Page, badge, scrolling, section
from rdvcert.render.report.stepper import stepper
from rdvcert.render.story import Story, explanation, story_of
from rdvcert.render.tables import Cell
from rdvcert.spec.printer import clean_text

HEADINGS = {
    View.TIMELINE: "Timeline",
    View.LASSO: "Lasso",
    View.STATES: "State graph",
    View.RULES: "Rules",
}
_LEAST_ZOOM = 0.75  # a picture that would have to be smaller scrolls instead
_MOST_ZOOM = 1.25


class Picture(NamedTuple):
    path: Path
    width: int
    height: int
    caption: str


Pictures = Mapping[View, Picture | str]
"""A text says why there is no picture."""


def cell_page(
    page: Page,
    certificate: Certificate,
    warnings: Sequence[str],
    pictures: Pictures,
    files: Sequence[Path],
    row: Sequence[tuple[Cell, Path]],
) -> str:
    """The first of `files` is the certificate. `row` has the pages of the cell's whole row."""
    name, scheduler = certificate.algorithm.name, certificate.settings.scheduler.name
    back = tag("a", "← All verdicts", href=page.url(page.folder / INDEX), class_="back")
    header = tag(
        "header",
        back,
        tag("h1", tag("span", name), " ", badge(certificate.verdict)),
        tag("p", claim_text(certificate), class_="lead"),
        *([_siblings(page, row)] if len(row) > 1 else []),
    )
    parts = [tag("p", warning, class_="warning") for warning in warnings]
    parts.append(section("evidence", *evidence(certificate)))
    parts += [
        section(view, HEADINGS[view], _figure(page, view, picture))
        for view, picture in pictures.items()
        if view is not View.RULES
    ]
    spec = tag("pre", clean_text(certificate.algorithm))
    rules = tag("div", spec, _figure(page, View.RULES, pictures[View.RULES]), class_="pair")
    drawn = [picture.path for picture in pictures.values() if isinstance(picture, Picture)]
    parts += [section("rules", HEADINGS[View.RULES], rules), _files(page, [*files, *drawn])]
    title = f"{name} under {scheduler}: {certificate.verdict}"
    return page.html(title, header, tag("main", *parts))


def _siblings(page: Page, row: Sequence[tuple[Cell, Path]]) -> Markup:
    links = (
        tag(
            "a",
            cell.settings.scheduler.name,
            tag("small", cell.word),
            href=page.url(path),
            class_=cell.word,
            aria_current="page" if path == page.path else None,
        )
        for cell, path in row
    )
    return tag("nav", *links, class_="siblings", aria_label="Schedulers")


def evidence(certificate: Certificate) -> tuple[str, Markup]:
    """A heading, and the evidence in words, with a stepper if it has steps."""
    if (story := story_of(certificate)) is None:
        heading = "Proof" if certificate.verdict is Verdict.GATHERS else "No evidence"
        return heading, tag("p", *explanation(certificate))
    words = " ".join((story.opening.removesuffix(":") + ".", _extent(story), *story.ending))
    heading = "Counterexample" if story.is_real else "Abstract counterexample"
    return heading, join([tag("p", words), stepper(certificate, story)])


def _extent(story: Story) -> str:
    first, last = story.loop + 1, len(story.frames) - 1
    steps = f"Step {last} repeats" if first == last else f"Steps {first} to {last} repeat"
    return f"{steps} for ever."


def _figure(page: Page, view: View, picture: Picture | str) -> Markup:
    if isinstance(picture, str):
        return tag("p", f"Not drawn: {picture}.", class_="warning")
    url = page.url(picture.path)
    link = tag("figcaption", tag("a", "Open the SVG", href=url))
    return tag("figure", framed(view, picture, url), link)


def framed(view: View, picture: Picture, url: str | None) -> Markup:
    image = tag(
        "img",
        src=url,
        alt=picture.caption,
        width=picture.width,
        height=picture.height,
        style=f"min-width:{picture.width * _LEAST_ZOOM:.0f}px;"
        f"max-width:{picture.width * _MOST_ZOOM:.0f}px",
    )
    return scrolling(image, f"Picture: {view}", "picture")


def _files(page: Page, files: Sequence[Path]) -> Markup:
    command = f"rdvcert verify {shlex.quote(files[0].name)}"
    return section(
        "files",
        "Files",
        tag("ul", *(tag("li", page.file_link(path)) for path in files), class_="files"),
        tag("p", "The first is the certificate. To check it again, run this in its folder:"),
        tag("pre", command),
    )
