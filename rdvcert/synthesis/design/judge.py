"""The verdict on one table of a sketch. Most fail, so cheap ways to fail are tried first."""

from collections.abc import Iterator
from dataclasses import replace

from rdvcert.certificate.claims import Verdict
from rdvcert.certificate.counterexample.execution import replay
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.certificate.rejection import Rejected
from rdvcert.errors import LimitError
from rdvcert.explore.decision import decide
from rdvcert.explore.limits import DEFAULT_LIMITS, Limits
from rdvcert.model.settings import Model, Settings
from rdvcert.synthesis.design.bands import Lassos, bands_of
from rdvcert.synthesis.design.games import play
from rdvcert.synthesis.design.numbering import Numbering
from rdvcert.synthesis.encoding import Partial
from rdvcert.synthesis.findings import Finding, Standing
from rdvcert.synthesis.refute.containment import cheap_first
from rdvcert.synthesis.refute.reality import HASTY

_HASTY = replace(HASTY, max_states=4000)


def ladder(question: Settings) -> list[Settings]:
    """A lasso of the published model has no execution that a costlier scheduler could follow."""
    return [question] if question.model is Model.PUBLISHED else cheap_first(question)


class Judge:
    def __init__(self, numbering: Numbering, questions: tuple[Settings, ...]) -> None:
        self._numbering = numbering
        self._questions = questions
        cheap = (each for question in questions for each in ladder(question)[:-1])
        self._ladder = list(dict.fromkeys([*cheap, *questions]))
        bands = list(bands_of(numbering))
        self._lassos = [Lassos(band, settings) for settings in self._ladder for band in bands]
        self._harmless: set[tuple[Lassos, Partial]] = set()
        """Cores behind whose lasso no execution was found."""
        self.counterexamples: dict[Partial, Counterexample] = {}
        """Each is under some scheduler of a question's ladder."""

    def judge(self, table: list[int]) -> Finding:
        """`table` has each slot's rule. A hard one is postponed, so that it holds up no other."""
        whole, doubtful = self._numbering.part(table), False
        for lassos in self._lassos:
            for core in lassos.cores(table, every=lassos.settings in self._questions):
                doubtful = True
                if self._really_fails(lassos, core):
                    return Finding(core, Standing.FAILS)
        if not doubtful and self._is_finite(whole):
            return Finding(whole, Standing.GATHERS)
        return self._play(whole) or self.decide(whole, _HASTY)

    def _play(self, whole: Partial) -> Finding | None:
        for settings in self._ladder:
            controls = self._numbering.controls(whole, settings)
            if controls.measures and (execution := play(controls)):
                return self._failure(whole, settings, Counterexample(None, execution))
        return None

    def _failure(self, whole: Partial, settings: Settings, found: Counterexample) -> Finding:
        """Only the rules that its execution meets."""
        core = self._met(whole, settings, found)
        self.counterexamples[core] = found
        return Finding(core, Standing.FAILS)

    def decide(self, whole: Partial, limits: Limits = DEFAULT_LIMITS) -> Finding:
        """As `check` would, but under the cheap schedulers first."""
        standing = Standing.GATHERS
        for settings, verdict, evidence in self._decisions(whole, limits):
            if verdict is Verdict.FAILS and isinstance(evidence, Counterexample):
                return self._failure(whole, settings, evidence)
            if verdict is Verdict.UNDECIDED and limits is _HASTY:
                return Finding(whole, Standing.POSTPONED)  # a costlier scheduler is no easier
            if verdict is Verdict.UNDECIDED and settings in self._questions:
                standing = Standing.UNDECIDED
        return Finding(whole, standing)

    def _decisions(
        self, whole: Partial, limits: Limits
    ) -> Iterator[tuple[Settings, Verdict, object]]:
        for settings in self._ladder:
            is_asked = settings in self._questions
            controls = self._numbering.controls(whole, settings)
            try:
                decision = decide(controls, limits if is_asked else _HASTY)
            except LimitError:
                yield settings, Verdict.UNDECIDED, None
            else:
                yield settings, decision.verdict, decision.evidence

    def _is_finite(self, whole: Partial) -> bool:
        """Whether the lassos that were looked for are all that `check` would look for."""
        first = self._questions[0]
        measures = self._numbering.controls(whole, first).measures
        return not (measures or self._lassos[0].is_scaled or first.model is Model.ZONES)

    def _really_fails(self, lassos: Lassos, core: Partial) -> bool:
        if (lassos, core) not in self._harmless and (found := lassos.counterexample(core)):
            try:
                if lassos.is_scaled:
                    self._met(core, lassos.settings, found)
            except Rejected:  # it leaves its band
                pass
            else:
                self.counterexamples[core] = found
                return True
        self._harmless.add((lassos, core))
        return False

    def _met(self, rules: Partial, settings: Settings, found: Counterexample) -> Partial:
        if found.execution is None:
            return rules
        numbering = self._numbering
        outcomes = replay(numbering.controls(rules, settings), found.execution).outcomes
        slots = {numbering.slot_for[seen] for each in outcomes for seen in each.looks}
        return tuple(rule for rule in rules if numbering.slot[rule] in slots)
