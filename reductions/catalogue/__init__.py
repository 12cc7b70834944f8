"""The checked reductions, one short file each."""
