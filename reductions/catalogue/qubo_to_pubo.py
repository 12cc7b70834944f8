"""A special case."""

from problems import PUBO, QUBO
from reductions.naming import same_parts
from reductions.reduction import reduction, unchanged

SIZE = {"variables": "variables", "terms": "terms", "factors": "2*terms", "bits": "bits"}


@reduction(QUBO, PUBO, SIZE, optimum=lambda _, energy: energy, parsimonious=True)
def qubo_to_pubo(p: QUBO) -> PUBO:
    """A quadratic form is a polynomial whose terms have at most two variables each."""
    return PUBO(p.variables, p.terms, p.limit)


same_parts(qubo_to_pubo, "variables")
qubo_to_pubo.forward(unchanged)
qubo_to_pubo.back(unchanged)
