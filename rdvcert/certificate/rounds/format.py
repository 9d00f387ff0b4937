"""Lower bounds for any fraction to and from JSON. schema.json has their shape.

`spec` is that of an exhaustion, with the last line `moves by any fraction`. `cases` lists one
argument for each case: first for all tables, then for the cases that each opens, depth first.

- A `split` on a guard opens a case for each color up to the first that no rule or start has named,
  and then for `--`; and for all these again with TERMINATE, where a rule may.
- The rounds of a `stem` and a `cycle` open a case for each of their `exceptions`, such as
  `{"unknown": "x1", "equals": {"1": "1", "x0": "-1"}}`. A round has at most 8 Looks.
- An `execution` opens none.

The fraction of guard n is `xn`; guards are ordered by the robot's color and then the other's.
"""

import re
from fractions import Fraction

from rdvcert.certificate.claim_format import Json, claim_json
from rdvcert.certificate.claims import NONE
from rdvcert.certificate.counterexample.format import _execution, _execution_json, _script
from rdvcert.certificate.document import Node, dump_document
from rdvcert.certificate.exhaustion.format import (
    _KEEPS,
    _TERMINATES,
    _guard_text,
    _parse_space,
    _read_settings,
)
from rdvcert.certificate.exhaustion.types import Guard, Space
from rdvcert.certificate.rounds.polynomials import total
from rdvcert.certificate.rounds.types import (
    Analysis,
    Argument,
    Equation,
    Lasso,
    Product,
    Round,
    Split,
    Step,
)
from rdvcert.errors import LimitError
from rdvcert.model.schedulers import Event
from rdvcert.spec.algorithm import MAX_COLORS

MAX_LOOKS = 8
"""In a round. It bounds the degree of a distance, and so the factors of a product."""

_MOVES = "moves by any fraction\n"
_UNKNOWN = re.compile(r"x(0|[1-9][0-9]{0,3})")
_COEFFICIENT = re.compile(r"-?[0-9]{1,12}(/[1-9][0-9]{0,11})?")


def dump(analysis: Analysis) -> bytes:
    space = analysis.space
    spec = (
        f"colors {', '.join(space.colors)}\nlights {space.lights}\n"
        f"class {'L' if space.class_l else 'any'}\n"
        f"{_KEEPS * space.keeps}{_TERMINATES * space.terminates}{_MOVES}"
    )
    claim = claim_json(analysis.settings, space.colors, NONE, first=False)
    evidence = {"kind": analysis.kind, "cases": list(map(_argument_json, analysis.cases))}
    return dump_document(spec, claim, evidence, version=3)


def _argument_json(argument: Argument) -> Json:
    if isinstance(argument, Split):
        return {"split": _guard_text(argument.guard)}
    if not isinstance(argument, Lasso):
        return {"execution": _execution_json(argument)}
    return {
        "start": argument.start,
        "gathered": argument.gathered,
        "stem": list(map(_round_json, argument.stem)),
        "cycle": list(map(_round_json, argument.cycle)),
        "exceptions": list(map(_equation_json, argument.exceptions)),
        "products": [
            {"coefficient": str(coefficient), "factors": factors}
            for coefficient, factors in argument.products
        ],
    }


def _round_json(steps: Round) -> list[Json]:
    return [{"events": script.name, "sees": sees} for script, sees in steps]


def _equation_json(equation: Equation) -> Json:
    terms = equation.value.terms
    value = {f"x{monomial[0]}" if monomial else "1": str(c) for monomial, c in terms}
    return {"unknown": f"x{equation.number}", "equals": value}


def read(document: Node) -> Analysis:
    """Read what the file says. Whether it is true is for the verifier to tell."""
    lines = f"'colors' (1 to {MAX_COLORS} different names), 'lights', 'class'"
    space = document["spec"].parse(_space, f"the lines {lines} and '{_MOVES.strip()}'")
    claim = document["claim"]
    if claim["verdict"].value != NONE:
        raise claim["verdict"].error(f"must be '{NONE}'")
    guards = {_guard_text(guard): guard for guard in space.guards()}
    cases = (_argument(node, guards) for node in document["evidence"]["cases"].items())
    return Analysis(space, _read_settings(claim, space), tuple(cases))


def _space(text: str) -> Space:
    if not text.endswith(_MOVES):
        raise ValueError(text)
    return _parse_space(text.removesuffix(_MOVES))


def _argument(node: Node, guards: dict[str, Guard]) -> Argument:
    if len(node.of_type(dict).keys() & {"split", "cycle", "execution"}) != 1:
        raise node.error("must have exactly one of 'split', 'cycle' and 'execution'")
    if guard := node.get("split"):
        what = f"a guard of the space, such as '{min(guards)}'"
        return Split(guard.parse(guards.__getitem__, what))
    if execution := node.get("execution"):
        return _execution(execution)
    a, b = (color.of_type(int) for color in node["start"].items(2))
    exceptions = tuple(map(_equation, node["exceptions"].items()))
    return Lasso(
        (a, b),
        node["gathered"].of_type(bool),
        tuple(map(_round, node["stem"].items())),
        tuple(map(_round, node["cycle"].items())),
        exceptions,
        tuple(_product(each, len(exceptions)) for each in node["products"].items()),
    )


def _round(node: Node) -> Round:
    steps = tuple(
        Step(_script(step["events"]), step["sees"].each(int, int, "a color number"))
        for step in node.items()
    )
    if sum(event is Event.LOOK for step in steps for _, event in step.script.events) > MAX_LOOKS:
        raise LimitError(f"a round may have at most {MAX_LOOKS} Looks")
    return steps


def _equation(node: Node) -> Equation:
    value, terms = node["equals"], []
    for key in value.of_type(dict):
        monomial = () if key == "1" else (_unknown(Node(key, f"each other key of {value.path}")),)
        terms.append((monomial, _coefficient(value[key])))
    return Equation(_unknown(node["unknown"]), total(terms))


def _product(node: Node, exceptions: int) -> Product:
    factors = node["factors"].each(int, range(exceptions).index, "the position of an exception")
    if len(factors) > MAX_LOOKS:
        raise LimitError(f"a product may have at most {MAX_LOOKS} factors")
    return Product(_coefficient(node["coefficient"]), factors)


def _unknown(node: Node) -> int:
    if not (match := _UNKNOWN.fullmatch(node.of_type(str))):
        raise node.error("must be an unknown such as 'x0'")
    return int(match[1])


def _coefficient(node: Node) -> Fraction:
    if not _COEFFICIENT.fullmatch(text := node.of_type(str)):
        raise node.error("must be a rational such as '-3/4', with up to 12 digits on each side")
    return Fraction(text)
