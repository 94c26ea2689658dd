"""The commands, a file each. Only they print or choose an exit status, and each imports its work when it runs."""

import errno
import gc
import os
import signal
import sys
from importlib import import_module

import click

from shellcli import __version__
from shellcli.batch.outcome import debugging, failure
from shellcli.cli import console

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
        except KeyboardInterrupt:
            status = 130
        except OSError as error:
            status = _output_failed(error)
        except (click.ClickException, click.Abort, click.exceptions.Exit):
            raise
        except Exception as error:
            outcome = failure(error)
            if outcome.traceback and debugging():
                raise
            console.error(outcome.error)
            status = outcome.status
        ctx.exit(status or 0)


def _output_failed(error: OSError) -> int:
    """The exit status. Windows reports a closed pipe as an invalid argument."""
    closed_pipe = isinstance(error, BrokenPipeError) or (error.errno == errno.EINVAL and not error.filename)
    if not closed_pipe:
        console.error(f"{error.filename or 'cannot write the output'}: {error.strerror or error}")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # or Python complains again as it flushes at exit
    return 141 if closed_pipe else 2


class _Terminated(BaseException):
    """SIGTERM, as an exception: on its way out it closes pools and removes half-written files."""


def _terminate(*_: object) -> None:
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    raise _Terminated


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="shellcli")
def cli() -> None:
    """A calculator for thin shell and cable roofs.

    \b
    Start with:  shellcli examples prestressed-barrel | shellcli run - --brief
    Exit status: 0 solved, 1 a difference found, 2 wrong input, 3 no answer.
    """


def main() -> None:
    # One BLAS thread, set before numpy loads: workers do not fight for cores, and no result depends on their number.
    for library in ("OMP", "OPENBLAS", "MKL"):
        os.environ[f"{library}_NUM_THREADS"] = "1"
    os.environ["VECLIB_MAXIMUM_THREADS"] = "1"
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # looking for them reads every installed package
    gc.set_threshold(100_000)  # imports and tables make many objects and next to no cycles
    signal.signal(signal.SIGTERM, _terminate)
    try:
        cli(prog_name="shellcli")
    except _Terminated:
        signal.raise_signal(signal.SIGTERM)
    finally:
        gc.freeze()  # or Python searches them all once more as it exits
