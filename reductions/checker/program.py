"""A map that is a program in any language: it reads an instance a line, and writes its image."""

import json
import os
import select
import subprocess
import tempfile
from contextlib import suppress

from deciders.pools.processes import ending
from problems import InputError, Problem, read_instance
from problems.errors import shown

_CAREFUL_REPLIES = 2  # after each of these, a surplus line is given time to arrive
_SECONDS_FOR_A_SURPLUS = 0.03
_SHELL_CANNOT_RUN = (126, 127)


class CannotStart(InputError):
    """The shell cannot run the command at all."""


class ProgramEnded(Exception):
    """The program ended in place of replying."""


class BadReply(Exception):
    """The program wrote something other than one instance of the target problem."""


class Program:
    """Starts `command` in the shell when it is first called, and keeps it running."""

    def __init__(self, command: str, target: type[Problem]):
        self._command, self._target = command, target
        self._process: subprocess.Popen[bytes] | None = None
        self._unread, self._replies = bytearray(), 0

    def __call__(self, instance: Problem) -> Problem:
        if self._process is None:
            self._start()
        assert self._process and self._process.stdin
        with suppress(BrokenPipeError):
            self._process.stdin.write(json.dumps(instance.to_json()).encode() + b"\n")
            self._process.stdin.flush()
        while b"\n" not in self._unread.lstrip():
            if not self._read(None):
                if not self._unread.strip():
                    raise self._ended()
                self._unread += b"\n"
        self._replies += 1
        self._read(_SECONDS_FOR_A_SURPLUS if self._replies <= _CAREFUL_REPLIES else 0)
        text, self._unread = self._unread.decode("utf-8-sig", "replace"), bytearray()
        reply, _, surplus = text.strip().partition("\n")
        if not reply.startswith("{"):
            raise BadReply(f"the reply is not a JSON object: {shown(reply)}. {_ONE_LINE}")
        if surplus:
            raise BadReply(f"the reply goes on after one line: {shown(surplus)}. {_ONE_LINE}")
        try:
            return read_instance(reply, self._target)
        except InputError as error:
            raise BadReply(f"the reply is no {self._target.name} instance: {error}") from None

    def _start(self) -> None:
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115 (lives as long as the program)
        self._process = subprocess.Popen(
            self._command,
            shell=True,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
        )
        self._unread, self._replies = bytearray(), 0

    def _read(self, seconds: float | None) -> bool:
        assert self._process and self._process.stdout
        if not select.select([self._process.stdout], [], [], seconds)[0]:
            return False
        chunk = os.read(self._process.stdout.fileno(), 1 << 20)
        self._unread += chunk
        return bool(chunk)

    def _ended(self) -> Exception:
        assert self._process
        code, self._process = self._process.wait(), None
        with self._errors as errors:
            errors.seek(max(0, errors.seek(0, os.SEEK_END) - 500))
            last_words = errors.read().decode(errors="replace").strip().splitlines()[-3:]
        if code in _SHELL_CANNOT_RUN and not self._replies:
            return CannotStart(f"cannot run {shown(self._command)}: {' '.join(last_words)}")
        # The shell reports a signal as 128 plus its number.
        story = f"the program {ending(128 - code if code > 128 else code)}"
        if code == 0:
            story += " without a reply. It must stay running, and reply to every line"
        return ProgramEnded("\n".join([story, *last_words]))


_ONE_LINE = "Write one line for each instance, and anything else to standard error"
