"""A counterexample in the Informal Trace Format of Apalache and Quint (Apalache's ADR-015)."""

import json

from rdvcert.certificate.claims import Certificate
from rdvcert.errors import InputError
from rdvcert.model.schedulers import ROBOTS
from rdvcert.render.claims import claim_text
from rdvcert.render.story import EVENT_NAMES, Frame, Story, story_of
from rdvcert.spec.algorithm import Faults, Stop

Value = str | bool | int | dict[str, "Value"]


def itf_trace(certificate: Certificate) -> str:
    """The variables are what repeats exactly: the abstract state, or else lights and phases.

    Real positions change from lap to lap, so they go in each state's `#meta`. The last state is
    the one at `loop` again.
    """
    if (story := story_of(certificate)) is None:
        verdict = certificate.verdict
        raise InputError(f"the verdict is '{verdict}', with no lasso to write as a trace")
    states = [_variables(story, frame) for frame in story.frames]
    meta = {
        "format": "ITF",
        "source": certificate.algorithm.name,
        "description": f"{certificate.verdict} ({claim_text(certificate)}). {story.ending[0]}",
        "varTypes": {name: _type(value) for name, value in states[0].items()},
    }
    trace = {
        "#meta": meta | _measures(story),
        "vars": list(states[0]),
        "states": [
            {"#meta": _meta(story, index), **{name: _json(value) for name, value in state.items()}}
            for index, state in enumerate(states)
        ],
        "loop": story.loop,
    }
    return json.dumps(trace, indent=1, ensure_ascii=False) + "\n"


def _measures(story: Story) -> dict[str, object]:
    world = story.narrator.world
    measures: dict[str, object] = {"delta": str(world.delta)} if story.measured else {}
    if world.frames:
        measures["frames"] = {
            name: {"unit": str(frame.unit), "facing": frame.facing}
            for name, frame in zip(ROBOTS, world.frames, strict=True)
        }
    return measures


def _meta(story: Story, index: int) -> dict[str, object]:
    frame = story.frames[index]
    meta: dict[str, object] = {"index": index, "description": " ".join(story.sentences[index])}
    if frame.script:
        meta["events"] = frame.script.name
    if frame.configuration:
        bodies = dict(zip(ROBOTS, frame.configuration, strict=True))
        meta["positions"] = {name: str(body.position) for name, body in bodies.items()}
        meta["targets"] = {name: str(body.target) for name, body in bodies.items()}
    return meta


def _variables(story: Story, frame: Frame) -> dict[str, Value]:
    variables: dict[str, Value] = {"flag": frame.state.flag} if frame.state else {}
    variables |= {f"robot{name}": _robot(story, frame, r) for r, name in enumerate(ROBOTS)}
    if len(story.narrator.controls.settings.scheduler.states) > 1:
        variables["scheduler"] = frame.control.memory.state
    return variables


def _robot(story: Story, frame: Frame, robot: int) -> dict[str, Value]:
    """It has no field that the settings and the rules keep constant."""
    algorithm, settings = story.narrator.algorithm, story.narrator.controls.settings
    mind = frame.minds[robot]
    fields: dict[str, Value] = {
        "phase": EVENT_NAMES[mind.phase],
        "color": algorithm.colors[mind.color],
        "nextColor": algorithm.colors[mind.next_color],
    }
    if frame.state:
        fields["pending"] = frame.pending(robot)
    if any(rule.move is Stop.TERMINATE for rule in algorithm.rules):
        fields["life"] = mind.life
    if settings.faults is not Faults.NONE:
        fields["faulty"] = mind.faulty
    if settings.bound:
        fields["looksInARow"] = frame.control.memory.rows[robot]
    return fields


def _type(value: Value) -> str:
    if isinstance(value, dict):
        return f"{{ {', '.join(f'{name}: {_type(value[name])}' for name in sorted(value))} }}"
    return "Str" if isinstance(value, str) else "Bool" if isinstance(value, bool) else "Int"


def _json(value: Value) -> object:
    if isinstance(value, dict):
        return {name: _json(each) for name, each in value.items()}
    return value if isinstance(value, str | bool) else {"#bigint": str(value)}
