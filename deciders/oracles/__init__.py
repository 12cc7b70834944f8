"""Each variant from an oracle for the one below it: Theorems 5.5 and 5.6 of Kutzner and Kim."""
