"""How soon input past each limit is refused, within 1 GB: python -m benchmarks.limits"""

import tempfile
from pathlib import Path
from random import Random

import click

from benchmarks.measure import run_rdvcert
from benchmarks.tables import random_algorithm

MEMORY_CAP = 1 << 30


def oversized_inputs(folder: Path) -> dict[str, list[object]]:
    """For each limit, the arguments of a command that is past it."""

    def file(name: str, text: str, size: int | None = None) -> Path:
        with (folder / name).open("w", encoding="utf-8") as out:
            out.write(text)
            out.truncate(size)
        return folder / name

    def check(spec: Path, *more: str) -> list[object]:
        return ["check", spec, "--out", folder, *more]

    colors = ", ".join(map(str, range(65)))
    wide = file("wide.rdv", random_algorithm(Random(0), 64).text)
    return {
        "a spec of 2 GB": check(file("long.rdv", "algorithm Long\n", 2 << 30)),
        "65 colors": check(file("many.rdv", f"algorithm Many\ncolors {colors}\n(*, *) -> skip\n")),
        "too many start states": check(wide, "--start", "complete"),
        "a certificate of 2 GB": ["verify", file("long.json", "{", 2 << 30)],
        "a million nested lists": ["verify", file("deep.json", "[" * 10**6 + "]" * 10**6)],
        "20 million empty lists": ["verify", file("broad.json", "[" + "[]," * 20_000_000 + "[]]")],
        "a million digits": ["verify", file("digits.json", '{"format": 1' + "0" * 10**6 + "}")],
        "more than 5,000,000 states": check(wide),
    }


@click.command()
def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for name, arguments in oversized_inputs(Path(folder)).items():
            run = run_rdvcert(*arguments, memory_cap=MEMORY_CAP)
            message = run.output.splitlines()[0].replace(f"{folder}/", "")
            click.echo(f"{name:28}{run.seconds:6.1f} s{run.megabytes:6.0f} MB  {message}")


if __name__ == "__main__":
    main()
