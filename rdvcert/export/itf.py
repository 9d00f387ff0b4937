"""A lasso in the Informal Trace Format of Apalache and Quint (Apalache's ADR-015)."""

import json

from rdvcert.certificate.types import Certificate, Counterexample
from rdvcert.errors import InputError
from rdvcert.model.abstraction import Robot
from rdvcert.model.schedulers import ROBOTS
from rdvcert.render.story import EVENT_NAMES, Frame, claim_text, tell

_ROBOT_TYPE = "{ color: Str, nextColor: Str, pending: Str, phase: Str }"


def itf_trace(certificate: Certificate) -> str:
    """The variables are the abstract state, which repeats exactly.

    Real positions repeat only up to scale, so they go in each state's `#meta`. The last state is
    the one at `loop` again.
    """
    if not isinstance(certificate.evidence, Counterexample):
        raise InputError("the verdict is 'gathers', so there is no lasso to write as a trace")
    algorithm, story = certificate.algorithm, tell(certificate, certificate.evidence)
    trace = {
        "#meta": {
            "format": "ITF",
            "source": algorithm.name,
            "description": f"{certificate.verdict} ({claim_text(certificate)}). {story.ending[0]}",
            "varTypes": {"flag": "Str", "robotA": _ROBOT_TYPE, "robotB": _ROBOT_TYPE},
        },
        "vars": ["flag", "robotA", "robotB"],
        "states": [
            {
                "#meta": _meta(index, frame),
                "flag": frame.state.flag,
                "robotA": _robot(frame.state.a, algorithm.colors),
                "robotB": _robot(frame.state.b, algorithm.colors),
            }
            for index, frame in enumerate(story.frames)
        ],
        "loop": story.loop,
    }
    return json.dumps(trace, indent=1, ensure_ascii=False) + "\n"


def _meta(index: int, frame: Frame) -> dict[str, object]:
    meta: dict[str, object] = {"index": index, "description": " ".join(frame.sentences)}
    if frame.script:
        meta["events"] = frame.script.name
    if frame.configuration:
        bodies = dict(zip(ROBOTS, frame.configuration, strict=True))
        meta["positions"] = {name: str(body.position) for name, body in bodies.items()}
        meta["targets"] = {name: str(body.target) for name, body in bodies.items()}
    return meta


def _robot(robot: Robot, colors: tuple[str, ...]) -> dict[str, str]:
    return {
        "phase": EVENT_NAMES[robot.phase],
        "color": colors[robot.color],
        "nextColor": colors[robot.next_color],
        "pending": robot.pending,
    }
