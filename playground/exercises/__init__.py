"""Exercises for a class: starter files, and grading what comes back."""
