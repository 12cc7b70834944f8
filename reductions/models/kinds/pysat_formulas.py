"""A `CNF` of python-sat. The labels are the numbers of its variables."""

from typing import Any

from reductions.models.formulation import BIT, Formulation, Unsupported


def read(model: Any, _values: range) -> Formulation:
    from pysat.formula import CNF, CNFPlus

    if not isinstance(model, CNF):
        raise Unsupported(f"of python-sat, rsplay takes a CNF, and no {type(model).__name__}")
    if isinstance(model, CNFPlus) and model.atmosts:
        raise Unsupported("the CNFPlus has cardinality constraints: encode them with CardEnc")
    # `nv` misses the clauses that were put into the list directly.
    count = max([model.nv, *(abs(literal) for clause in model.clauses for literal in clause)])
    return Formulation(dict.fromkeys(range(1, count + 1), BIT), clauses=model.clauses)
