"""Clauses in plain Python: the search that learns from conflicts, and what helps it."""
