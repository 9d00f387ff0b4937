"""A counterexample as data: a record for the start and for each step."""

from typing import Any

from rdvcert.model.schedulers import ROBOTS
from rdvcert.render.story.frames import Frame
from rdvcert.render.story.telling import Story
from rdvcert.spec.printer import side_text


def records(story: Story) -> list[dict[str, Any]]:
    return [
        {
            "step": number,
            "in_cycle": number > story.loop,
            "events": frame.script and frame.script.name,
            "delta": story.narrator.world.delta if story.is_real else None,
            **{
                f"{key}_{name.lower()}": value
                for robot, name in enumerate(ROBOTS)
                for key, value in _robot(story, frame, robot).items()
            },
        }
        for number, frame in enumerate(story.frames)
    ]


def _robot(story: Story, frame: Frame, robot: int) -> dict[str, object]:
    algorithm, seen = story.narrator.algorithm, frame.looks.get(robot)
    body = frame.configuration[robot] if frame.configuration else None
    facts: dict[str, object] = {
        "color": algorithm.colors[frame.minds[robot].color],
        "position": body and body.position,
        "target": body and body.target,
        "sees": seen and algorithm.colors[seen.other],
        "rule": seen and algorithm.fired[seen] + 1,
    }
    if frames := story.narrator.world.frames:
        facts |= frames[robot]._asdict()
        facts["side"] = side_text(seen.side) if seen and seen.side else None
    return facts
