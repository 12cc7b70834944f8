"""Stand-ins for unknown integers, and running code along every branch that they allow.

A comparison takes one of its possible outcomes and notes the other for a later run. Whatever would
need the value itself raises `NotSymbolic`, so an unknown never turns into one number unseen.
"""

import operator
from collections.abc import Callable, Iterator
from typing import Any, ClassVar, NoReturn, TypeVar

import z3

from deciders.deadline import Deadline, OutOfTime
from problems.fields import SymbolicInteger

Result = TypeVar("Result")
_MOST_BRANCHES = 300  # in one run


class NotSymbolic(BaseException):
    """The code needs more of an integer than z3's linear arithmetic has."""

    # Even a bare `except` must not hide that a branch went unexplored.
    latest: ClassVar[str | None] = None

    def __init__(self, why: str):
        super().__init__(why)
        NotSymbolic.latest = why


class Path:
    """One run: the conditions met so far, and the outcomes chosen."""

    def __init__(self, forced: list[bool], deadline: Deadline):
        self.solver, self.deadline = z3.Solver(), deadline
        self.solver.set("ctrl_c", False)  # or z3 would swallow it, and answer `unknown`
        self.forced = forced
        self.outcomes: list[bool] = []
        self.untaken: list[list[bool]] = []

    def unknown(self, name: str) -> Any:
        """A stand-in for any non-negative integer."""
        self.solver.add(z3.Int(name) >= 0)
        return Unknown(z3.Int(name), self)

    def model(self, *conditions: Any) -> Any:
        """Values that lead along this path and meet the conditions, or None if there are none."""
        self.deadline.tick()
        if (seconds := self.deadline.remaining) is not None:
            self.solver.set("timeout", max(1, min(int(1000 * seconds), 2**31)))
        answer = self.solver.check(*conditions)
        if answer == z3.unknown:
            raise OutOfTime
        return self.solver.model() if answer == z3.sat else None

    def branch(self, condition: Any) -> bool:
        """An outcome of `condition` that some values allow."""
        if len(self.outcomes) >= _MOST_BRANCHES:
            raise NotSymbolic("it loops as often as a number says")
        if len(self.outcomes) < len(self.forced):
            outcome = self.forced[len(self.outcomes)]
        else:
            outcome = self.model(condition) is not None
            if outcome and self.model(z3.Not(condition)) is not None:
                self.untaken.append([*self.outcomes, False])
        self.outcomes.append(outcome)
        self.solver.add(condition if outcome else z3.Not(condition))
        return outcome


def along_every_path(run: Callable[[Path], Result], deadline: Deadline) -> Iterator[Result]:
    """The result of `run` on each path.

    >>> len(list(along_every_path(lambda p: max(p.unknown("a"), p.unknown("b")), Deadline())))
    2
    """
    pending: list[list[bool]] = [[]]
    while pending:
        path = Path(pending.pop(), deadline)
        NotSymbolic.latest = None
        yield run(path)
        pending += path.untaken


def expression(number: Any) -> Any:
    """An int or a stand-in as a z3 expression."""
    if isinstance(number, Unknown):
        return number.value
    if isinstance(number, int):
        return z3.IntVal(int(number))
    raise NotSymbolic(f"it combines a number with a {type(number).__name__}")


def _refusal(what: str) -> Callable[..., NoReturn]:
    def refuse(*_: object) -> NoReturn:
        raise NotSymbolic(f"it {what}")

    return refuse


def _arithmetic(combine: Callable[[Any, Any], Any]) -> Callable[["Unknown", Any], "Unknown"]:
    return lambda self, other: Unknown(combine(self.value, expression(other)), self.path)


def _comparison(compare: Callable[[Any, Any], Any]) -> Callable[["Unknown", Any], bool]:
    return lambda self, other: self.path.branch(compare(self.value, expression(other)))


class Unknown(SymbolicInteger):
    """Adds, subtracts and compares, and multiplies and divides by constants, as an int does."""

    def __init__(self, value: Any, path: Path):
        self.value, self.path = value, path

    __add__ = __radd__ = _arithmetic(operator.add)
    __sub__, __rsub__ = _arithmetic(operator.sub), _arithmetic(lambda a, b: b - a)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)
    __eq__, __ne__ = _comparison(operator.eq), _comparison(operator.ne)

    def __bool__(self) -> bool:
        return self.path.branch(self.value != 0)

    def __neg__(self) -> "Unknown":
        return self * -1

    def __abs__(self) -> "Unknown":
        return self if self >= 0 else -self

    def __mul__(self, factor: Any) -> "Unknown":
        if not isinstance(factor, int):
            raise NotSymbolic("it multiplies a number by something other than a constant integer")
        return Unknown(self.value * int(factor), self.path)

    __rmul__ = __mul__

    def __floordiv__(self, divisor: Any) -> "Unknown":
        # For a positive divisor, z3 rounds down as Python does.
        if not isinstance(divisor, int) or divisor <= 0:
            raise NotSymbolic("it divides by something other than a positive constant")
        return Unknown(self.value / int(divisor), self.path)

    def __mod__(self, divisor: Any) -> Any:
        return self - self // divisor * divisor

    def __divmod__(self, divisor: Any) -> tuple[Any, Any]:
        return self // divisor, self % divisor

    __index__ = __int__ = _refusal("needs a number's value, as for a range or an index")
    __float__ = __truediv__ = __rtruediv__ = _refusal("works with floats")
    __hash__ = _refusal("puts numbers in a set or a dict")
    __str__ = __repr__ = __format__ = _refusal("writes a number as text")
