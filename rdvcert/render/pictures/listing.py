"""A lasso as a list, a line for each step. It fits a page where boxes and arrows would not."""

from collections.abc import Sequence

from rdvcert.model.schedulers import Script
from rdvcert.render.pictures.cards import CYCLE, Cards, Role, place_label, step_text
from rdvcert.render.pictures.diagram import Diagram, Edge, Layout, Node, bent_route
from rdvcert.render.pictures.shapes import MUTED, Stroke, boxed, gap, label, row
from rdvcert.render.pictures.sketch import Sketch

_LANE = 17  # for the arrow that closes the cycle


def listing(
    cards: Cards, states: Sequence[Sketch], scripts: Sequence[Script], loop: int
) -> Diagram:
    """`states` are the start and the state after each step."""
    steps = ["start", *(step_text(script, spelled=False) for script in scripts)]
    lines = [
        [
            label(str(number), 9, MUTED),
            label(step, 9),
            place_label(state.place, cards.unit, 11),
            *cards.robots(state),
        ]
        for number, (step, state) in enumerate(zip(steps, states, strict=True))
    ]
    widths = [max(shape.width for shape in shapes) for shapes in zip(*lines, strict=True)]
    nodes = []
    for number, (shapes, state) in enumerate(zip(lines, states, strict=True)):
        box = (Role.CYCLE if number > loop else Role.STEM).value
        cells = row([*(s.widened(w) for s, w in zip(shapes, widths, strict=True)), gap(0, 14)], 4)
        look = box._replace(stroke=Stroke("#ffffff", 0.8), radius=0)
        nodes.append(Node(boxed(cells, look, 1, 1), state.name))
    width, height = nodes[0].shape.width, nodes[0].shape.height
    centers = [complex(_LANE + width / 2, (n + 0.5) * height) for n in range(len(nodes))]
    low, high = centers[-1].imag * 1j, centers[loop].imag * 1j
    back = bent_route([_LANE + low, low, high, _LANE + high], None)
    layout = Layout(complex(_LANE + width, len(nodes) * height), centers, [back])
    return Diagram(nodes, [Edge(len(scripts), loop, CYCLE._replace(width=1.5))], layout=layout)
