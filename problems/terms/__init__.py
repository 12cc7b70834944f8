"""Activity terms: their syntax, notation and calculus."""
