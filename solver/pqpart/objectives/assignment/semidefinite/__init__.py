"""A semidefinite bound on the total cut, for dense graphs of up to a few hundred vertices.

Trees see only edges. This relaxation gives a length to every pair of pieces, adjacent or not, and
so can count the pairs that a cluster holds. The matrix that has a 1 where two pieces share a
cluster is positive semidefinite (Karisch and Rendl, "Semidefinite programming and graph
equipartition", Fields Institute Communications 18, 1998). The relaxation asks that of one less the
lengths, beside triangle inequalities and a few rows for each limit.

It is solved by the proximal method of `tree_packing`, with one more step in each round, which
updates the matrix of duals by an eigendecomposition. So a round costs the cube of the pieces.

`lengths` has the variables, `rows` the inequalities, `relaxation` the rounds, and `leaf` the
bound in integers. Only the last two need NumPy.
"""
