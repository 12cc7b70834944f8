"""Instances and schedules as text. A format is recognised from the content, never from a name."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from problems.formats.json_text import read_json
from problems.formats.reading import read_file, read_instance, read_instances

if TYPE_CHECKING:
    from problems.formats.certificates import read_certificate, schedule_csv
    from problems.formats.writing import FORMATS, write_instance

__all__ = [
    "FORMATS",
    "read_certificate",
    "read_file",
    "read_instance",
    "read_instances",
    "read_json",
    "schedule_csv",
    "write_instance",
]
_ON_DEMAND = {
    "FORMATS": "writing",
    "read_certificate": "certificates",
    "schedule_csv": "certificates",
    "write_instance": "writing",
}


def __getattr__(name: str) -> Any:
    """Import on first use what a small query does not need."""
    if name not in _ON_DEMAND:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_ON_DEMAND[name]}"), name)
