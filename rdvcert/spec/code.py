"""Code strings, the names that the synthesis tool xdefago/synth-light gives to algorithms.

A code is its guards, `__`, then one action for each guard: `0_1_2__H1_S2_O0`.
"""

import re

from rdvcert.errors import InputError
from rdvcert.spec.algorithm import Algorithm, Lights, Move, Observation, Order, Rule, observations
from rdvcert.spec.parser import parse
from rdvcert.spec.printer import spec_text
from rdvcert.spec.properties import features, is_class_l
from rdvcert.spec.words import quote

_MOVES = {"S": Move.STAY, "H": Move.M2H, "O": Move.M2O}
_LETTERS: dict[Order, str] = {move: letter for letter, move in _MOVES.items()}
_PLACES = {"": None, "S": True, "D": False}
_MAX_COLORS = 10


def looks_like_code(text: str) -> bool:
    return "__" in text and re.fullmatch(r"\s*[0-9]\w*\s*", text) is not None


def parse_code(code: str, lights: Lights | None = None) -> Algorithm:
    code = code.strip()
    try:
        if "__" not in code:
            raise InputError("it has no '__' between its guards and its actions")
        guards, actions = (part.split("_") for part in code.upper().split("__", 1))
        if len(guards) != len(actions):
            raise InputError(f"it has {len(guards)} guards and {len(actions)} actions")
        digits = {len(guard.rstrip("SD")) for guard in guards}
        if digits != {1}:
            lights = Lights.FULL
        elif lights not in (Lights.EXTERNAL, Lights.INTERNAL):
            raise InputError(
                "a one-digit guard may be either robot's color; "
                "add --lights external or --lights internal"
            )
        assert lights is not None
        rules = [_rule(*pair, lights) for pair in zip(guards, actions, strict=True)]
    except InputError as error:
        raise InputError(f"code string {quote(code)}: {error}") from None
    count = 1 + max(int(digit) for digit in code if digit.isdigit())
    colors = tuple(map(str, range(count)))
    return parse(spec_text(code, colors, rules, lights=lights), "<code string>")


def _rule(guard: str, action: str, lights: Lights) -> Rule:
    digits = 2 if lights is Lights.FULL else 1
    tested = re.fullmatch(f"([0-9]{{{digits}}})([SD]?)", guard)
    if tested is None:
        form = "one digit or two, as many in every guard, then s, d or nothing"
        raise InputError(f"guard {quote(guard.lower())} is not {form}")
    if not re.fullmatch("[SHO][0-9]", action):
        raise InputError(f"action {quote(action)} is not S, H or O, then one digit")
    me = None if lights is Lights.EXTERNAL else (int(tested[1][0]),)
    other = None if lights is Lights.INTERNAL else (int(tested[1][-1]),)
    return Rule(me, other, _PLACES[tested[2]], int(action[1]), _MOVES[action[0]])


def code_string(algorithm: Algorithm, two_digits: bool = False) -> str:
    """The code under the spec's light model, or under full lights if only they can say it.

    With `two_digits` every guard names both colors, which is the only form with `s` and `d` that
    synth-light's own parser reads.
    """
    if beyond := features(algorithm):
        raise InputError(f"a code string cannot hold {' or '.join(beyond)}")
    if len(algorithm.colors) > _MAX_COLORS:
        count = len(algorithm.colors)
        raise InputError(f"a code string has one digit a color, so it cannot hold {count} colors")
    try:
        return _code(algorithm, Lights.FULL if two_digits else algorithm.lights)
    except ValueError:  # `--` under external lights: the new color is the robot's own
        return _code(algorithm, Lights.FULL)


def _code(algorithm: Algorithm, lights: Lights) -> str:
    class_l = is_class_l(algorithm)
    actions: dict[str, str] = {}
    every = observations(len(algorithm.colors), sided=algorithm.framing.sides)
    for seen in sorted(every, key=lambda seen: not seen.gathered):
        guard = _guard(seen, lights) + ("" if class_l else "s" if seen.gathered else "d")
        color, move = algorithm.table[seen]
        if actions.setdefault(guard, f"{_LETTERS[move]}{color}") != f"{_LETTERS[move]}{color}":
            raise ValueError(f"guard {guard} has two actions")
    return "_".join(actions) + "__" + "_".join(actions.values())


def _guard(seen: Observation, lights: Lights) -> str:
    if lights is Lights.FULL:
        return f"{seen.me}{seen.other}"
    return str(seen.other if lights is Lights.EXTERNAL else seen.me)
