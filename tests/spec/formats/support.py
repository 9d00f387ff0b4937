import rdvcert
from rdvcert.spec.words import fold

MEANT = rdvcert.parse("""
colors B, W
(B, B) -> W, STAY
(W, B) apart -> W, M2O
(W, W) apart -> B, M2H
else -> skip
""")
"""What `v_plain.tex` says, and with it most files of these tests."""


def meaning(algorithm):
    """The table by the names of colors, whatever their order and letter case."""
    name = [fold(color) for color in algorithm.colors]
    return {
        (name[seen.me], name[seen.other], seen.gathered, seen.band): (name[color], move)
        for seen, (color, move) in algorithm.table.items()
    }


def changed(text, *pairs):
    for old, new in zip(pairs[::2], pairs[1::2], strict=True):
        assert old in text
        text = text.replace(old, new)
    return text
