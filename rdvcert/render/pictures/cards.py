"""A state as a box with a line for each robot, and the legend that explains it."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from enum import Enum

from rdvcert.certificate.claims import Certificate
from rdvcert.model.abstraction import Flag, Pending
from rdvcert.model.schedulers import ROBOTS, Event, Script
from rdvcert.model.settings import Settings
from rdvcert.render.claims import counted, goal_word
from rdvcert.render.markup import join
from rdvcert.render.pictures.figure import Key
from rdvcert.render.pictures.lights import Light, lights_of
from rdvcert.render.pictures.metrics import wrap
from rdvcert.render.pictures.shapes import (
    INK,
    MUTED,
    PAPER,
    Box,
    Shape,
    Stroke,
    boxed,
    column,
    disc,
    gap,
    label,
    line,
    polygon,
    row,
    symbol,
)
from rdvcert.render.pictures.sketch import (
    ANYWHERE,
    MOVING,
    Actor,
    Place,
    Sketch,
    distance_text,
    hull,
    measure_of,
    place_of,
    span_of,
)
from rdvcert.render.story import EVENT_NAMES
from rdvcert.spec.algorithm import Color, Span

CYCLE = Stroke("#c8450c", 2.2)
STEM = Stroke("#1f5fbf", 2.2)
CYCLE_TINT = "#fff1e6"

_GREEN = "#1d7a3e"
_TURN = "next"
_FLAGS = {
    Flag.SAME: ("=", "at one point"),
    Flag.APART: ("≠", "apart"),
    Flag.NEAR: ("≈", "near"),
    Flag.FAR: ("≫", "far apart"),
}
_PENDING: dict[str, tuple[str, str]] = {
    MOVING: (MOVING, "has a move pending"),
    Pending.HALF: ("half", "pending move to the midpoint"),
    Pending.OTHER: ("other", "pending move to the other robot"),
    Pending.STALE_HALF: ("half?", "move to a former midpoint"),
    Pending.STALE_OTHER: ("other?", "move to a former position of the other robot"),
    Pending.MISS: ("miss", "pending move that misses"),
}


class Role(Enum):
    PLAIN = Box(PAPER, Stroke("#8b94a3", 1))
    STEM = Box("#eaf2ff", STEM._replace(width=1.5))
    CYCLE = Box(CYCLE_TINT, CYCLE._replace(width=1.5))
    GATHERED = Box("#e2f5e7", Stroke(_GREEN, 2.2), 10)


_ROLES = {Role.STEM: "on the stem", Role.CYCLE: "on the cycle"}


EXIT = symbol(
    12,
    12,
    join(
        [
            disc(6 + 6j, 6, _GREEN, Stroke(PAPER, 1)),
            line([3.2 + 6.2j, 5.2 + 8.2j, 8.8 + 4j], Stroke(PAPER, 1.5)),
        ]
    ),
    "●",
    _GREEN,
)
LETTERS = Key(label("L C B E", 10), "Look, Compute, Begin and End of the move")
_INITIAL = symbol(8, 12, polygon([0j, 8 + 6j, 12j], INK), "▶")


def card(face: Shape, role: Role, initial: bool, exits: bool = False) -> Shape:
    """The marks sit on the outline, so they take no room from the arrows."""
    box = boxed(row([gap(5 * initial), face, gap(4 * exits)], 0), role.value, 6, 4)
    svg, dot = [box.svg], [boxed(face, role.value, 0, 0)]
    if initial:
        svg.append(_INITIAL.at(0, (box.height - _INITIAL.height) / 2))
        dot.insert(0, _INITIAL)
    if exits:
        svg.append(EXIT.around(complex(box.width - 2, box.height - 2)))
        dot.append(EXIT)
    return replace(box, svg=join(svg), dot=row(dot).dot)


@dataclass(frozen=True)
class Cards:
    lights: Sequence[Light]
    named: bool
    """A box without the robots' names stands for both of their orders, and for all phases."""
    settings: Settings
    noun: str
    unit: str
    """In which its distances count."""
    measure: str
    """What a reader must know of the robots' own units."""
    phases: bool = True
    """Whether to name a named robot's next event."""
    samples: int = 3
    """The most pairs of lights that a merged box shows."""

    @classmethod
    def of(cls, certificate: Certificate, named: bool = True, noun: str = "state") -> "Cards":
        algorithm = certificate.algorithm
        unit, measure = measure_of(certificate)
        return cls(lights_of(algorithm.colors), named, certificate.settings, noun, unit, measure)

    @property
    def whole_cycles(self) -> bool:
        """Every step is a whole cycle, so phases and events go without saying."""
        return self.settings.scheduler.resting_phases() == [Event.LOOK]

    def face(self, state: Sketch) -> Shape:
        return _placed(state.place, column(self.robots(state), 3), self.unit)

    def robots(self, state: Sketch) -> list[Shape]:
        lines = []
        for name, robot in zip(ROBOTS, (state.a, state.b), strict=True):
            parts = self._lights(robot) + [_note(note) for note in self._notes(robot)]
            if self.named:
                parts.insert(0, label(name, 10, bold=True))
                parts += (
                    [gap(0), _phase(robot.phase)] if self.phases and not self.whole_cycles else []
                )
            lines.append(row(parts, 3))
        return lines

    def _notes(self, robot: Actor) -> list[str]:
        notes = [] if robot.pending is Pending.STAY else [_PENDING[robot.pending][0]]
        notes += [robot.plight] if robot.plight else []
        if self.named:
            notes += [_TURN] * robot.turn + [f"×{robot.row}"] * bool(robot.row)
        return notes

    def _lights(self, robot: Actor) -> list[Shape]:
        now, coming = self.lights[robot.color].pill, self.lights[robot.next_color].pill
        return [now] if robot.next_color == robot.color else [now, label("→", 9), coming]

    def heap_face(self, states: Sequence[Sketch], shared: str) -> Shape:
        """Unlike states: how many, what they share, and their commonest pairs of colors."""
        pairs, most = _pairs(states), self.samples
        samples = [self._pair(pair) for pair, _ in pairs.most_common(most)]
        if len(pairs) > most:
            samples.append(label(f"+{len(pairs) - most}", 10, MUTED))
        size = counted(len(states), self.noun)
        plights = {", ".join(sorted({s.a.plight, s.b.plight} - {""})) for s in states}
        notes = [_note(note) for note in plights if note and len(plights) == 1]
        place = _shared_place(states)
        if len(pairs) == 1 and not shared:
            if isinstance(place, Span):
                notes, place = [place_label(place, self.unit), *notes], None
            words = column([*notes, label(size, 10, MUTED)], 1)
            return _placed(place, row([*samples, words], 5), self.unit)
        lines = [label(text, 10, MUTED) for text in wrap(f"{size} {shared}", 60 * most + 70, 10)]
        return column(
            [_placed(place, row(samples, 5), self.unit), *notes, *lines], 3, centered=True
        )

    def _pair(self, colors: Sequence[Color]) -> Shape:
        return column([self.lights[color].pill for color in colors], 3, centered=True)

    def keys(
        self, shown: Sequence[Sketch], heaps: Sequence[Sequence[Sketch]], roles: Collection[Role]
    ) -> list[Key]:
        """Only what the picture uses."""
        robots = [robot for state in shown for robot in (state.a, state.b)]
        flags = {*(state.place for state in shown), *map(_shared_place, heaps)}
        pendings = {robot.pending for robot in robots}
        keys = [Key(_INITIAL, "holds an initial state" if heaps else "initial")]
        meanings = _ROLES | {Role.GATHERED: goal_word(self.settings)}
        keys += [Key(boxed(gap(0), r.value, 12, 7), meanings[r]) for r in meanings if r in roles]
        keys += [Key(place_label(f, self.unit), _FLAGS[f][1]) for f in _FLAGS if f in flags]
        if any(isinstance(place, Span) for place in flags):
            keys.append(Key(label("d", 10), f"the distance between the robots{self.measure}"))
        if changing := next((robot for robot in robots if robot.next_color != robot.color), None):
            keys.append(Key(row(self._lights(changing), 3), "a robot's light, and its next color"))
        else:
            keys.append(Key(self.lights[robots[0].color if robots else 0].pill, "a robot's light"))
        keys += [
            Key(_note(text), said) for key, (text, said) in _PENDING.items() if key in pendings
        ]
        if self.named and any(robot.turn for robot in robots):
            keys.append(Key(_note(_TURN), "it is this robot's turn"))
        if self.named and any(robot.row for robot in robots):
            keys.append(Key(_note("×n"), "it has looked n times in a row"))
        if self.named and self.phases and not self.whole_cycles:
            keys.append(Key(_phase(Event.LOOK), "the robot's next event"))
        if heaps:
            meaning = "a merged box; each column is a pair of lights in it"
            if any(len(_pairs(heap)) > self.samples for heap in heaps):
                meaning += ", and +n counts the rarer pairs"
            keys.append(Key(label(f"n {self.noun}s", 10, MUTED), meaning))
        return keys

    def step_label(
        self, scripts: Collection[Script], aside: Collection[Script], color: str
    ) -> Shape:
        """The scripts in `aside` go last, in parentheses."""
        ordered = sorted(
            scripts, key=lambda script: (script in aside, len(script.actors), script.name)
        )
        name = _actors if self.whole_cycles else step_text
        texts = [f"({name(script)})" if script in aside else name(script) for script in ordered]
        if self.whole_cycles:
            return label(", ".join(texts), 10, color)
        return column([label(text, 10, color) for text in texts], 0)

    def step_keys(self) -> list[Key]:
        if self.whole_cycles:
            return [Key(label("A, B, A+B", 10, MUTED), "who looks, computes and moves")]
        return event_keys(self.settings.scheduler.scripts)


def _pairs(states: Sequence[Sketch]) -> Counter[tuple[Color, ...]]:
    return Counter(state.lights for state in states)


def _shared_place(states: Sequence[Sketch]) -> Place | None:
    """Their one flag, or else the range that holds all of their distances, if that says much."""
    places = {state.place for state in states}
    if len(places) == 1:
        return places.pop()
    if not any(isinstance(place, Span) for place in places):
        return None
    spans = list(map(span_of, places))
    first = min(spans, key=lambda span: (span.low, not span.has_low))
    last = max(spans, key=lambda span: (span.high is None, span.high or 0, span.has_high))
    return None if (span := hull(first, last)) == ANYWHERE else place_of(span)


def place_label(place: Place, unit: str, sign_size: float = 14) -> Shape:
    return (
        label(distance_text(place, unit), 10)
        if isinstance(place, Span)
        else label(_FLAGS[place][0], sign_size)
    )


def _placed(place: Place | None, face: Shape, unit: str) -> Shape:
    """A flag stands before the robots, and a range of distances above them."""
    if place is None:
        return face
    if isinstance(place, Span):
        return column([place_label(place, unit), face], 2, centered=True)
    return row([place_label(place, unit), face], 4)


def _note(text: str) -> Shape:
    return label(text, 10, bold=True)


def _phase(phase: Event) -> Shape:
    return label(EVENT_NAMES[phase], 9.5, MUTED)


def _actors(script: Script) -> str:
    if script.strikes is not None:
        return f"{ROBOTS[script.strikes]}: fault"
    return "+".join(ROBOTS[robot] for robot in sorted(script.actors))


def step_text(script: Script, spelled: bool = True) -> str:
    """Such as `A: Look`, or `A+B: LCBE`."""
    if not script.events:
        return _actors(script)
    events = list(dict.fromkeys(event for _, event in script.events))
    words = EVENT_NAMES[events[0]] if spelled and not events[1:] else "".join(events)
    return f"{_actors(script)}: {words}"


def event_keys(scripts: Iterable[Script]) -> list[Key]:
    if all(len(script.events) <= 1 for script in scripts):
        return []
    return [LETTERS]
