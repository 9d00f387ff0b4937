"""A result as a notebook shows it."""

from rdvcert.certificate.claims import Certificate
from rdvcert.errors import LimitError, ToolError
from rdvcert.render import inline
from rdvcert.render.claims import claim_text
from rdvcert.render.markup import Markup, tag
from rdvcert.render.pictures import draw, fitting_views
from rdvcert.render.story import explanation

_MOST_UNFOLDED = 16  # lines of a story; a longer one opens on a click


def result_html(certificate: Certificate, warnings: tuple[str, ...] = ()) -> str:
    """The verdict, the story and the most telling picture, in one self-contained element."""
    name, verdict = tag("b", certificate.algorithm.name), inline.badge(certificate.verdict)
    return inline.block(
        tag("p", name, " ", verdict, f" ({claim_text(certificate)})"),
        *map(inline.warning, warnings),
        _story(explanation(certificate)),
        _picture(certificate),
    )


def _story(lines: list[str]) -> Markup:
    point = next((n for n in reversed(range(len(lines))) if lines[n].startswith("+--")), None)
    if point is None:
        return tag("p", " ".join(lines))
    steps = tag("pre", "\n".join(lines), style="white-space:pre-wrap")
    if len(lines) <= _MOST_UNFOLDED:
        return steps
    ending = " ".join(lines[point:]).removeprefix("+-- ")
    return tag(
        "details", tag("summary", f"{ending} Show the steps.", style="cursor:pointer"), steps
    )


def _picture(certificate: Certificate) -> Markup:
    try:
        svg = draw(certificate, fitting_views(certificate)[0]).svg
    except (LimitError, ToolError) as error:
        return tag("p", f"Not drawn: {error}.")
    element = svg[svg.index("<svg") :].replace("<svg", '<svg style="max-width:100%;height:auto"', 1)
    return tag("div", Markup(element))
