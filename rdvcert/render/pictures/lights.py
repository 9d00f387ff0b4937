"""The paint and the label of each of an algorithm's colors."""

import colorsys
import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count

from rdvcert.render.pictures.metrics import clip
from rdvcert.render.pictures.shapes import INK, PAPER, Box, Shape, Stroke, boxed, label
from rdvcert.spec.words import fold

_NAMED = {
    name: paint
    for paint, names in (
        ("#1a1a1a", "black noir schwarz 黒 黑"),
        ("#ffffff", "white blanc weiss 白"),
        ("#d32f2f", "red rouge rot 赤 红"),
        ("#ffd92f", "yellow jaune gelb 黄 黄色"),
        ("#238443", "green vert grün 緑 绿"),
        ("#1f63c6", "blue bleu blau 青 蓝"),
        ("#ff9526", "orange 橙"),
        ("#7b3fa0", "purple 紫"),
        ("#b48ae8", "violet"),
        ("#f8a5c8", "pink rose"),
        ("#80522d", "brown"),
        ("#9aa0a6", "gray grey gris grau 灰"),
        ("#3fd5e8", "cyan aqua"),
        ("#c81eae", "magenta fuchsia"),
        ("#a4e034", "lime"),
        ("#0b7c7c", "teal"),
        ("#40e0c0", "turquoise"),
        ("#14286e", "navy"),
        ("#4b2a9c", "indigo"),
        ("#7a1428", "maroon"),
        ("#747414", "olive"),
        ("#d9a920", "gold"),
        ("#cfd2d6", "silver"),
    )
    for name in names.split()
}
# The palette of Okabe and Ito, which readers with a color vision deficiency can tell apart.
_SPARE = ("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#f0e442", "#d55e00")
_TOO_CLOSE = 0.3  # a distance in the unit RGB cube
_NAME_WIDTH = 72
_SIZE = 9

OUTLINE = Stroke(INK, 0.8)
"""Goes around every light, so that a white one shows on white."""


@dataclass(frozen=True)
class Light:
    name: str
    """Cut if it is long, and still unlike the others."""
    paint: str

    @property
    def ink(self) -> str:
        """The color of text on this paint."""
        red, green, blue = (channel**2.2 for channel in _rgb(self.paint))
        return "#000000" if 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.19 else PAPER

    @property
    def pill(self) -> Shape:
        text = label(self.name, _SIZE, self.ink, bold=True)
        return boxed(text, Box(self.paint, OUTLINE, 7), max(5, 10 - text.width / 2), 1.6)


def lights_of(colors: Sequence[str]) -> list[Light]:
    named = [_NAMED.get(fold(name)) for name in colors]
    # Of two names for one color, the first keeps it.
    paints = [None if paint in named[:index] else paint for index, paint in enumerate(named)]
    spare = _spare_paints([paint for paint in paints if paint])
    names = [clip(name, _NAME_WIDTH, _SIZE) for name in colors]
    uses = Counter(names)
    return [
        Light(name if uses[name] == 1 else f"{name}{index}", paint or next(spare))
        for index, (name, paint) in enumerate(zip(names, paints, strict=True))
    ]


def _spare_paints(taken: Sequence[str]) -> Iterator[str]:
    for paint in _SPARE:
        if all(math.dist(_rgb(paint), _rgb(other)) > _TOO_CLOSE for other in taken):
            yield paint
    for turn in count():  # steps of the golden angle never come back to a hue
        rgb = colorsys.hls_to_rgb((0.76 + turn * 0.382) % 1, (0.36, 0.78, 0.56)[turn % 3], 0.55)
        yield "#" + bytes(round(255 * channel) for channel in rgb).hex()


def _rgb(paint: str) -> list[float]:
    return [channel / 255 for channel in bytes.fromhex(paint[1:])]
