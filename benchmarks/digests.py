"""A digest of the certificates of 300 seeded questions: python benchmarks/digests.py

It uses only what version 1.1.0 offers, so with PYTHONPATH set to each of two checkouts, `diff`
tells whether certificates have kept their bytes. Those of zones and searches depend on the
solvers' versions too, which is why no test stores them.
"""

from collections.abc import Iterator
from hashlib import sha256
from random import Random
from typing import Any

import rdvcert

_FINITE = ("ToHalf", "Vig2Cols", "Vig3Cols", "Her2Cols", "Flo3ColsX", "Oku4ColsX", "Terminate2")
_SETTINGS: list[dict[str, Any]] = [
    {},
    {"moves": "rigid"},
    {"start": "same"},
    {"faults": "crash"},
    {"faults": "mobility"},
    {"bound": 2},
    {"goal": "terminate"},
]
_CHEAP = ("centralized", "fsync", "ssync", "async-lc-strict", "async-cm-atomic", "rsynch")


def _certificates(random: Random) -> Iterator[tuple[object, bytes]]:
    for _ in range(200):
        asked = random.choice(_FINITE), random.choice(rdvcert.SCHEDULERS), random.choice(_SETTINGS)
        name, scheduler, settings = asked
        yield asked, rdvcert.check(name, scheduler, **settings).certificate
    for _ in range(20):
        name, scheduler = random.choice(_FINITE[:-1]), random.choice(_CHEAP[:-1])
        yield (name, scheduler), rdvcert.check(name, scheduler, model="published").certificate
    for _ in range(40):
        name, scheduler = random.choice((*_FINITE[:4], "ThreeBands")), random.choice(_CHEAP)
        result = rdvcert.check(name, scheduler, model="zones", **random.choice(_SETTINGS[:3]))
        yield (name, scheduler, result.moves, result.start), result.certificate
    for _ in range(40):
        lights, colors = random.choice(("external", "internal")), random.choice((None, 1, 2))
        scheduler = random.choice(("ssync", "async-lc-atomic", "async", "async-safe"))
        found = rdvcert.search(lights, colors, minimal=colors is None, scheduler=scheduler)
        yield (lights, colors, scheduler), b"".join(found.evidence)


if __name__ == "__main__":
    for question, data in _certificates(Random(0)):
        print(sha256(data).hexdigest()[:16], question)
