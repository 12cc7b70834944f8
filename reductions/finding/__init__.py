"""Finding the smallest gadget for a relation.

kit          says what a problem's gadgets are built from; `kits` has a file for each problem
constraints  searches one size with the SAT solver, where pieces forbid
weights      searches one size with a linear program, where pieces score
sizes        goes through the sizes
relations    poses the question, and has the answer confirmed by the gadget's table
texts        writes a gadget as people type it
"""
