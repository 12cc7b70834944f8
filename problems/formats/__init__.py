"""Instances as text: each format is recognised from its content."""

from problems.formats.reading import read_instance, read_json

__all__ = ["read_instance", "read_json"]
