"""From the rules of a solution to a spec that has passed `check`."""

from rdvcert.certificate.claims import Verdict
from rdvcert.errors import LimitError
from rdvcert.explore.checker import check
from rdvcert.spec.parser import parse
from rdvcert.spec.printer import spec_text
from rdvcert.synthesis.certify.tidy import tidy_rules
from rdvcert.synthesis.encoding import Encoding, Partial
from rdvcert.synthesis.outcome import Solution


def certified(name: str, rules: Partial, encoding: Encoding) -> Solution:
    space, settings = encoding.space, encoding.settings
    # A spec has no line for a scheduler or a bound.
    bound = "" if settings.bound is None else f" with bound {settings.bound}"
    text = spec_text(
        name,
        space.colors,
        tidy_rules(space, encoding.decode(rules)),
        lights=space.lights,
        moves=settings.moves,
        start=settings.start,
        faults=settings.faults,
        goal=settings.goal,
        comments=[
            f"Found by rdvcert search for {settings.scheduler.name}{bound} ({settings.model} model)"
        ],
    )
    checked = check(parse(text, name), settings)
    if checked.certificate.verdict is Verdict.UNDECIDED:
        raise LimitError(f"zones proved a table, and not its tidy form {name}")
    if checked.certificate.verdict is Verdict.FAILS:
        raise AssertionError(f"the search and the checker disagree on this spec:\n{text}")
    return Solution(checked.certificate.algorithm, checked.data, checked.warnings)
