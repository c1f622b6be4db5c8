"""Branch and bound over assignments of vertices to clusters, for a few large clusters.

A node assigns some vertices. It has a child for each cluster in use that a further vertex may join,
and one in which that vertex opens a new cluster. Its bound on the total cut is that of
`tree_packing` with each cluster contracted, and with Steiner trees between the clusters as further
rows. A row stays valid below its node, so a child starts from its parent's rows and weights.

Read `node`, `search` and `relaxation` first. `decision` and `prover` are the ways in, and
docs/certificates.md has the rules by which a leaf is closed.
"""
