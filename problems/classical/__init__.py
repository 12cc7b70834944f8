"""The classical NP-complete problems."""
