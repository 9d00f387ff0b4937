"""The `rdvcert` command. Each subcommand is a module, loaded when it is asked for."""

import io
import os
import sys
from importlib import import_module

import click

from rdvcert.cli.output import Status, report_error
from rdvcert.errors import InputError, LimitError, RdvcertError
from rdvcert.version import __version__

_COMMANDS = (
    "check",
    "verify",
    "table",
    "render",
    "export",
    "search",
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
            from rdvcert.spec.words import unknown

            if not ctx.resilient_parsing and not name.startswith("-"):
                ctx.fail(unknown(name, _COMMANDS, "command"))
            return None
        command: click.Command = import_module(f"rdvcert.cli.{name}").command
        return command

    def invoke(self, ctx: click.Context) -> None:
        try:
            super().invoke(ctx)
        except RdvcertError as error:
            ctx.exit(report_error(error))
        except KeyboardInterrupt:
            # Click would exit with 1, which here means "fails".
            click.echo("\ninterrupted", err=True)
            ctx.exit(Status.INTERRUPTED)
        except BrokenPipeError:
            _abandon_output()
            ctx.exit(Status.BROKEN_PIPE)
        except OSError as error:
            _abandon_output()
            where = f": {error.filename}" if error.filename else ""
            ctx.exit(report_error(InputError(f"{error.strerror or error}{where}")))
        except MemoryError:
            pass  # leaving the handler frees what the work held
        else:
            return
        ctx.exit(report_error(LimitError("out of memory; --max-states bounds what a check uses")))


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
      rdvcert verify out/*.json --coq         have Coq check the certificates
      rdvcert reproduce                       the paper's results, with a report

    \b
    Exit status: 0 gathers, valid or found; 1 fails, invalid or none;
    2 bad input or usage; 3 undecided or a limit reached.
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # names may be in any script, the locale not
            stream.reconfigure(errors="backslashreplace")
    cli(prog_name="rdvcert")
