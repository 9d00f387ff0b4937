"""A simulator and a formula evaluator that share no code with the proofs."""

import operator
from fractions import Fraction

import pytest

from rdvcert.convergence.check import check_claims, check_table
from rdvcert.convergence.claims import parse_claims
from rdvcert.convergence.formula import Atom

OPERATIONS = {
    "ADD": operator.add,
    "SUBTRACT": operator.sub,
    "MULTIPLY": operator.mul,
    "DIVIDE": operator.truediv,
    "NEGATE": operator.neg,
    "POWER": operator.pow,
    "MIN": min,
    "MAX": max,
}
SHARE = {"STAY": 0, "M2H": Fraction(1, 2), "M2O": 1}


class Oracle:
    def value(self, formula, x, delta, n):
        if isinstance(formula, Atom):
            return Fraction({"X": x, "δ": delta, "n": n}.get(formula.text, formula.text))
        operands = [self.value(each, x, delta, n) for each in formula.operands]
        return OPERATIONS[formula.operator.name](*operands)

    def inside(self, interval, distance, *point):
        return self.value(interval.lower, *point) <= distance <= self.value(interval.upper, *point)

    def least_x(self, condition, delta, n):
        asked = [t for t in condition.thresholds if (n == t.first if t.alone else n >= t.first)]
        return max((self.value(t.least, None, delta, n) for t in asked), default=0)

    def simulate(self, rng, cell, x, delta, n):
        """The final distance of a random execution. Extreme choices are the likely ones."""
        habits = [rng.choice([0, 1, None]) for _ in range(3)]

        def between(low, high, habit):
            share = rng.choice([0, 1, Fraction(rng.randrange(17), 16)])
            return low + (high - low) * (share if habit is None else habit)

        def move(origin, seen, kind, habit):
            way = (seen - origin) * SHARE[kind]
            covered = between(min(delta, abs(way)), abs(way), habit)
            return origin + (covered if way > 0 else -covered)

        a, b = Fraction(0), x
        end = move(a, x, cell.pending, habits[0])
        for _ in range(n):
            a = between(a, end, habits[1])
            b = move(b, a, cell.repeated, habits[2])
        return abs(b - end)

    def is_real(self, run):
        def allowed(origin, seen, kind, stop):
            way, covered = (seen - origin) * SHARE[kind], stop - origin
            return way * covered >= 0 and min(run.delta, abs(way)) <= abs(covered) <= abs(way)

        sightings = [0, *(cycle.seen for cycle in run.cycles), run.end]
        origins = [run.x, *(cycle.stop for cycle in run.cycles)]
        return (
            sightings == sorted(sightings)
            and allowed(0, run.x, run.pending, run.end)
            and all(
                allowed(origin, cycle.seen, run.repeated, cycle.stop)
                for origin, cycle in zip(origins, run.cycles, strict=False)
            )
        )

    def audit(self, rng, cell, runs):
        """Test all that the cell reports as proved, and its counterexample."""
        for _ in range(runs):
            n, delta = rng.choice([1, 1, 2, 3, 4, 7, 12]), Fraction(rng.randint(1, 9), 4)
            x = delta * Fraction(rng.randint(1, 8 * rng.choice([2, n + 3, 100])), 8)
            least = self.least_x(cell.side_condition, delta, n) if cell.side_condition else None
            if least is not None and least > 0 and rng.random() < 0.3:
                x = least
            distance = self.simulate(rng, cell, x, delta, n)
            assert self.inside(cell.derived, distance, x, delta, n), (cell, x, delta, n)
            if cell.status == "holds" or (least is not None and x >= least):
                assert self.inside(cell.claimed, distance, x, delta, n), (cell, x, delta, n)
        if found := cell.counterexample:
            run = found.execution
            n = len(run.cycles)
            assert self.is_real(run)
            assert found.distance == abs(run.cycles[-1].stop - run.end)
            assert not self.inside(cell.claimed, found.distance, run.x, run.delta, n)
            for x in (run.x, run.x * 3, run.x * 10**40) if found.distance_beyond else ():
                distance = self.value(found.distance_beyond, x, run.delta, n)
                assert self.inside(cell.derived, distance, x, run.delta, n)
                assert not self.inside(cell.claimed, distance, x, run.delta, n)


@pytest.fixture(scope="session")
def oracle():
    return Oracle()


@pytest.fixture(scope="session")
def paper():
    return {(cell.pending, cell.repeated): cell for cell in check_table()}


@pytest.fixture(scope="session")
def check():
    def one(pending, repeated, interval):
        return check_claims(parse_claims(f"pending {pending}, repeated {repeated}: {interval}"))[0]

    return one
