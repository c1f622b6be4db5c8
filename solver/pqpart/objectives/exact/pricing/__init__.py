"""Pricing: search for the clusters whose profit, the negative of their reduced cost, is high.

`pricers` is the entry. `tabu` is the heuristic, and `tree` the exact search, with its state in
`node` and its bounds in `gain` and `groups`. It is not the code of `search/`, whose rules keep only
one cheapest cluster, while a list needs them all.
"""
