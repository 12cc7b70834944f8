"""The map of reductions: an arrow from each problem to those that it reduces to."""

from collections.abc import Iterable
from typing import Any

from playground.pictures.layers import Arc, Node, draw_graph
from playground.pictures.shapes import CYAN, FAINT, YELLOW, Picture
from problems import SchedulingProblem
from reductions import Reduction


def map_picture(reductions: Iterable[Reduction[Any, Any]]) -> Picture:
    """Hardness flows from SAT, at the left, along the arrows."""
    pairs = {(each.source, each.target) for each in reductions}
    problems = {problem.name: problem for pair in pairs for problem in pair}
    arrows = {(source.name, target.name) for source, target in pairs if source is not target}
    # Many problems have a way back to SAT, and an arrow for each would hide all the others.
    encoded = {source for source, target in arrows if target == "sat"}
    arrows -= {(source, "sat") for source in encoded}
    order = _from_sat_onwards(sorted(problems), arrows)
    nodes = [
        Node(
            name,
            YELLOW if issubclass(problems[name], SchedulingProblem) else CYAN,
            "→ sat" if name in encoded else "",
        )
        for name in order
    ]
    arcs = [
        Arc(i, j, forward=(earlier, later) in arrows, backward=(later, earlier) in arrows)
        for j, later in enumerate(order)
        for i, earlier in enumerate(order[:j])
        if (earlier, later) in arrows or (later, earlier) in arrows
    ]
    picture = Picture("The map of reductions", width=340)
    draw_graph(picture, nodes, arcs)
    picture.height += 12
    picture.write("A → B: A reduces to B, so B is at least as hard. Yellow: scheduling.", 12, FAINT)
    return picture


def _from_sat_onwards(names: list[str], arrows: set[tuple[str, str]]) -> list[str]:
    """Reverse depth-first finishing order, in which only arrows that close a cycle point back."""
    seen, finished = set[str](), []

    def visit(name: str) -> None:
        if name not in seen:
            seen.add(name)
            for target in (other for other in names if (name, other) in arrows):
                visit(target)
            finished.append(name)

    for name in sorted(names, key=lambda name: name != "sat"):
        visit(name)
    return finished[::-1]
