"""The table of formats: a file for each, whose name is the one that `--format` takes.

To add a format, add a file here that defines `FORMAT`. Nothing needs registering:

    def read(source: Source) -> Contents:
        from problems.formats.graphs.steinlib import read_steinlib

        return read_steinlib(source.tidied, source.wanted)

    FORMAT = Format(
        "The Steiner trees of SteinLib and PACE 2018.",
        read,
        mark=lambda source: source.has_line("33D32945 ", ["33d32945"]),
    )

All these files are loaded for most inputs, so they import inside their functions whatever takes
time. A short reader stands in the file itself, and a long one in the folder of its subject.

`read` returns a list, with an entry for each instance in the input: the instance, or its fields as
JSON has them. Among those, "problem" is the usual problem, which `--problem` may replace. The list
is empty if the input proves to be in another format, and a broken input raises `InputError`. What
the input leaves open, `read` settles with `source.ask` or `source.settle`, and what it assumes it
tells with `source.guess`. For rows and columns it uses `problems.formats.tables.table`.

A format with a `writer` is offered by `rsplay convert` too.

A format is recognised in one or both of two ways, and `problems.formats.choosing` does the rest:

- `mark` says that the input announces this format, as no input in another format does. That ends
  the search, so a broken file gets this reader's error. It must be quick.
- `fit` says how well an input without any mark fits. The formats that fit best are all read, and
  if they give different instances the user is asked. `source.reads(read)` tries the reader.
"""

from collections.abc import Callable
from enum import IntEnum
from functools import cache
from importlib import import_module
from typing import NamedTuple

from problems.formats.fitting import Contents
from problems.formats.source import Source
from problems.interpreter.exports import modules_in
from problems.problem import Problem


class Fit(IntEnum):
    """How well an input fits a format."""

    NO = 0
    FAINT = 1  # most likely good only for an error that says what is wrong
    POSSIBLE = 2  # nothing speaks against it
    LIKELY = 3  # it has the layout, such as a header or counts that come true


class Writer(NamedTuple):
    """What a format is called in messages, its writer, and the extensions that its files have."""

    title: str
    write: Callable[[Problem], str]
    extensions: tuple[str, ...]


class Format(NamedTuple):
    """A row of the table."""

    description: str  # one line for the manual
    read: Callable[[Source], Contents]
    mark: Callable[[Source], object] = lambda source: False
    fit: Callable[[Source], Fit] = lambda source: Fit.NO
    words: tuple[str, ...] = ()  # the answers to its questions, which `--format` may add
    aliases: tuple[str, ...] = ()  # other names, which formats may share
    writer: Writer | None = None
    written_as: str = ""  # its name for `--to`, if that is not the file's
    usual_graph: str = ""  # the problem that a graph in this format poses without `--problem`


def either(*words: str) -> tuple[str, ...]:
    """The answers to questions that `Source.settle` asks."""
    return tuple(answer for word in words for answer in (word, f"no-{word}"))


NUMBER_WORDS = ("decimal-comma", "decimal-point")
SEPARATOR_WORDS = ("tab", "semicolon", "bar", "comma", "blank", "aligned", "mixed")
TABLE_WORDS = (
    *either("title", "header", "counts", "total", "note"),
    *SEPARATOR_WORDS,
    *NUMBER_WORDS,
)


@cache
def format_names() -> list[str]:
    """The names of all formats. This loads none of them."""
    return sorted(module.replace("_", "-") for module in modules_in(__path__[0]))


@cache
def format_named(name: str) -> Format:
    """The format with one of `format_names`."""
    found: Format = import_module(f"{__name__}.{name.replace('-', '_')}").FORMAT
    return found
