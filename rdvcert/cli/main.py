"""The `rdvcert` command. Each subcommand is a module, loaded when it is asked for."""

import io
import os
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from importlib import import_module

import click

from rdvcert.cli.output import Status, report_error, warn
from rdvcert.cli.startup import leaving_at_ctrl_c, report_fault
from rdvcert.errors import InputError, LimitError, ToolError
from rdvcert.version import __version__

_COMMANDS = (
    "check",
    "verify",
    "table",
    "render",
    "export",
    "complete",
    "repair",
    "search",
    "least-colors",
    "convergence",
    "reproduce",
    "list",
    "show",
)
_ALIASES = {"lemma2": "convergence"}


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        name = _ALIASES.get(cmd_name, cmd_name)
        if name not in _COMMANDS:
            from rdvcert.api.arguments import unknown

            if not ctx.resilient_parsing and not name.startswith("-"):
                ctx.fail(unknown(name, _COMMANDS, "command"))
            return None
        with leaving_at_ctrl_c():
            command: click.Command = import_module(f"rdvcert.cli.{name.replace('-', '_')}").command
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name, command, rest = super().resolve_command(ctx, args)
        if command and not ctx.resilient_parsing:
            warn(_repeats(command, rest))
        return name, command, rest

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _failures_as_statuses():  # --help loads and prints here
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> None:
        with _failures_as_statuses():
            super().invoke(ctx)


def _repeats(command: click.Command, args: list[str]) -> list[str]:
    """Of an option that takes one value, click keeps the last without a word."""
    context = click.Context(command, resilient_parsing=True)
    _, _, given = command.make_parser(context).parse_args(list(args))
    return [
        f"{max(option.opts, key=len)} is given {count} times; only the last counts"
        for option, count in Counter(given).items()
        if count > 1
        and isinstance(option, click.Option)
        and not (option.multiple or option.is_flag)
    ]


@contextmanager
def _failures_as_statuses() -> Iterator[None]:
    """Left to themselves, click and Python would exit with 1, which here means "fails"."""
    try:
        yield
        return
    except (click.ClickException, click.exceptions.Exit):
        raise
    except (InputError, LimitError, ToolError) as error:
        status = report_error(error)
    except (KeyboardInterrupt, click.Abort):
        click.echo("\ninterrupted", err=True)
        status = Status.INTERRUPTED
    except BrokenPipeError:
        _abandon_output()
        status = Status.BROKEN_PIPE
    except OSError as error:
        _abandon_output()
        where = f": {error.filename}" if error.filename else ""
        status = report_error(InputError(f"{error.strerror or error}{where}"))
    except MemoryError as error:
        error.__traceback__ = None  # frees what the work held
        status = report_error(LimitError("out of memory; --max-states bounds what a check uses"))
    except Exception:
        status = Status(report_fault())
    raise click.exceptions.Exit(status)


def _abandon_output() -> None:
    """If standard output is broken, keep Python from failing on it again as it exits."""
    try:
        sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


@click.group(
    cls=_Commands,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
)
@click.version_option(__version__, prog_name="rdvcert", message="%(prog)s %(version)s")
def cli() -> None:
    """Decide whether two robots with lights always meet, and give evidence.

    \b
    Examples:
      rdvcert check Her2Cols                  a bundled algorithm under async
      rdvcert check mine.rdv -s all           your own, under every scheduler
      rdvcert repair mine.rdv                 the nearest table that gathers
      rdvcert verify out/*.json --coq         have Coq check the certificates
      rdvcert reproduce                       the paper's results, with a report

    \b
    Exit status: 0 gathers, valid or found; 1 fails, invalid or none;
    2 bad input or usage; 3 undecided or a limit reached; 70 an internal error.
    """


def main() -> None:
    if sys.getfilesystemencoding() == "ascii" and os.name == "posix":
        # Arguments and file names could hold no other letter, and only a new start changes that.
        os.execv(sys.executable, [sys.executable, "-X", "utf8", *sys.orig_argv[1:]])
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A terminal shows what its locale has; files and pipes get UTF-8.
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")
    cli(prog_name="rdvcert")
