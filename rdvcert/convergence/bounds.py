"""Bounds in normal form, a minimum of maxima of terms, and how two of them compare."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import product

from rdvcert.convergence.algebra import EVERY_N, Counts, Term
from rdvcert.convergence.prover import impossible


@dataclass(frozen=True)
class Bound:
    """The least, over the clauses, of the greatest term in the clause."""

    clauses: tuple[tuple[Term, ...], ...]

    @staticmethod
    def of(clauses: Iterable[Iterable[Term]]) -> "Bound":
        distinct: dict[frozenset[Term], tuple[Term, ...]] = {}
        for clause in clauses:
            terms = tuple(dict.fromkeys(clause))
            distinct.setdefault(frozenset(terms), terms)
        return Bound(tuple(distinct.values()))

    @property
    def terms(self) -> list[Term]:
        return [term for clause in self.clauses for term in clause]

    def map(self, increasing: Callable[[Term], Term]) -> "Bound":
        """Apply a function that keeps the order of terms."""
        return Bound.of(map(increasing, clause) for clause in self.clauses)

    def __neg__(self) -> "Bound":
        return Bound.of((-term for term in choice) for choice in product(*self.clauses))

    def __add__(self, other: "Bound") -> "Bound":
        pairs = product(self.clauses, other.clauses)
        return Bound.of((a + b for a, b in product(mine, theirs)) for mine, theirs in pairs)

    def min(self, other: "Bound") -> "Bound":
        return Bound.of(self.clauses + other.clauses)

    def max(self, other: "Bound") -> "Bound":
        return Bound.of(mine + theirs for mine, theirs in product(self.clauses, other.clauses))


@dataclass(frozen=True)
class Limits:
    lower: Bound
    upper: Bound


def greatest(*terms: Term) -> Bound:
    return Bound.of([terms])


def excesses(left: Bound, right: Bound) -> list[list[Term]]:
    """The ways to have left > right: in each, all the terms listed are > 0."""
    return [
        [big - small for big in dict.fromkeys(choice) for small in clause]
        for clause in right.clauses
        for choice in product(*left.clauses)
    ]


def at_most(left: Bound, right: Bound, counts: Counts = EVERY_N) -> bool:
    """True only if left ≤ right is proved for all X and δ and these n."""
    return all(impossible(excess, counts=counts) for excess in excesses(left, right))


def simplified(bound: Bound, counts: Counts = EVERY_N) -> Bound:
    """The same bound for these n, less the terms and clauses that are proved never to count."""
    clauses = []
    for clause in bound.clauses:
        terms = list(clause)
        for term in reversed(clause):
            others = [other for other in terms if other != term]
            if others and at_most(greatest(term), greatest(*others), counts):
                terms = others
        clauses.append(terms)
    kept = Bound.of(clauses).clauses
    for clause in reversed(kept):
        rest = tuple(other for other in kept if other != clause)
        if any(at_most(greatest(*other), greatest(*clause), counts) for other in rest):
            kept = rest
    return Bound(kept)
