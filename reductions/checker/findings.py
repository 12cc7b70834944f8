"""The faults that the checker tells apart, and the records of an answer and of a fault."""

import json
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from problems import InputError, Problem
from problems.errors import LimitExceeded
from problems.problem import corner_case_of

Level = int | Fraction  # of a measure of how near an instance came to breaking a claim


class FaultKind(NamedTuple):
    """How a fault is worded, and what it takes to see it."""

    words: str
    is_lesser: bool = False  # a wrong answer explains more, so the search looks on for one
    needs_answers: bool = True
    needs_listing: bool = True
    # An instance is free of it only if it has one of these as its answer or among its evidence.
    excluded_by: tuple[str, ...] = ("yes", "no")
    culprit: str = ""  # the certificate map that is to blame, if it is not the instance map


# The faults of each claim are in its file.
GENERAL_FAULTS = {
    "invalid-image": FaultKind(
        "the map does not give an instance of the target problem", needs_answers=False
    ),
    "map-raised": FaultKind("the map raises an exception"),
    "map-hung": FaultKind("a map does not return"),
    "map-died": FaultKind("a map ends its process"),
    "out-of-memory": FaultKind("a map runs out of memory"),
    "rounding": FaultKind(
        "the model is wrong as it stands, and its floats are rounded", is_lesser=True
    ),
    "exponential-size": FaultKind("the image grows exponentially, by measurement"),
    "exponential-time": FaultKind("the work of the map grows exponentially, by measurement"),
}
STALLS = ("map-hung", "out-of-memory")


class Answer(NamedTuple):
    """How it was reached, and for a yes a certificate that the verifier accepts."""

    word: Literal["yes", "no", "unknown"]
    method: str = ""
    certificate: Any = None


UNKNOWN = Answer("unknown")


@dataclass(frozen=True)
class Side:
    """An instance as JSON and as text, with what is known about it.

    It holds no object of a user's class, so it can leave the process in which that class lives.
    """

    data: dict[str, Any]
    text: str
    answer: str = ""
    method: str = ""
    certificate: Any = None  # as JSON
    witness: str = ""  # the certificate in words
    corner_case: str = ""  # why the instance is degenerate, if it is


class Near(NamedTuple):
    """An instance, and how near it came to breaking a claim."""

    level: Level
    source: Side


@dataclass(frozen=True)
class Growth:
    """Figures along one ladder: how many `unit` it took for each number of `axis`."""

    axis: str
    unit: str
    figures: list[tuple[int, int]] = field(default_factory=list)


class Row(NamedTuple):
    """A claim's own row in the report of its fault. Only a sentence is folded to fit the page.

    One with the label `source`, `image`, `detail` or `cure` takes the place of the usual one.
    """

    label: str
    text: str
    is_sentence: bool = False


class Panel(NamedTuple):
    """A certificate, as `certificate_to_json` gives it, drawn on the source or on a `question`."""

    caption: str
    certificate: dict[str, Any] | None = None
    question: Side | None = None


@dataclass(frozen=True)
class Finding:
    """One fault, on one instance."""

    fault: str
    source: Side
    image: Side | None = None
    detail: str = ""
    growth: Growth | None = None
    stage: str = ""  # which map was running when its process stopped
    cure: str = ""  # for one of the usual slips
    recipe: Any = None  # how the problem's own `generate` made the source
    rows: tuple[Row, ...] = ()  # what the claim adds to the report
    entries: dict[str, Any] = field(default_factory=dict)  # and to its JSON
    words: str = ""  # in place of those of its kind
    panels: tuple[Panel, ...] = ()  # and to its picture, where there is no image to draw
    nearness: dict[str, Level] = field(default_factory=dict)  # as the trial had it

    @property
    def corner_case(self) -> str:
        """Why the source is degenerate, if it is. Growth is a fault of many instances."""
        return "" if self.growth else self.source.corner_case


class Fault(Exception):
    """Ends the trial of an instance. Whoever catches it knows the source, if this does not."""

    def __init__(self, fault: str, detail: str = "", image: Side | None = None, cure: str = ""):
        self.fault, self.detail, self.image, self.cure = fault, detail, image, cure
        self.source: Side | None = None
        self.rows: list[Row] = []
        self.entries: dict[str, Any] = {}
        self.panels: list[Panel] = []
        self.words = ""

    def on(self, instance: Problem, answer: Answer = UNKNOWN) -> Finding:
        """The fault as a record."""
        source = self.source or side(instance, answer)
        finding = Finding(
            self.fault, source, self.image, self.detail, cure=self.cure, words=self.words
        )
        return replace(
            finding, rows=tuple(self.rows), entries=self.entries, panels=tuple(self.panels)
        )


class GivenUp(LimitExceeded):
    """Ends the trial of an instance that is too hard, through nobody's fault. It says why."""


def text_of(instance: Problem, but: str = "") -> str:
    """A text that tells instances apart and grows with them, made far more quickly than JSON."""
    names = instance.__dataclass_fields__
    return repr([getattr(instance, name, None) for name in names if name != but])


def side(instance: Problem, answer: Answer = UNKNOWN) -> Side:
    """The instance and its answer as plain data."""
    try:
        data, text = json.loads(json.dumps(instance.to_json())), repr(instance)
    except TypeError as error:
        name = type(instance).__name__
        raise InputError(f"{name} needs to_json and from_json of its own: {error}") from None
    told = Side(data, text, method=answer.method, corner_case=corner_case_of(instance))
    if answer.word != "yes":
        return replace(told, answer="no" if answer.word == "no" else "")
    certificate = instance.certificate_to_json(answer.certificate)["certificate"]
    certificate = json.loads(json.dumps(certificate, default=repr))
    witness = instance.describe(answer.certificate)
    return replace(told, answer="yes", certificate=certificate, witness=witness)
