"""Running a map on unknown integers, to prove it for all values up to a size."""
