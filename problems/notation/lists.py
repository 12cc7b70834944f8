"""Lists of numbers that each follow a label: `weights: 3 5; capacities: 8 6`."""

import re
from collections.abc import Sequence

from problems import limits
from problems.decimals import Exact, exact
from problems.errors import InputError, pointing_at, quoted
from problems.notation.names import QUOTED, name_in, without_comments
from problems.parts import Name, spelled

_LABEL = r"([^\W\d]\w*+)[ \t]*+[:=]"
_TOKEN = rf"{_LABEL}|{QUOTED}|[^\s,;\[\]()]++"
_NAMES = "names"


def labelled_lists(
    text: str, labels: Sequence[str], has_names: bool = False
) -> tuple[dict[str, list[Exact]], list[Name] | None] | None:
    """The numbers after each of the labels, and any `names`. None, unless a label comes first.

    >>> labelled_lists("a: 1, 2; b = [3]", ["a", "b"])
    ({'a': [1, 2], 'b': [3]}, None)
    """
    text = without_comments(text)
    if not re.match(rf"\s*+{_LABEL}", text):
        return None
    limits.require_few(_TOKEN, text, limits.DISTANCES, "numbers")
    allowed = [*labels, _NAMES] if has_names else labels
    lists: dict[str, list[Exact]] = {}
    names: list[Name] = []
    label = ""
    for token in re.finditer(_TOKEN, text):
        try:
            if token[1]:
                label = _new_label(token[1], [each for each in allowed if each not in lists])
                lists[label] = []
            elif label == _NAMES:
                names.append(name_in(token[0]))
            else:
                lists[label].append(exact(token[0], f"each of the {label}"))
        except InputError as error:
            raise type(error)(pointing_at(text, token.start(), str(error))) from None
    if missing := [each for each in labels if each not in lists]:
        raise InputError(f"the {missing[0]} are missing: add them after `{missing[0]}:`")
    return {each: lists[each] for each in labels}, names if _NAMES in lists else None


def _new_label(word: str, expected: list[str]) -> str:
    if word not in expected:
        raise InputError(f"expected {spelled(expected, ' or ', 'a number')}, found {quoted(word)}")
    return word
