"""The largest inputs that rsplay takes. docs/limits.md states them for users."""

import re
from itertools import islice

from problems.errors import LimitExceeded

FILE_BYTES = 50_000_000
NESTING_DEPTH = 1_000
DIGITS = 20_000
PLACES = 100  # after the decimal point; the float 0.1 has 55
EXPONENT = 400  # as in 1e400
ITEMS = 1_000_000  # activities, vertices or variables of one instance
EDGES = 2_000_000  # of a graph in a file
MEMBERS = 15_000_000  # numbers in a file of sets
CITIES = 6_000  # whose distances are computed from coordinates
DISTANCES = 10_000_000  # that a file lists
XML_ELEMENTS = 1_000_000  # of GraphML, or of a workbook
PARTS = 10_000  # of a workbook
LINES = 3_000_000  # of a format whose reader holds them all
PERIODS = 1_000_000  # wherever time is laid out period by period
NORMAL_FORM_ACTIVITIES = 1_000_000

_KEYWORDS = 100


def require_within(amount: int, limit: int, what: str) -> None:
    """Refuse `amount` of `what` if that is more than `limit`."""
    if amount > limit:
        figure = f"{amount:,}" if amount < 10**24 else "far more"
        raise LimitExceeded(f"too many {what}: the limit is {limit:,}, and this needs {figure}")


def require_few(pattern: str, text: str, limit: int, what: str, spare: int = 0) -> None:
    """Refuse a text with too many matches, which takes a fraction of the time of reading it.

    Up to `spare` of the matches may be something else than `what`.
    """
    if len(text) > limit and any(islice(re.finditer(pattern, text), limit + spare, None)):
        raise LimitExceeded(f"too many {what}: the limit is {limit:,}")


def require_few_names(pattern: str, text: str, what: str) -> None:
    """The same for the different names in a text, among which some keywords may be.

    A name is what `pattern` matches, or its group if it has one.
    """
    if len(text) > ITEMS:
        matches, names = re.finditer(pattern, text), set[str]()
        while some := [match[match.lastindex or 0] for match in islice(matches, 10_000)]:
            names.update(some)
            if len(names) > ITEMS + _KEYWORDS:
                raise LimitExceeded(f"too many {what}: the limit is {ITEMS:,}")
