"""An execution without a lasso as a graph to draw: its states, and those one step away."""

from collections.abc import Iterator
from itertools import pairwise

from rdvcert.model.abstraction import UNMARKED
from rdvcert.model.control import Arrive, Control, Look
from rdvcert.model.robots import Choice, Configuration, IllegalError, Outcome, World, aim
from rdvcert.model.schedulers import Script
from rdvcert.render.pictures.sketch import Sketch, holds, ranges, real_sketch
from rdvcert.render.pictures.space import Limit, Numbering, Space, Transition
from rdvcert.render.story import Frame, Story


def real_space(story: Story, limit: Limit) -> Space:
    """Every step in it is one that real robots can take, in the stem or the first lap."""
    world, ruler = story.narrator.world, story.narrator.ruler
    controls = world.controls
    spans = ranges(controls, {world.unit(robot) / ruler.length for robot in (0, 1)})
    numbering: Numbering[Sketch] = Numbering(limit)

    def number(control: Control, real: Configuration) -> int:
        distance = ruler.read(real[0].position - real[1].position)
        span = next(span for span in spans if holds(span, distance))
        return numbering(real_sketch(controls, control, real, span, ruler.unit))

    path = [number(frame.control, frame.real) for frame in story.frames[:-1]]
    path.append(path[story.loop])
    steps: dict[int, dict[Transition, None]] = {state: {} for state in path}
    for (source, target), (frame, after) in zip(
        pairwise(path), pairwise(story.frames), strict=True
    ):
        assert after.script is not None
        steps[source][Transition(target, after.script, UNMARKED)] = None
        for script, outcome in _whole_steps(world, frame):
            if script != after.script or outcome.configuration != after.configuration:
                other = number(outcome.control, outcome.configuration)
                steps[source][Transition(other, script, UNMARKED)] = None
    states = numbering.items
    onward = [list(steps.get(state, ())) for state in range(len(states))]
    return Space(states, onward, frozenset(path[:1]), path[: story.loop + 1], path[story.loop :])


def _whole_steps(world: World, frame: Frame) -> Iterator[tuple[Script, Outcome]]:
    """Those in which a robot gets to its target if its move ends, and otherwise gets no further."""
    for turn in world.controls.turns(frame.control):
        places = [body.position for body in frame.real]
        targets = [body.target for body in frame.real]
        for motion in turn.motions:
            robot = motion.robot
            if isinstance(motion, Look):
                unit = world.unit(robot)
                targets[robot] = aim(motion.move, places[robot], places[1 - robot], unit)
            elif isinstance(motion, Arrive):
                places[robot] = targets[robot]
        choice = Choice(turn.script, tuple(s.other for s in turn.looks), (places[0], places[1]))
        try:
            yield turn.script, world.step(frame.real, choice, frame.control.memory)
        except IllegalError:
            continue  # the turn is for another distance or side
