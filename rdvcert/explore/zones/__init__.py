"""The search for zone proofs and for executions with laps. Nothing here is trusted.

A zone fixes the order of the four points, and bounds their differences. For each fraction α of d in
the table other than 0 and 1, it also bounds target - (1 - α)·position - α·other's position.

Bounds are rounded outward to a grid. The first has the table's own constants. The next have the
multiples of its finest part of δ, reach farther, and halve that part twice. They skip multiples if
there are over 48; a last one has up to 1,024. With own units, stencils take the place of grids.

Each time that the graph has tripled, the cycles that no potential rules out are tried as real
executions. Checks in a row with the same thresholds and lengths share their zones, which changes no
result.
"""
