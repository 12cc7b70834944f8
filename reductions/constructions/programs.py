"""An integer program as a circuit."""

from problems import ILP
from reductions.constructions.circuit import Circuit, Number, constant
from reductions.sizes import require_room


def circuit_of(p: ILP) -> Circuit:
    """The circuit that requires all rows and the limit. Its inputs are the `digits_in` it."""
    circuit = Circuit()
    numbers = digits_in(p, circuit)
    for number, low, high in zip(numbers, p.lower, p.upper, strict=True):
        circuit.require(circuit.at_most(number, constant(high - low)))
    for terms, relation, room in p.rows_with_limit():
        require_room(sum(len(numbers[v - 1]) * c.bit_length() for v, c in terms), "digits to add")
        weights, bits = [], []
        for v, c in terms:
            room -= c * p.lower[v - 1] + min(c, 0) * ((1 << len(numbers[v - 1])) - 1)
            weights += [abs(c) << place for place in range(len(numbers[v - 1]))]
            bits += [digit if c > 0 else -digit for digit in numbers[v - 1]]
        added = circuit.weighted(weights, bits)
        if relation != ">=":
            circuit.require(*[circuit.at_most(added, constant(room))] if room >= 0 else [])
        if relation != "<=" and room > 0:
            circuit.require(circuit.at_most(constant(room), added))
    return circuit


def digits_in(p: ILP, circuit: Circuit) -> list[Number]:
    """New inputs for each variable: the binary digits of what it has above its lower bound."""
    widths = (high - low for low, high in zip(p.lower, p.upper, strict=True))
    return [circuit.inputs(width.bit_length()) for width in widths]
