"""Pictures that are laid out for a width on paper."""

import re
import subprocess
from xml.etree import ElementTree

import pytest

import rdvcert
from rdvcert.api.evidence import read
from rdvcert.render.pictures import View, draw, fitting_views
from rdvcert.render.pictures.metrics import text_width
from rdvcert.render.pictures.views import figures
from tests.render.cases import PROOFS, REFUTATIONS, certificate_of

LNCS = 12.2 / 2.54 * 72  # points


def placed(element, x=0.0):
    """Each text, with the place of its left end."""
    if moved := re.match(r"translate\((\S+) ", element.get("transform", "")):
        x += float(moved[1])
    if element.tag.endswith("}text"):
        yield element, x
    for child in element:
        yield from placed(child, x)


def smallest_text(svg, points):
    """In points, at this width. No text may stick out of the picture."""
    root = ElementTree.fromstring(svg)
    units, sizes = float(root.get("viewBox").split()[2]), []
    for text, left in placed(root):
        sizes.append(float(text.get("font-size")))
        width = text_width(text.text or "", sizes[-1], bool(text.get("font-weight")))
        assert 0 <= left <= left + width <= units, text.text
    assert "scale(" not in svg
    return min(sizes) * points / units


def check_views(certificate, views):
    for view in views:
        picture = draw(certificate, view, width="12.2cm")
        assert ElementTree.fromstring(picture.svg).get("width") == "12.2cm"
        assert smallest_text(picture.svg, LNCS) >= 7, view
        assert all("higher than a page" in warning for warning in picture.warnings), view


@pytest.mark.slow
def test_no_text_in_the_papers_pictures_is_under_7_points_at_lncs_width():
    results = list(rdvcert.table())
    assert len(results) == 72
    for result in results:
        certificate = read(result.certificate)
        views = fitting_views(certificate)
        check_views(certificate, views if result.scheduler == "async" else views[:-1])


@pytest.mark.slow
@pytest.mark.parametrize("case", [*REFUTATIONS, *PROOFS])
def test_the_general_models_pictures_fit_lncs_width_too(case):
    check_views(certificate_of(case), fitting_views(certificate_of(case)))


@pytest.mark.parametrize(
    ("width", "points"), [("8.5cm", 240.94), ("90 mm", 255.12), ("3.3in", 237.6), ("345PT", 345)]
)
def test_a_width_has_any_of_four_units(width, points):
    svg = draw(certificate_of("long"), "timeline", width=width).svg
    assert 7 <= smallest_text(svg, points) < 9


def test_the_strips_of_a_long_timeline_show_every_event_once():
    def events(room):
        shape = next(figures(certificate_of("long"), View.TIMELINE, room=room)).body
        shown = [each.text for each in ElementTree.fromstring(f"<g>{shape.svg}</g>").iter("text")]
        return sorted(text for text in shown if text in ("L", "C", "E")), shown.count("position")

    (whole, one), (cut, strips) = events(None), events(400)
    assert whole == cut and one == 1 < strips


def test_a_picture_that_cannot_fit_says_which_width_would_do():
    picture = draw(certificate_of("zones"), "states", full=True, width="5cm")
    (warning,) = picture.warnings
    assert f"its smallest text is {smallest_text(picture.svg, 5 / 2.54 * 72):.1f} pt" in warning
    enough = warning.split()[-1]
    wider = draw(certificate_of("zones"), "states", full=True, width=enough)
    assert not any("smallest text" in each for each in wider.warnings)


def test_a_picture_that_is_higher_than_a_page_says_so():
    long = rdvcert.check("Oku5ColsX").picture("timeline", width="12.2cm")
    assert long.warnings == ("at a width of 12.2cm, this picture is higher than a page",)
    assert not rdvcert.check("Vig2Cols").picture("timeline", width="12.2cm").warnings


@pytest.mark.parametrize(
    "width", ["12", "12px", "-5cm", "0cm", "1e9cm", "900cm", "nan cm", "", 12.2]
)
def test_a_bad_width_is_refused(width):
    with pytest.raises(rdvcert.InputError, match="width"):
        draw(certificate_of("grows"), "timeline", width=width)


def test_a_dot_file_takes_no_width(tmp_path):
    with pytest.raises(rdvcert.InputError, match="no width"):
        draw(certificate_of("grows"), "timeline", width="9cm").save(tmp_path / "a.dot")


@pytest.mark.needs("rsvg-convert", "pdfinfo")
def test_a_pdf_is_as_wide_as_was_asked(tmp_path):
    draw(certificate_of("bound"), "timeline", width="12.2cm").save(tmp_path / "a.pdf")
    info = subprocess.check_output(["pdfinfo", tmp_path / "a.pdf"], text=True)
    assert float(re.search(r"Page size: +(\S+)", info)[1]) == pytest.approx(LNCS, abs=0.05)
