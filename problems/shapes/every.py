"""A verifier in local form: one rule, which every edge, triangle or clause must obey."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain, permutations, product
from typing import Any

from problems.errors import InputError, NotApplicable, quoted
from problems.shapes.formula import FormulaProblem
from problems.shapes.graph import GraphProblem
from problems.spaces.labellings import LabellingOf

_MOST_LABELS = 20  # that are compared, since a triangle has their cube of cases


def triangles(p: GraphProblem) -> Iterator[tuple[int, int, int]]:
    """Those of an undirected graph, each with its corners in order."""
    for u, v in p.edges:
        yield from ((u, v, w) for w in sorted(p.neighbours(u) & p.neighbours(v)) if w > v)


class Every:
    """The `faults` of a problem that asks the same of every "edge", "triangle" or "clause".

    The rule is given what the certificate says about each vertex or literal there: a truth value
    or a label. It never sees the instance, and is asked only once about each case. That is what
    allows a proof about the problem at all sizes. Where edges have no direction, the rule must
    hold in every order.

    >>> from problems import LabellingOf
    >>> class ThreeColouring(GraphProblem):
    ...     certificate = LabellingOf("vertices", 3)
    ...     faults = Every("edge", lambda u, v: u != v)
    >>> list(ThreeColouring(3, [[1, 2], [2, 3]]).violations([1, 2, 2]))
    ['the edge between 2 and 3 breaks the rule']
    """

    def __init__(self, part: str, rule: Callable[..., object]):
        if part not in ("edge", "triangle", "clause"):
            raise InputError(f'Every takes "edge", "triangle" or "clause", not {quoted(part)}')
        self.part, self._rule = part, rule
        self._answers: dict[tuple[Any, ...], bool] = {}
        self._alike: set[tuple[range, bool]] = set()  # labels that it treats alike, and if directed

    def __get__(self, p: Any, _problem: type | None = None) -> Any:
        return self if p is None else partial(self, p)

    def __call__(self, p: Any, certificate: Any) -> Iterator[str]:
        if misfit := self.misfit(type(p)):
            raise InputError(misfit)
        if self.part == "clause":
            for i, clause in enumerate(p.clauses):
                if not self.allows([certificate[x] for x in clause], ordered=True):
                    yield p.fault("{clauses} breaks the rule", clauses=[i])
            return
        if isinstance(p.certificate, LabellingOf):
            self._require_like_labels(p)
        for scope in p.edges if self.part == "edge" else triangles(p):
            if not self.allows([certificate[v] for v in scope], ordered=p.directed):
                yield p.fault(
                    "the {} between {vertices} breaks the rule", self.part, vertices=scope
                )

    def _require_like_labels(self, p: Any) -> None:
        """A search tries only one order of such labels, so its no would be wrong otherwise."""
        labels = p.certificate.labels(p)[:_MOST_LABELS]
        if (labels, p.directed) in self._alike:
            return
        for case in product(labels, repeat=2 if self.part == "edge" else 3):
            renamed = tuple(1 + list(dict.fromkeys(case)).index(label) for label in case)
            if self.allows(case, p.directed) != self.allows(renamed, p.directed):
                raise NotApplicable(
                    f"swapping the labels of a LabellingOf must change nothing, but the rule of "
                    f"{p.name} tells {case} from {renamed}; use a VectorOf"
                )
        self._alike.add((labels, p.directed))

    def spelled_out(self, p: Any) -> Callable[[Any], Iterator[str]]:
        """The verifier as a plain function, which a decider can translate into clauses."""
        rule = self._rule
        if self.part == "clause":
            scopes = p.clauses
        else:
            found = p.edges if self.part == "edge" else triangles(p)
            scopes = found if p.directed else tuple(chain.from_iterable(map(permutations, found)))

        def faults(certificate: Any) -> Iterator[str]:
            for scope in scopes:
                if not rule(*[certificate[x] for x in scope]):
                    yield "the rule is broken"

        return faults

    def allows(self, values: Sequence[Any], ordered: bool) -> bool:
        """Whether the rule holds for these values."""
        if (case := (ordered, *values)) not in self._answers:
            orders = [values] if ordered else permutations(values)
            try:
                self._answers[case] = all(self._rule(*order) for order in orders)
            except Exception as error:
                raise InputError(
                    f"the rule for every {self.part} fails on the arguments {tuple(values)}: "
                    f"{type(error).__name__}: {error}"
                ) from None
        return self._answers[case]

    def misfit(self, problem: Any) -> str:
        """Why this cannot be the verifier of a problem; empty if it can."""
        shape = FormulaProblem if self.part == "clause" else GraphProblem
        if not issubclass(problem, shape) or problem.certificate.part != shape.named_part:
            return (
                f"a rule for every {self.part} needs a {shape.__name__} "
                f"whose certificate is about its {shape.named_part}"
            )
        if self.part == "triangle" and (problem.directed or "directed" in problem.declared):
            return "a rule for every triangle needs an undirected graph"
        return ""
