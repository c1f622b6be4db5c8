"""Russian doll search, for small dense graphs in which only the number of vertices is limited.

There a flow sees little more than average degrees. So the vertices are put in order, and for ever
longer prefixes a table gets the most that r of them can gain. Each entry is a search that the
entries before it bound (Verfaillie, Lemaître and Schiex, AAAI 1996). It takes exponential time.
"""
