"""The search by bitsets, for dense neighbourhoods in which a cluster may miss few edges."""
