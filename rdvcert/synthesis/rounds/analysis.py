"""The case analysis: an argument for each family of tables, or else the family survives."""

from collections.abc import Iterator
from contextlib import suppress

from rdvcert.certificate.claims import Verdict
from rdvcert.certificate.exhaustion.types import Guard, Space
from rdvcert.certificate.rounds.families import opened
from rdvcert.certificate.rounds.types import Analysis, Argument, Family, Split, label_of
from rdvcert.errors import LimitError
from rdvcert.model.settings import Settings
from rdvcert.synthesis.outcome import Survivor
from rdvcert.synthesis.rounds.board import Board
from rdvcert.synthesis.rounds.lassos import RoundGraph
from rdvcert.synthesis.rounds.members import checked_member, failing_execution, guards_met, samples
from rdvcert.synthesis.run.clock import Clock

_LOOKS = (2, 3, 4, 5)
"""In a round. Short rounds settle most cases, and long ones are many."""


class Analyst:
    def __init__(self, space: Space, settings: Settings, clock: Clock) -> None:
        self._space = space
        self._settings = settings
        self._clock = clock
        self._board = Board(space, settings)
        self._cases: list[Argument] = []

    @property
    def analysis(self) -> Analysis:
        """It is whole once `survivors` has ended without any."""
        return Analysis(self._space, self._settings, tuple(self._cases))

    def survivors(self, most_cases: int) -> Iterator[Survivor]:
        waiting: list[Family] = [{}]
        while waiting:
            self._clock.status = f"{len(self._cases):,} cases settled, {len(waiting):,} waiting"
            self._clock.report()
            self._clock.stop_if_late()
            if len(self._cases) >= most_cases:
                raise LimitError(f"a search for any fraction may have {most_cases:,} cases")
            family = waiting.pop()
            argument = self._argument(family) or self._by_members(family)
            if isinstance(argument, Survivor):
                yield argument
            else:
                self._cases.append(argument)
                waiting += reversed(opened(self._space, self._settings, family, argument))

    def _argument(self, family: Family) -> Argument | None:
        for looks in _LOOKS:
            graph = RoundGraph(self._board, family, looks)
            if lasso := graph.lasso():
                return lasso
            # Few arguments need a rule for gathered robots, so a split on one comes last.
            if apart := [guard for guard in graph.missing if not guard.gathered]:
                return Split(apart[0])
        execution = failing_execution(self._space, self._settings, family)
        return execution or next(map(Split, graph.missing), None)

    def _by_members(self, family: Family) -> Split | Survivor:
        """A table that fails by a rule that no round meets calls for a split on that rule."""
        space, met = self._space, list[Guard]()
        for values in samples(family):
            with suppress(LimitError):
                checked = checked_member(label_of(space), space, self._settings, family, values)
                if checked.certificate.verdict is Verdict.GATHERS:
                    return Survivor(space, family, values)
                met += guards_met(space, checked)
        splits = (Split(guard) for guard in met if guard not in family)
        return next(splits, Survivor(space, family))
