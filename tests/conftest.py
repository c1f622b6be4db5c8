import gzip
from functools import cache
from pathlib import Path

import pytest
from hypothesis import settings

from pqpart.core.graph import Graph

settings.register_profile("seeded", derandomize=True, database=None, deadline=None)
settings.load_profile("seeded")


@pytest.fixture
def shared():
    """The folder of reference graphs beside the checkout, which is not part of the project."""
    folder = Path(__file__).parents[2] / "shared"
    if not folder.is_dir():
        pytest.skip("the reference graphs are not beside the checkout")
    return folder


@pytest.fixture
def plain_graph(shared):
    """Reads a reference graph by its name."""

    @cache
    def read(name):
        with gzip.open(shared / "graphs" / "plain" / f"{name}.txt.gz", "rt") as lines:
            (n, _), *edges = (tuple(map(int, line.split())) for line in lines)
        return Graph.from_edges(n, edges)

    return read
