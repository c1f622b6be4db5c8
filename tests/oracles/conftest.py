"""Fixtures that put the same question to each oracle."""

from itertools import combinations
from random import Random

import pytest

from pqoracle import exhaustive, ilp, ilp_cover, sat, sat_cover
from pqoracle.problem import Problem


def _oracle(module):
    name = module.__name__.rpartition(".")[2]
    return pytest.param(module, id=name, marks=[pytest.mark.ilp] if "ilp" in name else [])


@pytest.fixture(scope="session", params=[_oracle(m) for m in [exhaustive, sat, ilp]])
def find_partition(request):
    return request.param.find_partition


@pytest.fixture(scope="session", params=[_oracle(m) for m in [exhaustive, sat_cover, ilp_cover]])
def find_cluster(request):
    return request.param.find_cluster


@pytest.fixture(scope="session", params=[_oracle(m) for m in [sat, ilp, sat_cover, ilp_cover]])
def ask_model(request):
    """The partition from a whole-partition model, or vertex 0's cluster from a cover model."""
    if hasattr(request.param, "find_partition"):
        return request.param.find_partition
    return lambda problem, **options: request.param.find_cluster(problem, 0, **options)


@pytest.fixture(scope="session")
def hard_problem():
    """Half of a random graph around a hub: no model settles it while a test waits."""
    random = Random(1)
    edges = [(u, v, 1) for u, v in combinations(range(1, 60), 2) if random.random() < 0.2]
    hub = [(0, v, 4) for v in range(1, 60)]
    return Problem(60, hub + edges, "size", 30, 225)
