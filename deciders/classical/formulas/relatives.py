"""The relatives of satisfiability, each as clauses for a CDCL solver."""

from deciders.classical.formulas.sat import assignment
from deciders.classical.solvers import SatSolver
from deciders.methods import decides
from deciders.settings import Settings
from problems import CircuitSat, NaeThreeSat, OneInThreeSat


@decides(NaeThreeSat, rests_on="sat")
def find_mixed(p: NaeThreeSat, settings: Settings) -> list[int] | None:
    """An assignment with a true and a false literal in every clause."""
    with SatSolver(settings.deadline, p.variables) as solver:
        solver.add(*p.clauses, *([-literal for literal in clause] for clause in p.clauses))
        return assignment(solver, p.variables)


@decides(OneInThreeSat, rests_on="sat")
def find_one_in_each(p: OneInThreeSat, settings: Settings) -> list[int] | None:
    """An assignment with one true literal in every clause."""
    with SatSolver(settings.deadline, p.variables) as solver:
        for clause in p.clauses:
            solver.add(clause)
            solver.at_most_one(clause)
        return assignment(solver, p.variables)


@decides(CircuitSat, rests_on="sat")
def find_inputs(p: CircuitSat, settings: Settings) -> list[int] | None:
    """Inputs that make the output true."""
    with SatSolver(settings.deadline, p.wires) as solver:
        for wire, operator, operands in p.wiring():
            if operator == "xor":
                # The wire and its operands hold an even number of ones.
                odd = wire
                for x, new in zip(operands, solver.fresh(len(operands)), strict=True):
                    solver.add([-odd, -x, -new], [-odd, x, new], [odd, -x, new], [odd, x, -new])
                    odd = new
                solver.add([-odd])
                continue
            # Every other gate is an and, with negations before or after it.
            gate = wire if operator in ("and", "nor") else -wire
            literals = [-x for x in operands] if operator in ("or", "nor") else operands
            solver.add([gate, *(-x for x in literals)], *([-gate, x] for x in literals))
        if p.gates:
            solver.add([p.wires])
        return assignment(solver, p.inputs)
