"""An edge for each variable and a triangle for each clause, as in Sipser."""

from problems import ThreeSat, VertexCover
from reductions.gadgets.decorator import gadget_reduction
from reductions.naming import layout_of


@gadget_reduction(
    ThreeSat, VertexCover, bound="variables + literals - clauses", no=VertexCover(2, [(1, 2)], 0)
)
def three_sat_to_vertex_cover() -> dict[str, str]:
    """Each corner of a clause's triangle is joined to its literal, an end of a variable's edge.

    A cover needs one end of each variable and all corners but one of each clause, and k allows no
    more. The edge from the corner that is left out must then be covered by its literal. So the
    chosen literals make every clause true. With an empty clause the image is a fixed no.
    """
    return {
        "variable x": "x-~x",
        "clause x y z": "x-x' y-y' z-z'  x'-y' y'-z' z'-x'",
        "clause x y": "x-x' y-y'  x'-y'",
        "clause x": "x-x'",
    }


@layout_of(three_sat_to_vertex_cover)
def _places(p: ThreeSat) -> dict[object, tuple[float, float]]:
    places: dict[object, tuple[float, float]] = {}
    for v in p.items_of("variables"):
        across = 2.5 * (v - (p.variables + 1) / 2)
        places |= {("literal", v): (across, 0), ("literal", -v): (across + 1, 0)}
    for c, clause in enumerate(p.clauses):
        for corner, x in enumerate(clause):
            across = 3 * (c - (len(p.clauses) - 1) / 2) + 0.75 * corner - 0.25
            places[c, corner, x] = across, 2.8 if corner == 1 else 4
    return places
