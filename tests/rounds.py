"""Lower bounds for any fraction, true and forged, for the tests of Python's verifier and Coq's."""

import json
from functools import cache

from rdvcert.synthesis.question import parse_question
from rdvcert.synthesis.rounds.answer import by_rounds
from rdvcert.synthesis.run.clock import Clock

SAMPLE = {
    "external": ("external", 2, {"scheduler": "ssync", "keep": True}),
    "always set": ("external", 2, {"scheduler": "ssync", "class_l": True, "start": "complete"}),
    "internal": ("internal", 2, {"scheduler": "rsynch", "class_l": True}),
    "executions": ("full", 2, {"scheduler": "async-move-regular"}),
    "long rounds": ("full", 2, {"class_l": True, "start": "same"}),
    "safe": ("full", 2, {"scheduler": "async-move-safe", "class_l": True, "start": "same"}),
    "one color": ("external", 2, {"scheduler": "ssync", "start": "WHITE", "moves": "rigid"}),
    "two colors": (
        "internal",
        2,
        {"scheduler": "ssync", "start": "WHITE,BLACK", "faults": "crash"},
    ),
    "bound": ("external", 2, {"bound": 1, "class_l": True}),
    "crash": ("full", 1, {"scheduler": "fsync", "faults": "crash"}),
    "mobility": ("full", 2, {"scheduler": "ssync", "faults": "mobility"}),
    "terminate": ("full", 1, {"scheduler": "fsync", "class_l": True, "goal": "terminate"}),
}
"""Between them they have every shape of statement and of argument."""


def answer(lights, colors, all_solutions=False, **asked):
    """Of the rounds alone. `search` would try the three moves first."""
    question = parse_question(lights, colors, any_fraction=True, **asked)
    return by_rounds(question, Clock(), all_solutions)


@cache
def sample(name):
    lights, colors, asked = SAMPLE[name]
    return answer(lights, colors, **asked).none


def lassos(document):
    return [case for case in document["evidence"]["cases"] if "cycle" in case]


def _claim(**settings):
    return lambda document: document["claim"].update(settings)


def _spec(old, new):
    return lambda document: document.update(spec=document["spec"].replace(old, new))


def _first(**fields):
    """In `external` it is the joint round, with the factor -2·(x0 - 1/2)."""
    return lambda document: lassos(document)[0].update(fields)


def _without_the_exception(document):
    _first(exceptions=[], products=[])(document)
    del document["evidence"]["cases"][2]


def _without_factors_at_looks(document):
    """Drop a product that is the distance only at a Look. Such products come first."""
    cases = lassos(document)
    lasso = next(c for c in cases if len(c["products"]) > len(c["stem"]) + len(c["cycle"]))
    del lasso["products"][0]


def _one_robot_only(document):
    del lassos(document)[1]["cycle"][1]


def _open_cycle(document):
    lasso = next(case for case in lassos(document) if len(case["cycle"]) == 2 and case["products"])
    del lasso["cycle"][1]


def _wrong_sight(document):
    lassos(document)[0]["cycle"][0][0]["sees"] = [0, 1]


def _half_a_round(document):
    lassos(document)[0]["cycle"][0].pop()


def _later_stop(document):
    execution = next(c["execution"] for c in document["evidence"]["cases"] if "execution" in c)
    execution["cycle"][-1]["positions"][0] = "77"


FORGERIES = {
    "a case is missing": ("external", lambda d: d["evidence"]["cases"].pop(), "cover"),
    "a case too many": ("external", lambda d: d["evidence"]["cases"].append(lassos(d)[0]), "cover"),
    "a color more": ("internal", _spec("WHITE", "WHITE, RED"), None),
    "rules may keep": ("always set", _spec("moves", "rules may keep their color\nmoves"), None),
    "rules may terminate": ("external", _spec("moves", "rules may terminate\nmoves"), None),
    "another scheduler": ("external", _claim(scheduler="fsync"), "step"),
    "another start": ("external", _claim(start="same"), "start"),
    "a bound": ("long rounds", _claim(bound=1), None),
    "no faults": ("crash", _claim(faults="none"), "step"),
    "atomic lights": ("executions", _claim(scheduler="async-move-atomic"), "step"),
    "only gathering": ("terminate", _claim(goal="gather"), "cycle"),
    "no exception": ("external", _without_the_exception, "factors"),
    "another root": (
        "external",
        _first(exceptions=[{"unknown": "x0", "equals": {"1": "1/3"}}]),
        "factors",
    ),
    "a product of 0": (
        "external",
        _first(products=[{"coefficient": "0", "factors": []}]),
        "factors",
    ),
    "an unknown without a rule": (
        "external",
        _first(exceptions=[{"unknown": "x0", "equals": {"x1": "1"}}]),
        "exception",
    ),
    "a Look may see them gathered": ("executions", _without_factors_at_looks, "factors"),
    "a start at one point": ("always set", _first(gathered=True), "cycle"),
    "one robot only": ("external", _one_robot_only, "fairness"),
    "an open cycle": ("external", _open_cycle, "cycle"),
    "another color is seen": ("external", _wrong_sight, "step"),
    "half a round": ("long rounds", _half_a_round, "round"),
    "another execution": ("executions", _later_stop, "real step"),
}
"""Each has its sample, its edit, and the obligation that breaks, if one clearly does."""


def forged(name):
    base, edit, _ = FORGERIES[name]
    document = json.loads(sample(base))
    edit(document)
    return json.dumps(document).encode()
