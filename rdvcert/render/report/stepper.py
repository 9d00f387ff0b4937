"""A counterexample to step through. The list of steps reads well without the script too."""

import json
from collections.abc import Sequence
from fractions import Fraction

from rdvcert.certificate.claims import Certificate
from rdvcert.model.abstraction import Flag, Pending
from rdvcert.model.schedulers import ROBOTS, Event
from rdvcert.render.markup import Markup, tag
from rdvcert.render.pictures.lights import Light, lights_of
from rdvcert.render.pictures.plot import short
from rdvcert.render.story import EVENT_NAMES, Frame, Story
from rdvcert.render.story.narrator import plight

_SKETCH = {Flag.SAME: 0.0, Flag.NEAR: 0.25, Flag.APART: 0.4, Flag.FAR: 0.5}
"""With no exact execution, how far from the middle of the line each robot is drawn."""


class _Line:
    """The stretch of the line that the robots use, as the numbers from 0 to 1."""

    def __init__(self, frames: Sequence[Frame]) -> None:
        bodies = [body for frame in frames for body in frame.configuration or ()]
        self.points = sorted({x for body in bodies for x in (body.position, body.target)})

    def share(self, x: Fraction) -> float:
        if not self.points[1:]:
            return 0.5
        return round(float((x - self.points[0]) / (self.points[-1] - self.points[0])), 5)


def stepper(certificate: Certificate, story: Story) -> Markup:
    lights, line = lights_of(certificate.algorithm.colors), _Line(story.frames)
    steps = []
    for number, frame in enumerate(story.frames):
        robots = [_robot(story, frame, robot, lights, line) for robot in range(len(ROBOTS))]
        steps.append(
            tag(
                "li",
                tag("span", str(number), class_="number"),
                tag("span", "\n".join(story.sentences[number]), class_="deed"),
                tag("span", story.narrator.situation(frame), class_="situation"),
                class_="cycle" if number > story.loop else None,
                data_robots=json.dumps(robots),
            )
        )
    player = tag(
        "div",
        _stage(line),
        _controls(len(steps) - 1),
        tag("p", class_="telling", aria_live="polite"),
        class_="player",
        hidden="",
    )
    return tag(
        "div",
        player,
        tag("ol", *steps, class_="steps", tabindex=0, aria_label="Steps"),
        class_="stepper",
        data_loop=story.loop,
        data_ending=story.ending[0],
    )


def _robot(
    story: Story, frame: Frame, robot: int, lights: Sequence[Light], line: _Line
) -> dict[str, object]:
    """What the script needs to draw one robot."""
    me = frame.minds[robot]
    light = lights[me.color]
    notes = [
        light.name if me.next_color == me.color else f"{light.name} → {lights[me.next_color].name}"
    ]
    if frame.configuration:
        body = frame.configuration[robot]
        at, target = line.share(body.position), line.share(body.target)
        notes.append(f"at {short(body.position)}")
    else:
        assert frame.state is not None
        at = target = 0.5 + _SKETCH[frame.state.flag] * (1 if robot else -1)
        notes += (
            [] if (pending := frame.pending(robot)) is Pending.STAY else [f"· pending {pending}"]
        )
    if trouble := plight(story.narrator.controls, me):
        notes.append(f"· {trouble}")
    own: dict[str, object] = {}
    if frames := story.narrator.world.frames:
        unit, facing = frames[robot]
        own = {"unit": str(unit), "facing": facing}
        notes.append(f"· unit {short(unit)}, its right {'→' if facing > 0 else '←'}")
    return {
        **own,
        "at": at,
        "target": target,
        "paint": light.paint,
        "ink": light.ink,
        "note": " ".join(notes),
        "events": frame.events(robot),
        "looks": robot in frame.looks,
    }


def _stage(line: _Line) -> Markup:
    parts = [tag("i", class_="tick", style=f"--at:{line.share(x)}") for x in line.points]
    parts.append(tag("i", class_="began" if line.points else "began sketched", hidden=""))
    for name in ROBOTS:
        pieces = [tag("i", class_=piece) for piece in ("way", "aim", "sight")]
        body = tag("div", tag("b", name), tag("span"), class_="body")
        parts.append(tag("div", *pieces, body, class_=f"robot {name.lower()}"))
    a, b = (
        tag("div", *(tag("span", EVENT_NAMES[e], data_event=e) for e in Event), class_="events")
        for _ in ROBOTS
    )
    key = "× is a target; the shading spans the robots as the cycle began."
    if not line.points:
        key = "A sketch: an abstract state says only whether the robots are at one point."
    stage = tag("div", a, tag("div", *parts, class_="line"), b, class_="stage", aria_hidden="true")
    return tag("figure", stage, tag("figcaption", f"{key} Arrow keys step too."))


def _controls(last: int) -> Markup:
    def button(action: str, text: str) -> Markup:
        return tag("button", text, type="button", data_action=action)

    return tag(
        "div",
        button("back", "← Back"),
        button("next", "Next →"),
        button("play", "Play"),
        tag("input", type="range", min=0, max=last, value=0, aria_label="Step"),
        tag("span", class_="counter"),
        class_="controls",
    )
