"""What zones keep from one check to the next."""

from collections.abc import Iterator
from contextlib import contextmanager

from rdvcert.explore.zones.chart import Chart
from rdvcert.explore.zones.grid import Grid

_MOST_ZONES = 3000  # in a chart that is kept, at some tens of kB each

_last: dict[object, Chart | None] = {}
"""The first grid of the last check, with its chart if the check before had that grid too. Python's
collector pays for all that is kept, so a check that is one of a kind keeps nothing."""


@contextmanager
def borrowed(grid: Grid) -> Iterator[Chart]:
    """A chart of the grid, with what earlier checks have put in. That saves time and changes no
    result. No other thread gets it meanwhile, and one whose check was interrupted is dropped.
    """
    recurs = grid.runs in _last
    chart = _last.pop(grid.runs, None) or Chart(grid)
    _last.clear()
    yield chart
    _last.clear()
    _last[grid.runs] = chart if recurs and len(chart.gathered) <= _MOST_ZONES else None
