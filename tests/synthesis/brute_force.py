"""Every table of a small space, decided one by one by the ordinary checker."""

from itertools import permutations, product

from rdvcert.explore.decision import decide, decide_finitely
from rdvcert.explore.limits import Limits
from rdvcert.model.system import System
from rdvcert.spec.algorithm import Action, Move, Observation, Stop, observations
from rdvcert.synthesis.question import parse_question


def passes(colors, table, settings):
    """Whether the finite abstraction has no lasso."""
    return decide_finitely(System(colors, table, settings), Limits(budget=0)).verdict == "gathers"


def tables(lights, colors, class_l, keep=False, terminate=False):
    """Written out anew, so that a slip in `Space` cannot hide."""

    def key(seen):
        visible = {"full": seen[:2], "external": seen.other, "internal": seen.me}[lights]
        return visible, seen.gathered and not class_l

    keys = list(dict.fromkeys(map(key, observations(colors))))
    options = [
        product(
            [*range(colors), *[None] * keep],
            [*([Move.STAY] if stay else Move), *[Stop.TERMINATE] * terminate],
        )
        for _, stay in keys
    ]
    for actions in product(*options):
        chosen = {seen: actions[keys.index(key(seen))] for seen in observations(colors)}
        yield {
            seen: Action(seen.me if color is None else color, order)
            for seen, (color, order) in chosen.items()
        }


def solutions(lights, colors, class_l=False, keep=False, **settings):
    asked = parse_question(lights, colors, class_l, **settings).settings
    every = tables(lights, colors, class_l, keep, asked.goal == "terminate")
    return [table for table in every if decide(System(colors, table, asked)).verdict == "gathers"]


def renamings(colors, table):
    return frozenset(
        frozenset(
            (Observation(to[me], to[other], gathered), Action(to[color], move))
            for (me, other, gathered, *_), (color, move) in table.items()
        )
        for to in permutations(range(colors))
    )
