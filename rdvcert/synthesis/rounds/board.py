"""The rounds that can be played against a family of tables."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from rdvcert.certificate.exhaustion.types import Guard, Space
from rdvcert.certificate.rounds.polynomials import ONE, ZERO, Polynomial
from rdvcert.certificate.rounds.types import Equation, Family, Response, Round, Step
from rdvcert.certificate.rounds.verifier import Rest, guard_for
from rdvcert.model.control import Arrive, Control, Controls, Look, Turn
from rdvcert.model.schedulers import Event
from rdvcert.model.settings import Settings
from rdvcert.spec.algorithm import Action, Move, Stop, observations
from rdvcert.synthesis.rounds.factors import degree, factored

_Pair = tuple[Polynomial, Polynomial]


class Edge(NamedTuple):
    """A round, as a way from one rest to another."""

    end: Rest
    actors: frozenset[int]
    steps: Round
    distances: tuple[Polynomial, ...]
    """Those that must not be 0, and have unknowns."""
    exceptions: frozenset[Equation]
    looks: int


class Survey(NamedTuple):
    """What can be done from one rest."""

    edges: list[Edge]
    missing: list[Guard]
    """The guards that a Look has met and that the family has no rule for."""


class _Option(NamedTuple):
    """A step, before the rules for its Looks are known."""

    step: Step
    guards: tuple[Guard, ...]
    looks: int
    """Those of a halted robot count too, so that every round ends."""
    turn: Turn


class _Play(NamedTuple):
    """A round under way."""

    control: Control
    positions: _Pair
    targets: _Pair
    actors: frozenset[int]
    steps: Round
    distances: tuple[Polynomial, ...]
    looks: int


class _Memo:
    """A survey, for all families that agree on the rules that it has consulted."""

    def __init__(self) -> None:
        self.survey: Survey | None = None
        self.guard: Guard | None = None
        self.by_response: dict[Response | None, _Memo] = defaultdict(_Memo)


class Board:
    def __init__(self, space: Space, settings: Settings) -> None:
        self.space = space
        self.settings = settings
        colors = len(space.colors)
        idle = {seen: Action(0, Move.STAY) for seen in observations(colors)}
        self.controls = Controls(colors, idle, settings)
        """For all that does not depend on the rules."""
        self._options = cache(self._find_options)
        self._turn = cache(self._find_turn)
        self._memos: dict[tuple[Rest, int], _Memo] = defaultdict(_Memo)

    def survey(self, family: Family, rest: Rest, looks: int) -> Survey:
        """The best round of at most so many Looks to each other rest."""
        memo = root = self._memos[rest, looks]
        while memo.guard is not None:
            memo = memo.by_response[family.get(memo.guard)]
        if memo.survey is not None:
            return memo.survey
        consulted: dict[Guard, Response | None] = {}
        edges = _best(self._rounds(family, rest, looks, consulted))
        memo = root
        for guard, response in consulted.items():
            memo.guard = guard
            memo = memo.by_response[response]
        memo.survey = Survey(edges, [guard for guard in consulted if guard not in family])
        return memo.survey

    def _rounds(
        self, family: Family, rest: Rest, looks: int, consulted: dict[Guard, Response | None]
    ) -> Iterator[_Play]:
        places = (ZERO, ZERO if rest.gathered else ONE)
        plays = [_Play(rest.control, places, places, frozenset(), (), (), 0)]
        seen = set()
        for play in plays:
            gap = _gap(*play.positions)
            for option in self._options(play.control, not gap.terms):
                if play.looks + option.looks > looks:
                    continue
                rules = [consulted.setdefault(guard, family.get(guard)) for guard in option.guards]
                known = [rule for rule in rules if rule is not None]
                if len(known) < len(rules):
                    continue
                after = self._after(play, option, known, gap)
                key = (after.control, after.positions, after.targets, after.actors)
                if key in seen:
                    continue
                seen.add(key)
                if after.control.a.phase is after.control.b.phase is Event.LOOK:
                    yield after
                else:
                    plays.append(after)

    def _after(self, play: _Play, option: _Option, rules: list[Response], gap: Polynomial) -> _Play:
        effects = tuple((color, fraction is None) for color, fraction in rules)
        turn = self._turn(play.control, option, effects) if rules else option.turn
        (*positions,), (*targets,), fired = play.positions, play.targets, iter(rules)
        for motion in turn.motions:
            robot = motion.robot
            if isinstance(motion, Look):
                fraction = next(fired).fraction
                if fraction is not None and motion.move is not Move.STAY:
                    targets[robot] = _target(positions[robot], positions[1 - robot], fraction)
            elif isinstance(motion, Arrive):
                positions[robot] = targets[robot]
            else:
                targets[robot] = positions[robot]
        matters = rules and not self.space.class_l
        return _Play(
            turn.control,
            (positions[0], positions[1]),
            (targets[0], targets[1]),
            play.actors | turn.script.actors,
            (*play.steps, option.step),
            (*play.distances, gap) if matters else play.distances,
            play.looks + option.looks,
        )

    def _find_options(self, control: Control, gathered: bool) -> list[_Option]:
        options = []
        for turn in self.controls.turns(control):
            if all(seen.gathered == gathered for seen in turn.looks):
                events = [event for _, event in turn.script.events]
                step = Step(turn.script, tuple(seen.other for seen in turn.looks))
                guards = tuple(guard_for(self.space, seen) for seen in turn.looks)
                options.append(_Option(step, guards, events.count(Event.LOOK), turn))
                if events == [Event.BEGIN]:
                    return options[-1:]  # nobody can tell that it has happened, so it goes first
        return options

    def _find_turn(
        self, control: Control, option: _Option, effects: tuple[tuple[int, bool], ...]
    ) -> Turn:
        rules = {
            guard: Action(color, Stop.TERMINATE if stops else Move.M2O)
            for guard, (color, stops) in zip(option.guards, effects, strict=True)
        }
        controls = Controls(self.controls.colors, self.space.table(rules), self.settings)
        turns = controls.turns(control, option.step.script)
        return next(turn for turn in turns if turn.looks == option.turn.looks)


def _best(rounds: Iterator[_Play]) -> list[Edge]:
    """Of rounds with the same end and actors, the one with the lowest degree that has factors."""
    rivals = defaultdict(list)
    for play in rounds:
        gap = _gap(*play.positions)
        distances = tuple(dict.fromkeys(each for each in (*play.distances, gap) if degree(each)))
        rivals[Rest(play.control, not gap.terms), play.actors].append((play, distances))
    edges = []
    for (end, actors), group in rivals.items():
        for play, distances in sorted(group, key=lambda rival: sum(map(degree, rival[1]))):
            if (exceptions := _exceptions(distances)) is not None:
                edges.append(Edge(end, actors, play.steps, distances, exceptions, play.looks))
                break
    return edges


def _exceptions(distances: tuple[Polynomial, ...]) -> frozenset[Equation] | None:
    roots: list[Equation] = []
    for distance in distances:
        if (factors := factored(distance)) is None:
            return None
        roots += factors.roots
    return frozenset(roots)


@lru_cache(maxsize=100_000)
def _gap(a: Polynomial, b: Polynomial) -> Polynomial:
    return _shared(b - a)


@lru_cache(maxsize=100_000)
def _target(me: Polynomial, other: Polynomial, fraction: Polynomial) -> Polynomial:
    return _shared(me + fraction * _gap(me, other))


@lru_cache(maxsize=100_000)
def _shared(polynomial: Polynomial) -> Polynomial:
    """One object for equal polynomials, so that a look-up need not compare their terms."""
    return polynomial
