"""`none` certificates to and from JSON. schema.json has their shape.

`spec` names the space in three lines: `colors BLACK, WHITE`, `lights external`, and `class L` or
`class any`. The lines `rules may keep their color` and `rules may terminate` may follow. Either
makes the format `rdvcert/2`, as does whatever would in the certificate of one algorithm.

blocked    partial tables, as in `"rules": {"(*, 0) apart": "1, M2H"}`, each with the `lasso` and
           `execution` of a counterexample. In class L a guard has no `apart` or `gathered`.
renamings  lists whose item c is the color that c becomes.
splits     a `guard`, and `cases`: a pair `[fact, renaming]` for each action of that guard, by
           color, with `--` last, and then in the order STAY, M2H, M2O, TERMINATE.
"""

import re

from rdvcert.certificate.claim_format import asks_first_format, claim_json, read_additions
from rdvcert.certificate.claims import NONE
from rdvcert.certificate.counterexample.format import (
    counterexample_json,
    fits_first_format,
    read_counterexample,
)
from rdvcert.certificate.document import Node, dump_document
from rdvcert.certificate.exhaustion.types import (
    KEEP,
    Blocked,
    Case,
    Exhaustion,
    Guard,
    Space,
    Split,
)
from rdvcert.model.schedulers import parse_scheduler
from rdvcert.model.settings import Model, Settings, parse_bound, parse_model
from rdvcert.spec.algorithm import (
    MAX_COLORS,
    Action,
    Goal,
    Lights,
    parse_faults,
    parse_goal,
    parse_moves,
    parse_start,
)

_KEEPS, _TERMINATES = "rules may keep their color\n", "rules may terminate\n"
_SPACE = re.compile(
    rf"colors (\w+(?:, \w+)*)\nlights (\w+)\nclass (L|any)\n({_KEEPS})?({_TERMINATES})?"
)
_PLACES = {None: "", False: " apart", True: " gathered"}


def dump(exhaustion: Exhaustion) -> bytes:
    space = exhaustion.space
    kind = "L" if space.class_l else "any"
    spec = f"colors {', '.join(space.colors)}\nlights {space.lights}\nclass {kind}\n"
    more = _KEEPS * space.keeps + _TERMINATES * space.terminates
    evidence = {
        "blocked": [
            {
                "rules": {_guard_text(guard): _action_text(rules[guard]) for guard in rules},
                **counterexample_json(counterexample),
            }
            for rules, counterexample in exhaustion.blocked
        ],
        "renamings": list(exhaustion.renamings),
        "splits": [
            {"guard": _guard_text(guard), "cases": cases} for guard, cases in exhaustion.splits
        ],
    }
    first = (
        not more
        and asks_first_format(exhaustion.settings)
        and all(fits_first_format(each.counterexample) for each in exhaustion.blocked)
    )
    claim = claim_json(exhaustion.settings, space.colors, NONE, first)
    return dump_document(spec + more, claim, evidence, version=1 if first else 2)


def read(document: Node) -> Exhaustion:
    """Read what the file says. Its guards and actions are sure to be those of its space."""
    what = f"the lines 'colors' (1 to {MAX_COLORS} different names), 'lights' and 'class'"
    space = document["spec"].parse(_parse_space, what)
    claim, evidence = document["claim"], document["evidence"]
    if claim["verdict"].of_type(str) != NONE:
        raise claim["verdict"].error(f"must be '{NONE}'")
    settings = _read_settings(claim, space)
    guards = {_guard_text(guard): guard for guard in space.guards()}

    def read_guard(node: Node) -> Guard:
        return node.parse(guards.__getitem__, f"a guard of the space, such as '{min(guards)}'")

    def read_rule(rules: Node, key: str) -> tuple[Guard, Action]:
        guard = read_guard(Node(key, f"each key of {rules.path}"))
        actions = {_action_text(action): action for action in space.actions(guard)}
        return guard, rules[key].parse(actions.__getitem__, "an action that the space allows")

    def read_blocked(node: Node) -> Blocked:
        rules = dict(read_rule(node["rules"], key) for key in node["rules"].of_type(dict))
        return Blocked(rules, read_counterexample(node))

    return Exhaustion(
        space,
        settings,
        tuple(map(read_blocked, evidence["blocked"].items())),
        tuple(node.each(int, int, "a color number") for node in evidence["renamings"].items()),
        tuple(
            Split(read_guard(node["guard"]), tuple(map(_case, node["cases"].items())))
            for node in evidence["splits"].items()
        ),
    )


def _read_settings(claim: Node, space: Space) -> Settings:
    more, model = read_additions(claim), parse_model(claim["model"].of_type(str))
    if more["distance"] is not None:
        raise claim["distance"].error("must be null: a search covers every distance")
    if parse_goal(more["goal"]) is Goal.TERMINATE and not space.terminates:
        raise claim["goal"].error("must be gather, as no rule of this space may terminate")
    if model is Model.ZONES:
        raise claim["model"].error("must be sound or published")
    return Settings(
        parse_scheduler(claim["scheduler"].of_type(str)),
        parse_moves(claim["moves"].of_type(str)),
        parse_start(claim["start"].of_type(str), space.colors),
        model,
        parse_bound(more["bound"]),
        parse_faults(more["faults"]),
        parse_goal(more["goal"]),
    )


def _parse_space(text: str) -> Space:
    match = _SPACE.fullmatch(text)
    if match is None:
        raise ValueError(text)
    names, lights, kind, keeps, terminates = match.groups()
    colors = tuple(names.split(", "))
    if not len(set(colors)) == len(colors) <= MAX_COLORS:
        raise ValueError(text)
    return Space(Lights(lights), colors, kind == "L", bool(keeps), bool(terminates))


def _case(node: Node) -> Case:
    fact, renaming = node.items(2)
    return Case(fact.of_type(int), renaming.of_type(int))


def _guard_text(guard: Guard) -> str:
    me, other = ("*" if color is None else color for color in (guard.me, guard.other))
    return f"({me}, {other}){_PLACES[guard.gathered]}"


def _action_text(action: Action) -> str:
    return f"{'--' if action.color == KEEP else action.color}, {action.move}"
