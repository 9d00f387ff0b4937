"""One step of a counterexample in sentences, and the robots after it in a line."""

from dataclasses import dataclass

from rdvcert.model.abstraction import Flag, Pending
from rdvcert.model.control import HALTS, Controls, Life, Mind
from rdvcert.model.robots import World
from rdvcert.model.schedulers import ROBOTS, Event
from rdvcert.render.story.frames import Frame, is_move
from rdvcert.render.story.ruler import Ruler
from rdvcert.spec.algorithm import Algorithm, Color, Observation
from rdvcert.spec.printer import multiple_text, rule_text, side_text

EVENT_NAMES = {event: event.name.capitalize() for event in Event}

_FLAGS = {Flag.SAME: "together", Flag.APART: "apart", Flag.NEAR: "near", Flag.FAR: "far apart"}


def plight(controls: Controls, mind: Mind) -> str:
    """What sets a robot apart from a sound one that runs, if anything."""
    if mind.life is Life.TERMINATED:
        return "terminated"
    if mind.faulty:
        return "crashed" if HALTS[controls.settings.faults] else "no motor"
    return "terminating" if mind.life is Life.TERMINATING else ""


@dataclass(frozen=True)
class Narrator:
    algorithm: Algorithm
    world: World

    @property
    def controls(self) -> Controls:
        return self.world.controls

    @property
    def ruler(self) -> Ruler:
        return Ruler.of(self.world)

    def _color(self, color: Color, preposition: str = "") -> str:
        """Where a color is named like a robot, each is called a color: `B in color A`."""
        names = self.algorithm.colors
        if any(name.upper() in ROBOTS for name in names if len(name) == 1):
            return f"{preposition} color {names[color]}".lstrip()
        return names[color]

    def situation(self, frame: Frame) -> str:
        """The configuration in words, or else the state."""
        robots = "; ".join(f"{name} {self._robot(frame, r)}" for r, name in enumerate(ROBOTS))
        if frame.state and not frame.configuration:
            return f"{robots}; {_FLAGS[frame.state.flag]}"
        return robots

    def _robot(self, frame: Frame, robot: int) -> str:
        mind = frame.minds[robot]
        text = self._color(mind.color, "in")
        if mind.next_color != mind.color:
            text += f" (next {self._color(mind.next_color)})"
        if frame.configuration:
            body = frame.configuration[robot]
            text += f" at {body.position}"
            text += "" if body.target == body.position else f", target {body.target}"
        elif (pending := frame.pending(robot)) is not Pending.STAY:
            text += f", pending {pending}"
        return ", ".join(filter(None, (text, plight(self.controls, mind))))

    def start(self, frame: Frame) -> tuple[str, ...]:
        a, b = (EVENT_NAMES[mind.phase] for mind in frame.minds)
        about = f"both are about to {a}" if a == b else f"A is about to {a}, B to {b}"
        return (f"Start: {about}.",)

    def step(self, before: Frame, frame: Frame) -> tuple[str, ...]:
        """One sentence for each Look, and one for each robot's other events in a row."""
        assert frame.script is not None
        if frame.script.strikes is not None:
            return (self._fault(before, frame, frame.script.strikes),)
        told = [self._look(before, frame, robot, seen) for robot, seen in frame.looks.items()]
        for robot in sorted(frame.script.actors):
            if self.controls.halted(mind := before.minds[robot]):
                told.append(f"{ROBOTS[robot]} has {plight(self.controls, mind)}, and does nothing.")
            elif deeds := self._deeds(before, frame, robot):
                told.append(f"{ROBOTS[robot]} {' and '.join(deeds)}.")
        return tuple(told)

    def _fault(self, before: Frame, frame: Frame, robot: int) -> str:
        was, now = before.minds[robot], frame.minds[robot]
        text = "crashes" if HALTS[self.controls.settings.faults] else "loses its motor"
        if frame.configuration:
            stop, target = frame.real[robot].position, frame.targets[robot]
            text += f" at {stop}" + ("" if stop == target else f", short of {target}")
        elif frame.going[robot]:
            text += ", and drops its move"
        if was.next_color != now.next_color:
            text += f", and never shows {self._color(was.next_color)}"
        return f"{ROBOTS[robot]} {text}."

    def _look(self, before: Frame, frame: Frame, robot: int, seen: Observation) -> str:
        other, colors = before.minds[1 - robot], self.algorithm.colors
        sight = f"{ROBOTS[1 - robot]} {self._color(seen.other, 'in')}"
        if seen.other != other.color:
            sight += " (its light is being set)"
        if other.phase is Event.END and frame.going[1 - robot]:
            sight += ", on the move" + (f" at {frame.found[1 - robot]}" if frame.found else "")
        place = "gathered" if seen.gathered else "apart"
        if self.controls.measures and not seen.gathered:
            distance = abs(frame.found[0] - frame.found[1]) / self.world.unit(robot)
            place = f"at distance {multiple_text(distance, self.controls.framing.unit)}"
        if seen.side:
            place = f"on its {side_text(seen.side)} {place}"
        number = self.algorithm.fired[seen]
        rule = rule_text(self.algorithm.rules[number], colors)
        return f"{ROBOTS[robot]} looks and sees {sight}, {place}. Rule {number + 1}: {rule}"

    def _deeds(self, before: Frame, frame: Frame, robot: int) -> list[str]:
        was, now, events = before.minds[robot], frame.minds[robot], frame.events(robot)
        deeds, going = [], frame.going[robot]
        if Event.COMPUTE in events:
            kept = now.color == was.color
            deeds.append(
                f"keeps {self._color(now.color)}"
                if kept
                else f"turns {self._color(now.color, 'to')}"
            )
        if now.life is Life.TERMINATED:
            return [*deeds, "terminates"]
        if now.faulty and robot in frame.looks and is_move(self.controls, frame.looks[robot]):
            return [*deeds, "cannot move"]
        if Event.END in events and going:
            deeds.append(_arrival(frame, robot))
        elif Event.END in events:
            deeds.append("stays" if Event.BEGIN in events else "ends its move, in place")
        elif Event.BEGIN in events:
            deeds.append("begins to move" if going else "begins its move, in place")
        return deeds


def _arrival(frame: Frame, robot: int) -> str:
    whole = Event.BEGIN in frame.events(robot)
    if frame.configuration is None:
        short = frame.cut_short and not frame.events(1 - robot)
        return "is stopped short" if short else "moves" if whole else "ends its move"
    stop, target = frame.real[robot].position, frame.targets[robot]
    if stop != target:
        return f"is stopped at {stop}, short of {target}"
    return f"moves to {stop}" if whole else f"arrives at {stop}"
