"""Where a command's input comes from, and how its files are written."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from problems import limits
from problems.errors import InputError
from problems.text import decode

_LOOKS_LIKE_A_PATH = re.compile(
    r"[^(){}\[\]=\n]*([/\\][^(){}\[\]=\n]*|\.[A-Za-z]\w*)|[^\W\d][\w-]*"
)


@contextmanager
def argument_text(argument: str) -> Iterator[str]:
    """The text behind a file name, behind `-`, or in the argument itself.

    An `InputError` raised within the block gains the name of the file.
    """
    is_file = argument != "-" and os.path.exists(argument)
    if argument != "-" and not is_file:
        if len(argument) < 500 and _LOOKS_LIKE_A_PATH.fullmatch(argument):
            raise InputError(f"there is no file {argument}")
        yield argument
        return
    try:
        yield _read_file(argument) if is_file else _read(sys.stdin.buffer)
    except InputError as error:
        raise type(error)(f"{argument if is_file else 'standard input'}: {error}") from None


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


def _read_file(path: str) -> str:
    try:
        with open(path, "rb") as file:
            return _read(file)
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None


def _read(stream: BinaryIO) -> str:
    data = stream.read(limits.FILE_BYTES + 1)
    if len(data) > limits.FILE_BYTES:
        raise InputError(f"an input may have {limits.FILE_BYTES:,} bytes at most")
    return decode(data)
