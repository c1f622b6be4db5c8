"""The local search behind `optimise` and polishing. Compiled; the C types are in the .pxd files.

`regions` picks a few neighbouring clusters, `cycle` partitions their vertices anew, and the better
of the two partitions stays. So a valid partition is in hand at every moment.
"""
