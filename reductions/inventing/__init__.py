"""Candidates for a reduction made of gadgets, and the examples that reject most of them.

    candidates  says what a candidate is, and writes its gadgets as texts
    listing     lists all small candidates, for any target
    solving     has a solver build them, where `probing` finds that the target is local
    examples    fits a bound to a candidate, and tries it on instances whose answers are known
    statements  makes a reduction, or its file, of a candidate and its bound

Only the two problems' own definitions are consulted, and no reduction of the catalogue.
`proofs.inventing` drives the search, and has what is left proved or checked.
"""
