"""A lower bound for any fraction: the cases, and for each the script and its factor."""

from collections.abc import Iterator
from itertools import groupby

from rdvcert.certificate.counterexample.types import Execution
from rdvcert.certificate.exhaustion.types import Space
from rdvcert.certificate.rounds.families import opened, walk
from rdvcert.certificate.rounds.types import Analysis, Argument, Family, Lasso, Round, Split, Step
from rdvcert.certificate.rounds.verifier import Player, Rest
from rdvcert.model.schedulers import ROBOTS
from rdvcert.model.settings import Settings
from rdvcert.render.families import (
    equation_text,
    family_lines,
    guard_words,
    linear_text,
    product_text,
    rule_words,
)

_OPENING = (
    "A rule moves by an unknown fraction x0, x1, ... of the distance d. A round multiplies the way",
    "from A to B by a factor; every move in it reaches its target. In a script, L, C, B and E are",
    "Look, Compute, Begin and End, F is a fault, and [ ] has what the Looks see.",
)


def lines(analysis: Analysis) -> Iterator[str]:
    space, settings = analysis.space, analysis.settings
    yield from _OPENING
    if any(isinstance(argument, Split) for argument in analysis.cases[1:]):
        yield "Of the colors that no case has named yet, the first stands for all."
    # The path to each case that is still to come, and what is new in it.
    waiting: list[tuple[tuple[int, ...], str]] = [((), "")]
    for family, argument in walk(analysis):
        path, news = waiting.pop()
        margin = "  " * len(path)
        if path:
            yield f"{margin[2:]}Case {'.'.join(map(str, path))}: {news}"
        yield from (margin + line for line in _argument(space, settings, family, argument))
        titles = list(enumerate(_titles(space, settings, family, argument), start=1))
        waiting += (((*path, number), title) for number, title in reversed(titles))


def _titles(space: Space, settings: Settings, family: Family, argument: Argument) -> list[str]:
    if isinstance(argument, Split):
        guard, cases = argument.guard, opened(space, settings, family, argument)
        return [rule_words(space, guard, case[guard]) for case in cases]
    return list(map(equation_text, argument.exceptions)) if isinstance(argument, Lasso) else []


def _argument(
    space: Space, settings: Settings, family: Family, argument: Argument
) -> Iterator[str]:
    if isinstance(argument, Split):
        yield f"Take the rule for {guard_words(space, argument.guard)}."
    elif isinstance(argument, Lasso):
        yield from _lasso(space, Player(space, settings, family, argument), argument)
    else:
        yield f"The rules are {'; '.join(family_lines(space, family))}."
        yield from _execution(space, argument)


def _lasso(space: Space, player: Player, lasso: Lasso) -> Iterator[str]:
    rest = player.start
    products = {each.expanded(lasso.exceptions): each for each in lasso.products}
    yield f"Start {'at one point' if lasso.gathered else 'apart'}, in {_colors(space, rest)}."
    only_at_looks = dict(products)
    for label, rounds in (("once", lasso.stem), ("repeat", lasso.cycle)):
        for steps in rounds:
            rest, gap = player.play(rest, steps)
            factor = (
                product_text(products[gap], lasso.exceptions) if gap.unknowns else linear_text(gap)
            )
            only_at_looks.pop(gap, None)
            ending = "at one point" if rest.gathered else f"factor {factor}"
            yield f"{label:6}  {_script(space, steps)}  =>  {_colors(space, rest)}, {ending}"
            label = ""
    if only_at_looks:
        texts = (product_text(each, lasso.exceptions) for each in only_at_looks.values())
        yield f"Looks on the way find the factors {', '.join(texts)}, which must not be 0 either."
    failure = "They never both terminate" if rest.gathered else "They never gather"
    exceptions = " or ".join(map(equation_text, lasso.exceptions))
    yield f"{failure}, unless {exceptions}." if exceptions else f"{failure}."


def _colors(space: Space, rest: Rest) -> str:
    return f"({', '.join(space.colors[mind.color] for mind in rest.control.minds)})"


def _script(space: Space, steps: Round) -> str:
    """Steps in a row of one robot are joined, up to its next Look: `A:LCBE[RED] B:L[RED]`."""
    parts: list[str] = []
    for actors, run in groupby(steps, key=lambda step: step.script.actors):
        for number, step in enumerate(run):
            if number and len(actors) == 1 and not step.sees:
                events, bracket, seen = parts.pop().partition("[")
                parts.append(events + step.script.name.partition(":")[2] + bracket + seen)
            else:
                parts.append(_step(space, step))
    return ", ".join(parts)


def _step(space: Space, step: Step) -> str:
    parts = step.script.name.split()
    seen = [f"[{space.colors[color]}]" for color in step.sees]
    if len(seen) == 2:  # a joint step, which the two Looks open
        return " ".join([parts[0] + seen[0], parts[1] + seen[1], *parts[2:]])
    return " ".join(parts) + "".join(seen)


def _execution(space: Space, execution: Execution) -> Iterator[str]:
    bodies = (
        f"{name} at {body.position} in {space.colors[body.color]}"
        + f", about to {body.phase.name.title()} with target {body.target}" * (body.phase != "L")
        for name, body in zip(ROBOTS, execution.start, strict=True)
    )
    yield f"An exact execution fails, with δ = {execution.delta}. Start {' and '.join(bodies)}."
    places = tuple(body.position for body in execution.start)
    for label, choices in (("once", execution.stem), ("repeat", execution.cycle)):
        told: list[Step] = []
        for number, choice in enumerate(choices, start=1):
            told.append(Step(choice.script, choice.sees))
            if choice.positions != places or number == len(choices):
                a, b = places = choice.positions
                yield f"{label:6}  {_script(space, tuple(told))}  =>  A at {a}, B at {b}"
                label, told = "", []
    yield "The next lap takes the same steps, and so on for ever."
