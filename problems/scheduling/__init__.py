"""Scheduling problems, the one activity network they compile to, and its verifier."""
