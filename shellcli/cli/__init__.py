"""The commands, a file each. Only they print or choose an exit status, and each imports its work when it runs."""

import gc
import os
import sys
from importlib import import_module

import click

from shellcli import __version__
from shellcli.cli import console
from shellcli.errors import DeckError, NoSolution

COMMANDS = (
    "run",
    "check",
    "examples",
    "schema",
    "verify",
    "diff",
    "sweep",
    "seek",
    "compare",
    "plot",
    "report",
    "export",
)


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return getattr(import_module(f"shellcli.cli.{cmd_name}"), cmd_name) if cmd_name in COMMANDS else None

    def invoke(self, ctx: click.Context) -> None:
        try:
            status = super().invoke(ctx)
            sys.stdout.flush()
        except DeckError as error:
            console.error(str(error))
            status = 2
        except NoSolution as error:
            console.error(f"no answer: {error}")
            status = 3
        except KeyboardInterrupt:
            status = 130
        except OSError as error:
            status = 141 if isinstance(error, BrokenPipeError) else 2
            if status == 2:
                console.error(f"{error.filename or 'cannot write the output'}: {error.strerror or error}")
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or Python complains again as it flushes at exit
        ctx.exit(status or 0)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="shellcli")
def cli() -> None:
    """A calculator for thin shell and cable roofs.

    \b
    Start with:  shellcli examples sumbak-1959 | shellcli run -
    Exit status: 0 solved, 1 a difference found, 2 wrong input, 3 no answer.
    """


def main() -> None:
    # One BLAS thread, set before numpy loads: workers do not fight for cores, and no result depends on their number.
    for library in ("OMP", "OPENBLAS", "MKL"):
        os.environ[f"{library}_NUM_THREADS"] = "1"
    os.environ["VECLIB_MAXIMUM_THREADS"] = "1"
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # looking for them reads every installed package
    gc.set_threshold(100_000)  # imports and tables make many objects and next to no cycles
    try:
        cli(prog_name="shellcli")
    finally:
        gc.freeze()  # or Python searches them all once more as it exits
