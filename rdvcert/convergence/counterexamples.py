"""Searches for exact executions that break a claim. Each is replayed before it is reported."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, pairwise, product

from rdvcert.convergence.algebra import (
    DELTA,
    Term,
    X,
    at,
    coefficient,
    constant,
    evaluate,
    substitute,
)
from rdvcert.convergence.bounds import Bound, Limits, excesses, greatest
from rdvcert.convergence.movement import Cycle, Execution, replay
from rdvcert.convergence.notation import formula_of
from rdvcert.convergence.prover import impossible
from rdvcert.convergence.records import Counterexample
from rdvcert.model.robots import aim
from rdvcert.spec.algorithm import Move

_CYCLES_FOR_LARGE_X = (*range(1, 33), 64, 128)
_CYCLES_FOR_ANY_X = range(1, 17)
_ROUND_DISTANCES = tuple(map(Fraction, (10, 5, 4, 3, 2, 1)))  # tried first: they read best
_DELTAS = tuple(Fraction(10) ** exponent for exponent in (0, -1, 1, -3, 3, -9, 9))

_Lines = list[list[tuple[Fraction, Fraction]]]  # violations, each term a·X + b given as (a, b)


@dataclass(frozen=True)
class _Schedule:
    """One of the adversary's extreme choices."""

    early: int  # how many of B's Looks see A at its origin; the others see it where it ends
    stop_a: bool  # whether A is stopped as soon as the rules allow
    stop_b: bool


@dataclass(frozen=True)
class _Point:
    x: Fraction
    delta: Fraction
    n: int

    def value(self, bound: Bound) -> Fraction:
        return min(
            max(evaluate(term, self.x, self.delta, self.n) for term in clause)
            for clause in bound.clauses
        )


@dataclass(frozen=True)
class Search:
    pending: Move
    repeated: Move
    claimed: Limits
    violations: list[list[Term]]  # outside of these the claim is proved; each is terms all > 0

    def for_large_x(self) -> Counterexample | None:
        """An execution whose schedule is proved to break the claim for every larger X too."""
        for delta, n, lines in self._slices(_CYCLES_FOR_LARGE_X):
            if not any(all((a or b) > 0 for a, b in violation) for violation in lines):
                continue
            # Past every root, and so far that no robot arrives when stopped after δ.
            far, needed = Fraction(10), max(4 * (n + 1) * delta, *_roots(lines))
            while far <= needed:
                far *= 10
            for x, schedule in product(dict.fromkeys((Fraction(10), far)), _schedules(n)):
                if (found := self._try(schedule, _Point(x, delta, n))) is None:
                    continue
                farther = self._run(schedule, _Point(x + 1, delta, n))
                if (distance := self._extend(found.execution, farther)) is not None:
                    beyond = formula_of(greatest(distance))
                    return Counterexample(found.execution, found.claimed, beyond)
        return None

    def for_any_x(self) -> Counterexample | None:
        for delta, n, lines in self._slices(_CYCLES_FOR_ANY_X):
            # A claim may fail only in a narrow window, near where two of its terms cross.
            crossings = [
                [(a - c, b - d) for (a, b), (c, d) in combinations(violation, 2)]
                for violation in lines
            ]
            roots = sorted({root for root in _roots(lines + crossings) if root >= 0})
            between = [(low + high) / 2 for low, high in pairwise([*roots, roots[-1] + 2])]
            for x in dict.fromkeys((*_ROUND_DISTANCES, *between, *roots[1:])):
                if not any(all(a * x + b > 0 for a, b in violation) for violation in lines):
                    continue
                for schedule in _schedules(n):
                    if found := self._try(schedule, _Point(x, delta, n)):
                        return found
        return None

    def _slices(self, cycles: Iterable[int]) -> Iterator[tuple[Fraction, int, _Lines]]:
        """Values of δ and n, each with the violations as they are for these values."""
        terms = {term for violation in self.violations for term in violation}
        # Unless a term has a part without X and δ, scaling changes nothing and δ = 1 will do.
        scales = all(t == coefficient(t, X) * X + coefficient(t, DELTA) * DELTA for t in terms)
        for n, delta in product(cycles, _DELTAS[:1] if scales else _DELTAS):
            lines = {}
            for term in terms:
                offset = evaluate(term, Fraction(0), delta, n)
                lines[term] = evaluate(term, Fraction(1), delta, n) - offset, offset
            yield delta, n, [[lines[term] for term in violation] for violation in self.violations]

    def _run(self, schedule: _Schedule, point: _Point) -> Execution:
        def move(origin: Fraction, goal: Fraction, stopped: bool) -> Fraction:
            reach = point.delta if stopped else abs(goal - origin)
            return max(origin - reach, min(origin + reach, goal))

        zero = Fraction(0)
        end = move(zero, aim(self.pending, zero, point.x), schedule.stop_a)
        cycles, b = [], point.x
        for index in range(point.n):
            seen = zero if index < schedule.early else end
            b = move(b, aim(self.repeated, b, seen), schedule.stop_b)
            cycles.append(Cycle(seen, b))
        return Execution(self.pending, self.repeated, point.x, point.delta, end, tuple(cycles))

    def _try(self, schedule: _Schedule, point: _Point) -> Counterexample | None:
        execution = self._run(schedule, point)
        distance = abs(execution.gap)
        lower, upper = point.value(self.claimed.lower), point.value(self.claimed.upper)
        if lower <= distance <= upper or not replay(execution):
            return None
        return Counterexample(execution, upper if distance > upper else lower)

    def _extend(self, near: Execution, farther: Execution) -> Term | None:
        """The distance as a term in X, if the execution can be stretched to every larger X.

        Positions are continued in a straight line through their values at X and X + 1. That is
        a guess until the rules are replayed, and the claim compared, with X as a symbol.
        """
        beyond = X - constant(near.x)

        def line(here: Fraction, there: Fraction) -> Term:
            return constant(here) + constant(there - here) * beyond

        cycles = tuple(
            Cycle(line(here.seen, there.seen), line(here.stop, there.stop))
            for here, there in zip(near.cycles, farther.cycles, strict=True)
        )
        delta, n = constant(near.delta), len(cycles)
        family = Execution(
            self.pending, self.repeated, X, delta, line(near.end, farther.end), cycles
        )
        distance = family.gap if near.gap >= 0 else -family.gap

        def true_beyond(term: Term) -> bool:
            return impossible([-term], [beyond])

        def fixed(bound: Bound) -> Bound:
            return bound.map(lambda term: substitute(at(term, n), DELTA, delta))

        def below(left: Bound, right: Bound) -> bool:
            """Whether left < right for every X from here on."""
            return all(impossible([], [beyond, *weak]) for weak in excesses(left, right))

        legal = all(any(all(map(true_beyond, case)) for case in rule) for rule in family.rules())
        outside = below(fixed(self.claimed.upper), greatest(distance)) or below(
            greatest(distance), fixed(self.claimed.lower)
        )
        return distance if legal and true_beyond(distance) and outside else None


def _schedules(n: int) -> list[_Schedule]:
    choices = product(dict.fromkeys((n, 0, 1)), (True, False), (True, False))
    return [_Schedule(*choice) for choice in choices]


def _roots(lines: _Lines) -> list[Fraction]:
    return [Fraction(0)] + [-b / a for violation in lines for a, b in violation if a]
