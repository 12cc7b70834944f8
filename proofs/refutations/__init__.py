"""Evidence for a no: a short reason where there is one, and otherwise a DRAT proof."""
