"""Ctrl-C must arrive, though it may strike where a library drops it or turns it into an error."""

import os
import signal
import sys
import threading
from typing import Any, NoReturn

_SECONDS_TO_RETRY = 0.01

_pressed = False


def watch_for_ctrl_c() -> None:
    """Note every Ctrl-C, and send one again that was lost in a destructor."""
    report = sys.unraisablehook

    def retry(unraisable: Any) -> None:
        if unraisable.exc_type is not KeyboardInterrupt:
            report(unraisable)
            return
        timer = threading.Timer(_SECONDS_TO_RETRY, os.kill, [os.getpid(), signal.SIGINT])
        timer.daemon = True
        timer.start()

    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, _note)
        sys.unraisablehook = retry


def was_pressed() -> bool:
    """Whether an error may be Ctrl-C in disguise, as ctypes and failed imports make it."""
    return _pressed


def _note(*_: object) -> NoReturn:
    global _pressed
    _pressed = True
    raise KeyboardInterrupt
