"""Weights as plain text: `1 2 3 = 4`, the paper's `((1,2,3),4,3)`, or just `1 2 3`."""

import re
from typing import Any

from problems import limits
from problems.classical.numbers import Knapsack, ThreePartition
from problems.errors import InputError, pointing_at, shown
from problems.formats.lines import Line, lines_of
from problems.formats.shapes import Wanted
from problems.text import warn
from problems.wording import counted

_TRIPLE = re.compile(r"\s*\(\s*\(([^()]*)\)\s*,([^(),]*),([^(),]*)\)\s*")
_ONE_OR_TWO = "is this one number or two? Write no separators within a number"
_WORD = re.compile(r"[^\s,;+]+")
_THIN_GAP = r"\d[\u2009\u202f]\d{3}(?!\d)"


def refuse_thousands(untidied: str) -> None:
    """In print, a thin space within a list that has other separators marks thousands."""
    if untidied.isascii():
        return
    if (doubt := re.search(_THIN_GAP, untidied)) and re.search(r"\d[ ,;+\t]+\d", untidied):
        raise InputError(pointing_at(untidied, doubt.start() + 1, _ONE_OR_TWO))


def read_knapsack(text: str, wanted: Wanted) -> dict[str, Any]:
    """The JSON shape of weights with a target, which for 3-partition is the bound.

    >>> read_knapsack("((1,2,3),4,3)", None) == read_knapsack("1, 2, 3 = 4", None)
    True
    """
    text = re.sub("#.*", "", text)
    if "=" in text:
        equals = text.index("=")
        weights = _weights(text, 0, equals)
        target = _single(text, equals + 1, len(text), "the target")
    elif triple := _TRIPLE.fullmatch(text):
        weights = _weights(text, *triple.span(1))
        target = _single(text, *triple.span(2), "the target")
        if (count := _single(text, *triple.span(3), "the number of weights")) != len(weights):
            message = f"this announces {counted(count, 'weight')}, but there are {len(weights)}"
            raise InputError(pointing_at(text, triple.start(3), message))
    else:
        message = "expected a knapsack as ((weights), target, count), such as ((1,2,3),4,3)"
        raise InputError(pointing_at(text, len(text.rstrip()), message))
    return {"weights": weights, "bound" if wanted is ThreePartition else "target": target}


def read_weights(text: str, wanted: Wanted) -> dict[str, Any]:
    """The JSON shape of a bare list of numbers. The bound of 3-partition follows from them."""
    text = re.sub("#.*", "", text)
    weights = _weights(text, 0, len(text))
    if wanted is None:
        raise InputError(
            "a list of numbers does not say what is asked: add --problem partition or "
            "--problem 3-partition, or the target of a knapsack, as in 1 2 3 = 4"
        )
    if wanted is Knapsack:
        raise InputError("a knapsack needs a target after its weights, as in 1 2 3 = 4")
    if wanted is ThreePartition:
        return {"weights": weights, "bound": sum(weights) // max(1, len(weights) // 3)}
    return {"weights": weights}


def _weights(text: str, start: int, end: int) -> list[int]:
    part = text[start:end]
    limits.require_few(r"\d+", part, limits.ITEMS, "weights")
    if part.strip()[:1] + part.strip()[-1:] in ("[]", "()", "{}"):
        part = re.sub(r"[\[({]", " ", part.rstrip()[:-1], count=1)
    weights = [
        line.whole(word[0], "a weight")
        for line in lines_of("\n" * text.count("\n", 0, start) + part)
        for word in _WORD.finditer(line.text)
    ]
    if doubt := re.search(r"[,;+]\s*[,;+]", part):
        raise InputError(pointing_at(text, start + doubt.end() - 1, "a weight is missing"))
    # Where blanks part the weights, a comma between digits is more likely within one.
    inner_comma = r"(?<=\d),\d" if re.search(r"\d(,?\s+|;\s*)\d", part.replace("\n", "")) else None
    if doubt := re.search(inner_comma or r"(?<=\d)[, ]0\d\d\b", part):
        raise InputError(pointing_at(text, start + doubt.start(), _ONE_OR_TWO))
    if doubt := re.search(r"(?<!\d)[1-9]\d? 0\d\d(?!\d)", part):
        warn(f"{shown(doubt[0])} is taken as two weights. Write no blank within a number")
    return weights


def _single(text: str, start: int, end: int, what: str) -> int:
    word = text[start:end].strip()
    line = Line(text.count("\n", 0, start) + 1, word)
    if len(word.split()) != 1:
        line.fail(f"expected one number as {what}, found {shown(word) if word else 'none'}")
    return line.whole(word, what)
