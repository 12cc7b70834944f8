"""Measurements of speed, memory and agreement with published values. Run with `python -m`."""
