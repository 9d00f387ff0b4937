"""The part of `highspy` that `explore/zones` uses, over the WebAssembly build of HiGHS.

The names are highspy's. site/src/worker/highs.ts is the other half.
"""

from collections.abc import Sequence
from typing import Any, NamedTuple

Numbers = Sequence[float]


class Status(NamedTuple):
    name: str


class Solution(NamedTuple):
    col_value: Numbers


class Highs:
    _program: Any = None

    def __init__(self) -> None:
        import highs_js  # the page's worker supplies it

        self._program = highs_js.create()

    def __del__(self) -> None:
        if self._program is not None:
            self._program.dispose()

    def setOptionValue(self, name: str, value: object) -> None:
        self._program.setOption(name, value)

    def addVars(self, _count: int, lower: Numbers, upper: Numbers) -> Status:
        return self._change("addColumns", lower, upper)

    def addRows(
        self,
        _count: int,
        lower: Numbers,
        upper: Numbers,
        entries: int,
        starts: Sequence[int],
        columns: Sequence[int],
        values: Numbers,
    ) -> Status:
        return self._change("addRows", lower, upper, [*starts, entries], columns, values)

    def changeColBounds(self, column: int, lower: float, upper: float) -> Status:
        return self._change("confine", column, lower, upper)

    def changeColsCost(self, _count: int, columns: Sequence[int], costs: Numbers) -> Status:
        return self._change("setCosts", columns, costs)

    def clearSolver(self) -> None:
        self._program.clearSolver()

    def run(self) -> None:
        self._program.run()

    def getRunTime(self) -> float:
        return float(self._program.runTime())

    def getModelStatus(self) -> Status:
        name = self._program.status()
        return Status(f"k{name[0].upper()}{name[1:]}")

    def getSolution(self) -> Solution:
        return Solution(self._program.solution().to_py().tolist())

    def _change(self, method: str, *arguments: float | Numbers) -> Status:
        from pyodide.ffi import to_js

        # A fraction would cross as an opaque object.
        plain = ([*map(float, x)] if isinstance(x, Sequence) else float(x) for x in arguments)
        accepted = getattr(self._program, method)(*map(to_js, plain))
        return Status("kOk" if accepted else "kError")
