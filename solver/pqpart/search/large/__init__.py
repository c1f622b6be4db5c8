"""The search where clusters are large, and the flow bound decides nearly every vertex."""
