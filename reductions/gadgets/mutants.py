"""The text of a gadget or of a bound, with one small mistake."""

import re
from collections.abc import Iterator, Sequence
from itertools import combinations, permutations

from reductions.gadgets.notation import SIGNED

_KEYWORDS = ("new", "minimize", "maximize", "min")
_SWAPS = {"+": "-", " - ": " + ", "<=": ">=", ">=": "<=", "*": "+"}
_ENTRY = rf"{SIGNED}->?{SIGNED}|\{{[^}}]*\}}|\([^()]*\) & |;[^;]+$"


def names_in(text: str) -> list[str]:
    return [name for name in dict.fromkeys(re.findall(SIGNED, text)) if name not in _KEYWORDS]


def changed_texts(text: str, names: Sequence[str]) -> Iterator[tuple[str, str]]:
    """The kind of each mistake, and the text with it. One name may become another of `names`."""

    def put(found: re.Match[str], other: str) -> str:
        return text[: found.start()] + other + text[found.end() :]

    for found in re.finditer(SIGNED, text):
        if (name := found[0]) not in _KEYWORDS:
            yield from (("name", put(found, other)) for other in names if other != name)
            yield "operator", put(found, name[1:] if name.startswith("~") else f"~{name}")
    for found in re.finditer(r"\b\d+\b", text):
        yield from (("constant", put(found, str(int(found[0]) + step))) for step in (1, -1))
    for found in re.finditer(r"\+| - |<=|>=|(?<!\*)\*(?!\*)", text):
        yield "operator", put(found, _SWAPS[found[0]])
    for found in re.finditer(_ENTRY, text):
        yield "dropped statement", put(found, "")
    if edge := re.fullmatch(rf"\s*{SIGNED}(->?){SIGNED}[^*()]*", text):
        pairs = (permutations if edge[1] == "->" else combinations)(names, 2)
        yield from (("added edge", f"{text} {u}{edge[1]}{v}") for u, v in pairs)
