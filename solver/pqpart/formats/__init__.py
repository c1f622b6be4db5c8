"""From files and Python objects to graphs, by the rules in docs/formats.md."""

from pqpart.formats.catalogue import FORMATS
from pqpart.formats.loading import load, read_graph
from pqpart.formats.text.source import GraphFile

__all__ = ["FORMATS", "GraphFile", "load", "read_graph"]
