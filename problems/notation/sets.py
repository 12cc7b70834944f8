"""Set systems as people type them: `{a, b} {b, c}`. The elements are those that are mentioned.

Where the problem has a number for each set, `{a, b}:2.5` gives it.
"""

import re
from typing import Any

from problems import limits
from problems.decimals import Exact, exact, whole_fields
from problems.errors import InputError, pointing_at, quoted
from problems.notation.names import QUOTED, WORD, name_in, numbering, without_comments
from problems.parts import Name

_WEIGHT = r"[ \t]*+:[ \t]*+(?P<weight>[^\s,;{}\\]*+)"
_TOKEN = re.compile(rf'\\?}}(?:{_WEIGHT})?|\\?{{|{QUOTED}|[^\s,;{{}}"\\]+|["\\]')


def set_fields(text: str, weights: str = "", are_needed: bool = False) -> dict[str, Any] | None:
    """The fields of typed sets, or None if the text does not begin with one.

    `weights` is the field for the numbers of the sets, if there is one. A set without any gets 1.

    >>> set_fields("{a, b}, {b}")
    {'elements': 2, 'sets': [[1, 2], [2]], 'names': ['a', 'b']}
    """
    text = without_comments(text)
    if not re.match(r"\s*\\?\{", text):
        return None
    limits.require_few(r"\{", text, limits.ITEMS, "sets")
    limits.require_few_names(WORD, text, "elements")
    sets: list[list[Name]] = []
    numbers: dict[int, Exact] = {}
    opened = None
    for token in _TOKEN.finditer(text):
        word = token[0].removeprefix("\\") if token["weight"] is None else "}"
        if word in ("", '"') or (word == "{") != (opened is None):
            expected = "a set such as {a, b}" if opened is None else "an element or }"
            message = f"expected {expected}, found {quoted(token[0])}"
            raise InputError(pointing_at(text, token.start(), message))
        if word == "{":
            sets.append([])
            opened = token.start()
        elif word == "}":
            opened = None
            if token["weight"] is not None:
                numbers[len(sets) - 1] = _weight(text, token, weights)
        else:
            sets[-1].append(name_in(word))
    if opened is not None:
        raise InputError(pointing_at(text, opened, "this set is never closed"))
    number = numbering((name for members in sets for name in members), "elements")
    numbered = [[number[name] for name in members] for members in sets]
    fields = {"elements": len(number), "sets": numbered, "names": list(number)}
    if numbers or are_needed:
        fields |= whole_fields({weights: [numbers.get(i, 1) for i in range(len(sets))]})
    return fields


def _weight(text: str, token: re.Match[str], field: str) -> Exact:
    try:
        if not field:
            raise InputError("this set has a weight, and the problem has none")
        return exact(token["weight"], "a weight")
    except InputError as error:
        raise type(error)(pointing_at(text, token.start("weight"), str(error))) from None
