"""What examining a node can call for, other than a branch on a vertex. All are below 0."""

STOP = -1  # The node is closed, or has shown a cluster.
SPLIT = -2  # Halve the range of the cluster's size.
AGAIN = -3  # Vertices were decided, so the bounds may now say more.
