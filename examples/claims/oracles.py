"""Turing reductions and self-reductions. The last two are wrong."""

from rsplay import HamiltonianCycle, HamiltonianPath, Sat, VertexCover, turing_reduction


@turing_reduction(HamiltonianCycle, HamiltonianPath, calls="vertices")
def cycle_by_paths(g, ask):
    """A cycle leaves vertex 1 for some neighbour. Two new leaves force a path to join the two."""
    n = g.vertices
    return n > 2 and any(
        ask(HamiltonianPath(n + 2, [*g.edges, (1, n + 1), (v, n + 2)])) for v in g.neighbours(1)
    )


@turing_reduction(Sat, Sat, calls="variables + 1")
def model_by_decisions(f, ask):
    """Make each variable true if the formula stays satisfiable, and otherwise false."""
    if not ask(f):
        return None
    units = []
    for v in range(1, f.variables + 1):
        units.append([v] if ask(Sat(f.variables, [*f.clauses, *units, [v]])) else [-v])
    return [literal for (literal,) in units]


@turing_reduction(HamiltonianCycle, HamiltonianPath, calls=1)
def close_the_path(g, ask):
    """Wrong: the oracle need not give a path whose ends are neighbours."""
    path = ask.certificate(HamiltonianPath(g.vertices, g.edges))
    return g.vertices > 2 and path is not None and path[0] in g.neighbours(path[-1])


@turing_reduction(VertexCover, VertexCover, optimum=True)
def every_useful_vertex(g, ask):
    """Wrong: each of these vertices is in some smallest cover, but not all in the same one."""

    def without(v):
        return VertexCover(g.vertices, [edge for edge in g.edges if v not in edge])

    return [v for v in g.vertex_range if ask.optimum(without(v)) < ask.optimum(g)]
