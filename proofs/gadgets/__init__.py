"""The proof at all sizes of a reduction that is made of gadgets. It needs no solver.

`proof` has the premises of the lemma in `proofs/theorems/composition.py` checked. If one fails,
`wording` tells which, and `counterexamples` builds instances around it.
"""
