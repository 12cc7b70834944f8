"""Why images stayed undecided: the line of a user's verifier that gives no clauses."""

import os
from collections.abc import Iterator
from contextlib import closing, suppress
from typing import Any

from deciders.general.backtracking import end_of_translation
from problems.errors import LimitExceeded
from problems.interpreter.headroom import with_headroom
from reductions.checker.findings import Fault
from reductions.checker.running.maps import Maps, outside_the_domain
from reductions.checker.sandbox import Stopped
from reductions.checker.setting import Setting

_SECONDS_FOR_THE_MAP = 5.0


def advice_on(setting: Setting, source: dict[str, Any]) -> tuple[str, ...]:
    """A note, if there is one, for a source whose image was not decided."""
    with closing(setting.sandbox()) as sandbox, suppress(Stopped):
        return tuple(sandbox.run(_advice, source, patience=_SECONDS_FOR_THE_MAP))
    return ()


@with_headroom
def _advice(maps: Maps, source: dict[str, Any]) -> Iterator[str]:
    with outside_the_domain(), suppress(Fault, LimitExceeded):
        image = maps.image(maps.checked.source.from_json(source))
        if place := end_of_translation(image):
            line = ", ".join(filter(None, [os.path.basename(place[0]), f"line {place[1]}"]))
            yield (
                f"the verifier of {image.name} could not be translated into clauses beyond {line}; "
                "a simpler line there, or the method `constraints`, would help to decide the images"
            )
