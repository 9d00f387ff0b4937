"""Every step of random real robots, which are stopped only at their End, lies inside the zones."""

from fractions import Fraction
from random import Random

import pytest

from benchmarks.tables import measuring_mutant
from rdvcert.explore.zones.chart import Chart
from rdvcert.explore.zones.grid import grids
from rdvcert.explore.zones.nodes import Nodes
from rdvcert.explore.zones.polyhedra import dot
from rdvcert.model.schedulers import KNOWN_SCHEDULERS, Event
from rdvcert.model.settings import Settings
from rdvcert.model.zones import Line
from rdvcert.spec.algorithm import Faults, Moves
from tests.model.plane import HEADING, Plane


def real_run(plane, steps):
    """Each step's script, with the control and the three coordinates after it."""
    moments = []
    for number in range(steps):
        script = plane.next_script() if number else None
        if script:
            plane.step(script)
        places = [[dot(HEADING, p) for p in (r.position, r.target)] for r in plane.robots]
        moments.append((script, plane.image().control, places))
    # Zones keep the place where a move will end, so go backward. The last Ends are unknown.
    stops, run = [None, None], []
    for script, control, places in reversed(moments):
        for robot in (0, 1):
            if control[robot].phase is not Event.LOOK and stops[robot] is not None:
                places[robot][1] = stops[robot]
        (a, target_a), (b, target_b) = places
        run.append((script, control, (1, target_a - a, b - a, target_b - a)))
        for robot in (0, 1):
            if script and script.strikes == robot:
                stops[robot] = None
            elif script and (robot, Event.END) in script.events:
                stops[robot] = places[robot][0]
    return run[::-1]


def holds(atlas, zone, point, side):
    point = (1, *(side * x for x in point[1:]))
    return all(
        dot(form, point) > 0 if strict else dot(form, point) >= 0
        for form, strict in atlas.chart.zone(zone)
    )


@pytest.mark.slow
@pytest.mark.parametrize("scheduler", KNOWN_SCHEDULERS.values(), ids=KNOWN_SCHEDULERS)
def test_every_real_step_is_a_step_between_zones(scheduler):
    random, followed = Random(scheduler.name), 0
    while followed < 300:  # steps at which the robots have not gathered
        algorithm = measuring_mutant(random)
        moves = random.choice([Moves.NON_RIGID, *Moves])
        faults = random.choice([Faults.NONE, *Faults])
        settings = Settings(scheduler, moves, bound=random.choice([None, 2]), faults=faults)
        line = Line.of(algorithm, settings)
        atlas = (nodes := Nodes(line, Chart(next(grids(line))))).atlas
        for _ in range(6):
            apart = Fraction(random.randint(1, 20), 4)
            (_, control, point), *run = real_run(Plane(algorithm, settings, random, apart), 30)
            starts = (entry.into.zone for entry in nodes.entries)
            side, zone = 1, next(zone for zone in starts if holds(atlas, zone, point, 1))
            for script, after, point in run:
                ways = [
                    (crossing.into.zone, -side if crossing.into.mirrored else side)
                    for turn in line.turns(control)
                    if (turn.script, turn.control) == (script, after)
                    for crossing in atlas.crossings(zone, turn.motions)
                ]
                inside = [way for way in ways if holds(atlas, way[0], point, way[1])]
                assert inside, (algorithm.text, settings, control, script.name, point)
                (zone, side), control = inside[0], after
                followed += any(point[1:])
