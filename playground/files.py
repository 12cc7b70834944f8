"""Where a command's input comes from, and how its files are written."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from problems.errors import InputError
from problems.text import decode, errors_in, file_text, read_text

_LOOKS_LIKE_A_PATH = re.compile(
    r"[^#{\n]*\.[A-Za-z]\w*|[^(){}\[\]=\n]*[/\\][^(){}\[\]=\n]*|[^\W\d][\w-]*"
)


@contextmanager
def argument_text(argument: str) -> Iterator[str]:
    """The text behind a file name, behind `-`, or in the argument itself.

    An `InputError` raised within the block gains the name of the file.
    """
    if argument == "-":
        with errors_in("standard input"):
            yield "" if sys.stdin is None else read_text(sys.stdin.buffer)
    elif os.path.exists(argument):
        with file_text(argument) as text:
            yield text
    elif len(argument) < 500 and _LOOKS_LIKE_A_PATH.fullmatch(argument):
        raise InputError(f"there is no file {argument}")
    else:
        is_undecoded = re.search("[\udc80-\udcff]", argument)
        yield decode(os.fsencode(argument)) if is_undecoded else argument


@contextmanager
def written_whole(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A file that appears at `path` only once the block has ended well."""
    target = os.path.realpath(path)
    # A device or a pipe cannot be replaced, and a half-written one is no loss.
    in_place = os.path.exists(path) and not os.path.isfile(path)
    draft = os.fspath(path) if in_place else f"{target}.{os.getpid()}.part"
    try:
        with open(draft, "wb") as file:
            yield file
        if not in_place:
            with suppress(FileNotFoundError):
                os.chmod(draft, os.stat(target).st_mode)
            os.replace(draft, target)
    except OSError as error:
        raise InputError(f"cannot write {os.fspath(path)}: {error.strerror}") from None
    finally:
        if not in_place:
            with suppress(OSError):
                os.unlink(draft)


def write_text(path: str | os.PathLike[str], text: str) -> None:
    """Write `text` as UTF-8, whole or not at all."""
    with written_whole(path) as file:
        file.write(text.encode(errors="backslashreplace"))
