"""Checked claims as text, JSON and LaTeX. Each writer's result ends in a newline."""

import json
import re
from collections import Counter
from collections.abc import Callable, Sequence

from rdvcert.convergence.formula import Formula, latex
from rdvcert.convergence.records import Cell, Counterexample, Interval, SideCondition, Status

_HEADINGS = ("A pending", "B repeats", "claimed distance", "status")


def summary(cells: Sequence[Cell]) -> str:
    """Such as `2 hold, 5 conditional, 2 refuted`."""
    counts = Counter(cell.status for cell in cells)
    words = {Status.HOLDS: "holds" if counts[Status.HOLDS] == 1 else "hold"}
    return ", ".join(f"{counts[s]} {words.get(s, s)}" for s in Status if counts[s])


def doubt(cell: Cell) -> str | None:
    """For an undecided cell, what is left open."""
    if cell.status is not Status.UNDECIDED:
        return None
    if cell.derived is None:
        return "sympy did not discharge the induction, so nothing is proved."
    if cell.side_condition:
        return "Outside the side condition, neither a proof nor a counterexample was found."
    if cell.counterexample:
        return "The claim is false. Whether it is true for large X was not decided."
    return "Neither a proof nor a counterexample was found."


def to_text(cells: Sequence[Cell]) -> str:
    rows = [_HEADINGS, *((c.pending, c.repeated, str(c.claimed), c.status) for c in cells)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = ["The distance after A's pending move and n ≥ 1 cycles of B, from a distance X.", ""]
    lines += ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
    for cell in cells:
        lines += ["", f"{_title(cell)}: {cell.claimed}: {cell.status}"]
        lines += [f"  {label:<16}{text}" for label, text in _details(cell)]
    return "\n".join([*lines, "", summary(cells), ""])


def _title(cell: Cell) -> str:
    return f"pending {cell.pending}, repeated {cell.repeated}"


def _details(cell: Cell) -> list[tuple[str, str]]:
    details = []
    if cell.side_condition:
        details.append(("side condition", str(cell.side_condition)))
    if found := cell.counterexample:
        details.append(("counterexample", str(found)))
        details += [("", step) for step in found.steps]
        if found.distance_beyond:
            same = f"the same schedule ends at distance {found.distance_beyond}, outside the claim"
            details.append(("", f"For every X ≥ {found.execution.x}, {same}."))
    if cell.derived:
        details.append(("corrected" if cell.corrected else "derived", str(cell.derived)))
    if reason := doubt(cell):
        details.append(("open", reason))
        details += [("not discharged", o.statement) for o in cell.obligations if not o.discharged]
    return details


def to_json(cells: Sequence[Cell]) -> str:
    """Numbers are exact fractions in strings, and formulas are in the grammar of claims."""
    return json.dumps({"cells": [_cell_json(cell) for cell in cells]}, indent=2) + "\n"


def _cell_json(cell: Cell) -> dict[str, object]:
    return {
        "pending": cell.pending,
        "repeated": cell.repeated,
        "status": cell.status,
        "claimed": _interval_json(cell.claimed),
        "side_condition": cell.side_condition and _ascii(cell.side_condition),
        "counterexample": cell.counterexample and _counterexample_json(cell.counterexample),
        "corrected": cell.corrected and _interval_json(cell.corrected),
        "derived": cell.derived and _interval_json(cell.derived),
        "obligations": [
            {"kind": each.kind, "statement": _ascii(each.statement), "discharged": each.discharged}
            for each in cell.obligations
        ],
    }


def _interval_json(interval: Interval) -> dict[str, str]:
    return {"lower": _ascii(interval.lower), "upper": _ascii(interval.upper)}


def _counterexample_json(found: Counterexample) -> dict[str, object]:
    run = found.execution
    return {
        "X": str(run.x),
        "delta": str(run.delta),
        "n": len(run.cycles),
        "a_stop": str(run.end),
        "b_cycles": [{"sees": str(each.seen), "stop": str(each.stop)} for each in run.cycles],
        "distance": str(found.distance),
        "claimed": str(found.claimed),
        "distance_for_larger_X": found.distance_beyond and _ascii(found.distance_beyond),
    }


def _ascii(shown: Formula | SideCondition | str) -> str:
    text = re.sub(r"(?<=[\w)])δ", "*δ", str(shown))
    return text.translate(str.maketrans({"δ": "delta", "·": "*", "≥": ">=", "≤": "<="}))


def to_latex(cells: Sequence[Cell]) -> str:
    """A whole document. The grammar lets none of a user's words into it, only formulas."""
    lines = [
        r"\documentclass{article}",
        r"\usepackage{longtable}",
        r"\begin{document}",
        r"\raggedright",
        r"The distance after $A$'s pending move and $n \ge 1$ cycles of $B$, from a distance $X$:",
        f"{summary(cells)}.",
        "",
        r"\begin{longtable}{llp{0.4\linewidth}l}",
        " & ".join(_HEADINGS) + r" \\ \hline",
        *(
            rf"{c.pending} & {c.repeated} & {_interval_latex(c.claimed)} & {c.status} \\"
            for c in cells
        ),
        r"\end{longtable}",
    ]
    for cell in cells:
        lines += ["", rf"\paragraph{{{_title(cell)}: {cell.status}.}}", *_details_latex(cell)]
    return "\n".join([*lines, "", r"\end{document}", ""])


def _interval_latex(interval: Interval) -> str:
    lower, upper = latex(interval.lower), latex(interval.upper)
    # TeX does not break a formula at a comma unless it is told that it may.
    return (f"${lower}$" if lower == upper else f"$[{lower}, {upper}]$").replace(
        ", ", r",\allowbreak "
    )


def _details_latex(cell: Cell) -> list[str]:
    lines = [f"Claimed: {_interval_latex(cell.claimed)}."]
    if cell.side_condition:
        thresholds = [
            rf"$X \ge {latex(each.least)}$" + (f" when ${each.scope}$" if each.scope else "")
            for each in cell.side_condition.thresholds
        ]
        lines.append(f"Proved if {', and '.join(thresholds)}.".replace("≥", r"\ge"))
    if found := cell.counterexample:
        lines.append(f"Counterexample with {found}.".replace("δ", r"$\delta$"))
        lines += found.steps
        if found.distance_beyond:
            lines.append(
                rf"For every $X \ge {found.execution.x}$, the same schedule ends at distance "
                f"${latex(found.distance_beyond)}$, outside the claim."
            )
    if cell.derived:
        label = "Corrected" if cell.corrected else "Derived"
        lines.append(f"{label}: {_interval_latex(cell.derived)}.")
    if reason := doubt(cell):
        lines.append(reason)
    return lines


WRITERS: dict[str, Callable[[Sequence[Cell]], str]] = {
    "text": to_text,
    "json": to_json,
    "latex": to_latex,
}
