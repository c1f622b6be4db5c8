"""Frontiers that are cut short."""

import networkx as nx
import pytest

import pqpart
from brute import MEASURES
from pqpart.solving import frontier

GRAPH = nx.karate_club_graph()


def test_workers_that_run_out_of_time_leave_a_band():
    found = pqpart.frontier(GRAPH, jobs=2, time_limit=0)
    assert not found.complete and found.upper == [(1, 48), (34, 0)]


def smallest_q(corners, p):
    return min(q for start, q in corners if start <= p)


@pytest.mark.parametrize("measure", MEASURES)
def test_the_band_encloses_the_rest_whenever_time_runs_out(ticks, monkeypatch, measure):
    whole = pqpart.frontier(GRAPH, measure).points
    monkeypatch.setattr(frontier, "BAND_SHARE", 0.8)
    widths = set()
    for limit in (1, 20, 50, 100):
        found = pqpart.frontier(GRAPH, measure, time_limit=limit)
        assert not found.complete and found.points == whole[: len(found.points)]
        assert found.lower[-1] == found.upper[-1] == whole[-1]
        for p in range(found.upper[0].p, whole[-1].p + 1):
            assert smallest_q(found.lower, p) <= smallest_q(whole, p) <= smallest_q(found.upper, p)
        widths.add(len(found.upper))
    assert max(widths) > 2
