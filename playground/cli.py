"""The `rsplay` command: it finds the subcommands, and turns every ending into an exit status."""

import gc
import os
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from typing import Any

import click

from deciders.deadline import OutOfTime
from playground import commands
from playground.status import Exit
from playground.terminal import prepare_streams, tell
from problems.errors import InputError, InputWarning


class _Commands(click.Group):
    """Imports only the command that is asked for, which keeps a small query quick."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        files = os.listdir(commands.__path__[0])
        return sorted(file[:-3] for file in files if file.endswith(".py") and file[0] != "_")

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        command: click.Command = import_module(f"{commands.__name__}.{cmd_name}").command
        return command

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _never_a_no():
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with _never_a_no():
            return super().invoke(ctx)


@contextmanager
def _never_a_no() -> Iterator[None]:
    """Left to click, Ctrl-C and a closed pipe would both end in status 1."""
    try:
        yield
    except KeyboardInterrupt:
        tell("interrupted")
        raise click.exceptions.Exit(Exit.INTERRUPTED) from None
    except (EOFError, BrokenPipeError) as error:
        if isinstance(error, BrokenPipeError) and _output_is_closed():
            raise click.exceptions.Exit(Exit.YES) from None
        raise RuntimeError("another process of rsplay went away") from error


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="rsplay")
def rsplay() -> None:
    """A playground for NP-completeness, built around project scheduling.

    \b
    Examples:
      rsplay explain knapsack "1 2 3 3 5 = 8"
      rsplay solve "pll A(a,2), (seq B(a,1), C(b,3))"
      rsplay check knapsack-to-rs

    An INSTANCE is a file, - for standard input, or the text itself. The exit status is 0 for
    yes, 1 for no, 2 for bad input, 3 for undecided, 70 for a bug and 130 for Ctrl-C.
    """


def run(arguments: Sequence[str] | None = None) -> int:
    """Run one command line, and return its exit status."""
    prepare_streams()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("always", InputWarning)
            warnings.showwarning = lambda message, *_, **__: tell(f"warning: {message}")
            return int(rsplay.main(arguments, "rsplay", standalone_mode=False) or Exit.YES)
    except click.ClickException as error:
        error.show()
        return Exit.BAD_INPUT
    except InputError as error:
        tell(f"error: {error}")
        return Exit.BAD_INPUT
    except OutOfTime:
        tell("undecided: the time limit was reached")
        return Exit.UNDECIDED
    except MemoryError:
        tell("undecided: this needs more memory than there is")
        return Exit.UNDECIDED
    except (KeyboardInterrupt, click.Abort):
        return Exit.INTERRUPTED
    except Exception:
        import traceback

        tell(traceback.format_exc().rstrip())
        tell("This is a bug in rsplay. It says nothing about your instance.")
        return Exit.BUG


def main() -> None:
    """The entry point of the installed command."""
    # Terms are many small objects without cycles; by default, collecting takes a third of the time.
    gc.set_threshold(100_000)
    sys.exit(run())


def _output_is_closed() -> bool:
    from select import POLLERR, poll

    watcher = poll()
    watcher.register(sys.stdout, POLLERR)
    if not watcher.poll(0):
        return False
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    return True
