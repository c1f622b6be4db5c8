"""Prove a partition best, by branch and price over clusters.

By Lemma 1, clusters that cover the vertices uncross into a partition with no more clusters and no
larger a total cut. So the model is a set cover, with a column for every valid cluster. Floating
point only proposes prices: a bound counts once the search has checked its prices in integers.
"""
