"""The algorithms of D. Lokshtanov and D. Marx, "Clustering with Local Restrictions".

The names in `__all__` are the public surface, and work on networkx graphs. The whole algorithms are
methods of `pqpart.solve`. Each module holds one statement of the paper, and may change.
"""

from pqpart.paper.calls import (
    Separator,
    covering_family,
    important_separators,
    important_sets,
    large_minimal_sets,
    perfect_hash_family,
    satellite_centres,
    small_cuts,
    small_minimal_sets,
    solve_satellite,
    splitter,
    uncross,
)
from pqpart.paper.hardness import CliqueReduction, clique_reduction
from pqpart.paper.satellite_custom import SatelliteInstance, SatelliteMeasure

__all__ = [
    "CliqueReduction",
    "SatelliteInstance",
    "SatelliteMeasure",
    "Separator",
    "clique_reduction",
    "covering_family",
    "important_separators",
    "important_sets",
    "large_minimal_sets",
    "perfect_hash_family",
    "satellite_centres",
    "small_cuts",
    "small_minimal_sets",
    "solve_satellite",
    "splitter",
    "uncross",
]
