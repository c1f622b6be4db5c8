"""The steps that the multilevel search takes when the clusters' number or least size is given.

The levels and regions are the same. But a cluster can no longer be split or dissolved at will, so a
region has a fixed set of labels, and `balance` prices every sum in both directions.

A *pinned* node keeps its label. It has a negative `rival` of its own, so it is never contracted.
"""
