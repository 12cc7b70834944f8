"""The size bound of a reduction that is made of gadgets: each count times its largest gadget."""

from collections import Counter
from collections.abc import Callable, Mapping

from reductions.gadgets.construction import Construction, Gadget
from reductions.gadgets.targets import bound_field
from reductions.sizes import sizes

Sum = Counter[str]  # the factor of each size of the source, and of "" for 1

_LONG = 64  # bits of a bound, to see whether the target counts them


def size_of(built: Construction) -> dict[str, str]:
    """A formula for each size of the image."""
    shape = built.shape
    items = _summed(built, lambda gadget: len(gadget.inner))
    items[built.part.items] += len(built.ports)
    found = {shape.items: items, shape.entries: _summed(built, lambda gadget: gadget.size)}
    if shape.entries == "terms":
        found["terms"] += items
    if shape.members:
        found[shape.members] = _summed(built, _members)
    fixed = sizes(built.no) if built.no else {}
    formulas = {name: _written(found[name] | Counter({"": fixed.get(name, 0)})) for name in found}
    if built.target.has_numbers():
        formulas["bits"] = _bits(built, fixed.get("bits", 0))
    return formulas


def _members(gadget: Gadget) -> int:
    return sum(len(e.items) for e in gadget.entries if e.kind not in ("minimize", "maximize"))


def _summed(built: Construction, size: Callable[[Gadget], int]) -> Sum:
    largest = max(size(gadget) for gadget in built.by_width if gadget)
    return Counter(
        {built.part.items: size(built.item), built.part.most: largest, "": size(built.frame)}
    )


def _bits(built: Construction, least: int) -> str:
    """No number exceeds the sum of all those in the gadgets and in the bound."""
    total = _summed(built, lambda gadget: sum(abs(n) for e in gadget.entries for n in e.numbers))
    total[""] += 2 ** max(0, least - 1)
    if (bound := built.bound) and sizes(built.instance(0, [], 2**_LONG))["bits"] > _LONG:
        in_sizes = {"isolated": built.part.items, built.part.plural: built.part.most}
        in_sizes |= {f"clauses_{width}": "clauses" for width in range(len(built.by_width))}
        k = {bound_field(built.source): 1} if bound.cap is None else bound.cap
        for factor, summands in (1, bound.rest), (bound.slope, k):
            for name, each in summands.items():
                total[in_sizes.get(name, name)] += abs(factor * each)
    written = _written(total)
    return str(int(written).bit_length()) if written.isdigit() else f"lg({written})"


def _written(factors: Mapping[str, int]) -> str:
    named = [name if n == 1 else f"{n}*{name}" for name, n in factors.items() if name and n]
    return " + ".join([*named, str(factors[""])] if factors.get("") else named) or "0"
