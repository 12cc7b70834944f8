"""The faults that the checker tells apart, and the record of one."""

from dataclasses import dataclass, field
from typing import Any

FAULTS = {
    "yes-became-no": "a yes-instance maps to a no-instance",
    "no-became-yes": "a no-instance maps to a yes-instance",
    "invalid-image": "the map does not give an instance of the target problem",
    "map-raised": "the map raises an exception",
    "map-hung": "a map does not return",
    "map-died": "a map ends its process",
    "out-of-memory": "a map runs out of memory",
    "forward-rejected": "a certificate mapped forward is rejected",
    "back-rejected": "a certificate mapped back is rejected",
    "exponential-size": "the image grows exponentially, by measurement",
    "exponential-time": "the work of the map grows exponentially, by measurement",
}
CERTIFICATE_FAULTS = ("forward-rejected", "back-rejected")
ANSWER_FAULTS = ("yes-became-no", "no-became-yes")
STALLS = ("map-hung", "out-of-memory")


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


@dataclass(frozen=True)
class Growth:
    """Figures along one ladder: how many `unit` it took for each number of `axis`."""

    axis: str
    unit: str
    figures: list[tuple[int, int]] = field(default_factory=list)


@dataclass(frozen=True)
class Finding:
    """One fault, on one instance."""

    fault: str
    source: Side
    image: Side | None = None
    detail: str = ""
    growth: Growth | None = None
    stage: str = ""  # which map was running when its process stopped
