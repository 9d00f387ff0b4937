"""The verdict on one table, and the few rules that it rests on."""

from rdvcert.certificate.counterexample.execution import replay
from rdvcert.certificate.counterexample.types import Counterexample
from rdvcert.synthesis.encoding import Encoding, Partial
from rdvcert.synthesis.findings import Finding, Standing
from rdvcert.synthesis.refute.containment import cheap_first
from rdvcert.synthesis.refute.cores import smallest_core
from rdvcert.synthesis.refute.reality import decide_hastily
from rdvcert.synthesis.refute.steps import Steps


class Judge:
    """Nearly every lasso is real, so only a `wary` judge asks at once whether it is."""

    def __init__(self, encoding: Encoding, wary: bool = False) -> None:
        self._encoding = encoding
        self._wary = wary
        self._ladder = [Steps(encoding, each) for each in cheap_first(encoding.settings)]
        self._known: dict[Partial, Finding] = {}

    def judge(self, table: list[int]) -> Finding:
        """`table` has each cell's rule. It contains the finding, or a renaming of it."""
        doubtful = None
        for steps in self._ladder:
            graph = steps.graph(table)
            # Only lassos of the first condition get exact executions, so the others come last.
            for condition in steps.conditions[: None if steps is self._ladder[-1] else 1]:
                cells = smallest_core(graph, steps.roots, condition)
                if cells is None:
                    continue
                core = tuple(table[cell] for cell in cells)
                if not self._wary:
                    return Finding(core, Standing.LASSO)
                if (real := self._really(core)).standing is Standing.FAILS:
                    return real
                doubtful = core
        met = tuple(table[cell] for cell in steps.cells_met(graph))
        if doubtful is None:
            return Finding(met, Standing.GATHERS)
        real = self._really(met)
        # What keeps zones from proving a core is in every table that contains it.
        if real.standing is Standing.UNDECIDED is self._really(doubtful).standing:
            return self._really(doubtful)
        return real

    def _really(self, rules: Partial) -> Finding:
        """About real robots who meet no other rules. Of a failure, only the rules that it needs."""
        encoding = self._encoding
        least = min(encoding.orbit(rules))
        if least not in self._known:
            system, decision = decide_hastily(encoding.system(least))
            needed, evidence = least, decision.evidence
            if isinstance(evidence, Counterexample) and evidence.execution:
                outcomes = replay(system, evidence.execution).outcomes
                cells = {encoding.cell_for[seen] for each in outcomes for seen in each.looks}
                needed = tuple(rule for rule in least if encoding.cell[rule] in cells)
            self._known[least] = Finding(needed, Standing(decision.verdict))
        return self._known[least]
