"""A counterexample, step by step."""

from collections.abc import Iterator

from rdvcert.certificate.claims import Certificate
from rdvcert.model.schedulers import ROBOTS, Event
from rdvcert.render.story.telling import Story, story_of


def lines(certificate: Certificate) -> Iterator[str]:
    if story := story_of(certificate):
        yield from _lines(story)
    else:
        found = "neither a proof nor an execution that fails was found"
        yield f"Undecided: {found}, so the algorithm may gather or fail."


def _lines(story: Story) -> Iterator[str]:
    last = len(story.frames) - 1
    width, told, shown = len(str(last)), _folded(story), None
    is_stale = False  # whether a sentence has come after the situation that was shown last
    yield story.opening
    for number, frame in enumerate(story.frames):
        margin = "| " if number > story.loop else "  "
        for index, sentence in enumerate(told.get(number, ())):
            yield f"{margin}{'' if index else number:>{width}}  {sentence}"
            is_stale = True
        if (situation := story.narrator.situation(frame)) != shown or (number == last and is_stale):
            yield f"{margin}{'':{width}}      [{situation}]"
            is_stale = False
        shown = situation
        if number == story.loop:
            yield "+-- the cycle starts here, and repeats for ever"
    yield f"+-- {story.ending[0]}"
    yield from story.ending[1:]


def _folded(story: Story) -> dict[int, list[str]]:
    """The sentences by step. A step that changes nothing is a number in an earlier sentence."""
    told = {number: list(sentences) for number, sentences in enumerate(story.sentences)}
    for part in (range(1, story.loop + 1), range(story.loop + 1, len(story.frames))):
        for robot, name in enumerate(ROBOTS):
            own = [number for number in part if story.frames[number].events(robot)]
            for host, *idle in _runs(story, robot, own):
                mine = [n for n, text in enumerate(told[host]) if text.startswith(f"{name} ")]
                told[host][mine[-1]] = _with_idle(story, robot, host, told[host][mine[-1]], idle)
                for number in idle:
                    del told[number]
    return told


def _runs(story: Story, robot: int, steps: list[int]) -> list[list[int]]:
    """A robot's idle steps, each run after the step whose sentence is to hold it."""
    runs: list[list[int]] = []
    for number in steps:
        if runs and _is_idle(story, robot, number) and _can_host(story, robot, runs[-1][0], number):
            runs[-1].append(number)
        else:
            runs.append([number])
    return [run for run in runs if run[1:] or _is_idle(story, robot, run[0])]


def _is_idle(story: Story, robot: int, number: int) -> bool:
    frame = story.frames[number]
    in_place = set(frame.events(robot)) <= {Event.BEGIN, Event.END} and not frame.going[robot]
    return not frame.events(1 - robot) and (in_place or _is_halted(story, robot, number - 1))


def _is_halted(story: Story, robot: int, number: int) -> bool:
    return story.narrator.controls.halted(story.frames[number].minds[robot])


def _can_host(story: Story, robot: int, host: int, number: int) -> bool:
    """Not if it tells of a move, or if a fault has come between."""
    before, after = story.frames[host], story.frames[number]
    return not before.going[robot] and before.minds[robot].faulty == after.minds[robot].faulty


def _with_idle(story: Story, robot: int, host: int, sentence: str, idle: list[int]) -> str:
    if len(idle) > 2 and idle[-1] - idle[0] == len(idle) - 1:
        steps = f"steps {idle[0]} to {idle[-1]}"
    else:
        steps = f"step{'s' if idle[1:] else ''} {', '.join(map(str, idle))}"
    also = f" (also in {steps})." if idle else "."
    if _is_halted(story, robot, host - 1):
        return sentence.removesuffix(".") + also
    if _is_halted(story, robot, host):
        return f"{sentence.removesuffix('.')}, and then does nothing ({steps})."
    if _is_idle(story, robot, host):
        return f"{ROBOTS[robot]} stays{also}"
    stays = "" if sentence.endswith("cannot move.") else " and stays"
    return f"{sentence.removesuffix('.')}{stays} ({steps})."
