"""Walks: one run of an algorithm as frames, which the terminal and the pages all show."""
