"""Read graph files. docs/formats.md gives the formats and the reading rules."""

from pqpart.formats.catalogue import FORMATS
from pqpart.formats.loading import load, read_graph
from pqpart.formats.source import GraphFile

__all__ = ["FORMATS", "GraphFile", "load", "read_graph"]
