"""A lower bound on the total cut where clusters are large, by packing trees.

A rooted tree whose size exceeds p by some *excess* keeps at most p with its root, and a cut edge
parts only the vertices below it. So in any valid partition

    Σ min(below(e), excess) ≥ excess,  over the tree's cut edges e.

These are the spreading constraints of Even, Naor, Rao and Schieber, "Fast approximate graph
partitioning algorithms", SIAM Journal on Computing 28 (1999), with capped coefficients. Weights on
trees add them up to a bound, less whatever they load an edge beyond its own weight.

`bound` packs them for the whole graph, and `assignment` at each node of its search.
"""
