"""The table of the kinds of model. Each file here has a function `read(model, values)`.

It returns a `Formulation`. `values` are those of the variables, bits or spins, if the model does
not state them. A model is known by the package of its class, so no library is imported to ask.
"""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any

from reductions.models.formulation import Formulation

KINDS = {
    "cpmpy": "cpmpy_models",
    "dimod": "dimod_models",
    "numpy": "matrices",
    "pulp": "pulp_models",
    "pysat": "pysat_formulas",
    "qiskit_optimization": "qiskit_programs",
    "qubovert": "qubovert_models",
    "scipy": "matrices",
    "sympy": "sympy_polynomials",
}


def reader_of(model: Any) -> Callable[[Any, range], Formulation] | None:
    """The function that reads this kind of model, if there is one."""
    packages = (base.__module__.partition(".")[0] for base in type(model).__mro__)
    otherwise = "dicts" if isinstance(model, Mapping) else None
    file = next((KINDS[package] for package in packages if package in KINDS), otherwise)
    return import_module(f"{__name__}.{file}").read if file else None
