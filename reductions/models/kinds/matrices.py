"""A square matrix of numpy or scipy. Its labels count from 0, and every entry is a term."""

from typing import Any

from problems.errors import InputError, quoted
from reductions.models.formulation import Formulation, Terms


def read(model: Any, values: range) -> Formulation:
    """The diagonal has the coefficients of the variables themselves, in spins too."""
    import numpy

    is_dense = isinstance(model, numpy.ndarray | numpy.generic)
    if not is_dense and not type(model).__module__.startswith("scipy.sparse"):
        raise InputError(f"{quoted(model)} is no matrix")
    if len(model.shape) != 2 or model.shape[0] != model.shape[1]:
        raise InputError(f"the matrix must be square, but its shape is {model.shape}")
    if is_dense:
        rows, columns = numpy.nonzero(numpy.asarray(model) != 0)
        entries = numpy.asarray(model)[rows, columns]
    else:
        sparse = model.tocoo()
        rows, columns, entries = sparse.row, sparse.col, sparse.data
    places = zip(rows.tolist(), columns.tolist(), entries, strict=True)
    terms: Terms = [((i,) if i == j else (i, j), c) for i, j, c in places]
    return Formulation(dict.fromkeys(range(model.shape[0]), values), terms, usual=None)
