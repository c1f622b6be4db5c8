"""The smallest cluster within a q that is barely above the degrees, from a list of all small cuts.

What a cluster leaves out falls into connected *pieces*, whose cuts add up to its own. In a mesh any
vertex could be one, so the tree can decide nothing; but the pieces are few. So they are all listed,
and the best of them packed.
"""
