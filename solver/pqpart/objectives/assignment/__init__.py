"""Branch and bound over assignments of vertices to clusters, for a few large clusters.

A node assigns some vertices. It has a child for each cluster in use that a further vertex may join,
and one in which that vertex opens a new cluster. Its bound on the total cut is that of
`tree_packing` with each cluster contracted, and with Steiner trees between the clusters as further
rows. A row stays valid below its node, so a child starts from its parent's rows and weights. On a
small dense graph, the bound of `semidefinite` is far stronger and takes its place.

Read `node`, `depth_first` and `bounding` first. `search` chooses the bound and shares the work,
`decision` and `prover` are the ways in, and docs/certificates.md has the rules that close a leaf.
"""
