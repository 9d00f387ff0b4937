"""A section of the report about one algorithm under a few values of one setting."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from rdvcert.render.markup import Markup, join, tag
from rdvcert.render.report.page import badge
from rdvcert.render.rules import rules_html
from rdvcert.spec.algorithm import Algorithm


class Row(NamedTuple):
    value: str
    verdict: str
    page: Path
    """From the report's folder."""


def study_html(lead: str, algorithm: Algorithm, setting: str, rows: Iterable[Row]) -> Markup:
    head = tag("tr", tag("th", setting, scope="col"), tag("th", "verdict", scope="col"))
    body = (
        tag("tr", tag("th", value, scope="row"), tag("td", badge(verdict, page.as_posix())))
        for value, verdict, page in rows
    )
    table = tag("table", tag("thead", head), tag("tbody", *body), class_="verdicts")
    return join([tag("p", lead), Markup(rules_html(algorithm)), table])
