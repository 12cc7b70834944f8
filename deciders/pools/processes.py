"""Child processes: making them end with their parent, and telling how they ended."""

import os
import signal
import sys
from contextlib import suppress


def die_when_closed(pipe: int) -> bool:
    """Have the kernel kill this process group once the pipe closes, even in the midst of C code.

    Returns whether this system can do that.
    """
    if sys.platform != "linux":
        return False
    import fcntl

    fcntl.fcntl(pipe, fcntl.F_SETOWN, -os.getpid())
    fcntl.fcntl(pipe, fcntl.F_SETSIG, signal.SIGKILL)
    fcntl.fcntl(pipe, fcntl.F_SETFL, os.O_ASYNC)
    return True


def ending(code: int) -> str:
    """How a process ended, from its exit code.

    >>> ending(-11)
    'was killed by SIGSEGV'
    """
    with suppress(ValueError):
        return f"was killed by {signal.Signals(-code).name}"
    return f"exited with status {code}"
