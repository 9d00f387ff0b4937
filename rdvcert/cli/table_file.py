"""Where a command's table goes, and in which format."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import click

from rdvcert.api.folders import numbered, write_atomically
from rdvcert.api.tables import format_of
from rdvcert.cli import options


def table_options(formats: Sequence[str]) -> Callable[[options.F], options.F]:
    """Passes `layout`, `as_json` and `output`, for `TableFile.chosen`."""
    return options.together(
        click.option(
            "--format",
            "layout",
            type=click.Choice(formats, case_sensitive=False),
            help="[default: by the ending of -o, else text]",
        ),
        click.option("--json", "as_json", is_flag=True, help="The same as --format json."),
        click.option(
            "-o", "--output", metavar="FILE", type=options.OUTPUT, help="Write the table there."
        ),
    )


@dataclass(frozen=True)
class TableFile:
    path: Path | None
    """`None` for standard output."""
    layout: str

    @classmethod
    def chosen(cls, layout: str | None, as_json: bool, output: Path | None) -> "TableFile":
        """The format is that of the options, or else of the ending of `-o`."""
        path = None if output == options.STANDARD else output
        if path and path.is_dir():
            raise click.UsageError(f"-o names a file, and {path} is a folder; did you mean --out?")
        named = options.chosen_format(layout, as_json)
        return cls(path, named or (format_of(path) if path and path.suffix else "text"))

    def for_a_part(self) -> "TableFile":
        """Part of a table must not replace a whole one of an earlier run."""
        if self.path is None or not self.path.is_file():
            return self
        names = (stem + self.path.suffix for stem in numbered(f"{self.path.stem}.partial"))
        places = map(self.path.with_name, names)
        return replace(self, path=next(place for place in places if not os.path.lexists(place)))

    def write(self, text: str) -> None:
        if self.path:
            write_atomically(self.path, text)
            click.echo(f"Wrote {self.path}", err=True)
        else:
            click.echo(text, nl=False)
