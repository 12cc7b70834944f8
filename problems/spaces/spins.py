"""Certificates that give each item a spin."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from problems.errors import quoted
from problems.fields import is_list, is_whole
from problems.parts import HasParts
from problems.spaces.labellings import VectorOf
from problems.spaces.variables import Modelled

if TYPE_CHECKING:
    from problems.dice import Dice

_SPINS = range(-1, 2, 2)


class SpinsOf(VectorOf):
    """A certificate lists -1 or 1 for each item, in order. The verifier gets `Labels`."""

    noun = "spin"

    def __init__(self, part: str):
        super().__init__(part, _SPINS)

    def malformed(self, p: HasParts, certificate: Any) -> list[str]:
        items = self.slots(p)
        if not is_list(certificate, ordered=True) or len(certificate) != len(items):
            return super().malformed(p, certificate)
        return [
            f"{p.item_in_words(item, self.part)} has {quoted(spin)}, but a spin is -1 or 1"
            for item, spin in zip(items, certificate, strict=True)
            if not is_whole(spin) or int(spin) not in _SPINS
        ]

    def extremes(self, p: HasParts) -> Iterable[Any]:
        return [[spin] * len(self.slots(p)) for spin in _SPINS]

    def drawn(self, p: HasParts, dice: "Dice") -> Any:
        return [dice.choice(_SPINS) for _ in self.slots(p)]

    def choice_in_words(self, p: HasParts, slot: Any, value: Any) -> str:
        return f"{p.name_of(slot, self.part) if p.names else f's{slot}'} = {value:+}"

    def modelled(self, p: HasParts) -> Modelled:
        model = super().modelled(p)
        return model._replace(constraints=[spin != 0 for spin in model.by_slot.values()])
