"""The algorithms of D. Lokshtanov and D. Marx, "Clustering with Local Restrictions".

The names in `__all__` are the public surface, and work on networkx graphs. The whole algorithms are
methods of `pqpart.solve`. Each module holds one statement of the paper, and may change.
"""

from pqpart.paper.hardness import CliqueReduction, clique_reduction
from pqpart.paper.satellite_custom import SatelliteInstance, SatelliteMeasure

__all__ = ["CliqueReduction", "SatelliteInstance", "SatelliteMeasure", "clique_reduction"]
