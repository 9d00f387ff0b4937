"""An adversary, script by script."""

from collections.abc import Iterator

from rdvcert.certificate.adversary.types import Impossibility


def lines(impossibility: Impossibility) -> Iterator[str]:
    yield (
        "Both robots stand apart, about to Look, in one color. Rule 0 is the rule for that color, "
        "and rule n + 1 the rule for the color that rule n sets."
    )
    for number, (steps, unless) in enumerate(impossibility.scripts):
        when = "Otherwise" if number else "First"
        exception = "" if unless is None else f", unless rule {number} moves by {unless} of d"
        yield f"{when} play {', '.join(step.name for step in steps)}{exception}."
    yield "Then the robots are again apart, about to Look, in one color. So they never gather."
