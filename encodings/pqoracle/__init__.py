"""Independent judges of (μ, p, q)-partitions: the definition, SAT, ILP and exhaustive search.

The problem is that of Lokshtanov and Marx, "Clustering with Local Restrictions", Information
and Computation, 2013. Nothing here shares code with the solver, and each module loads its
back end only when it is asked to solve.
"""

__all__: list[str] = []
