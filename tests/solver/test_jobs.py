"""Any number of jobs gives the same answer, and a worker that fails costs only time."""

import io
import os
from dataclasses import replace

import networkx as nx
import pytest

import pqpart
from brute import with_hub
from pqpart.core import workers
from pqpart.core.task import Run
from pqpart.core.tuning import Tuning

EAGER = Tuning(
    worker_seconds=0, steps_until_shared=0, turn_steps=2000, probe_steps=300, call_steps=3000
)
DENSE = with_hub(nx.gnp_random_graph(24, 0.5, seed=1))
PARTS = nx.disjoint_union_all(nx.gnm_random_graph(9 + i, 22, seed=i) for i in range(4))


@pytest.fixture
def made(monkeypatch):
    """The names of the functions whose calls the workers have made."""
    names, hand_over = set(), workers.Workers._hand_over

    def noted(self, call, context, sent, request):
        if is_made := hand_over(self, call, context, sent, request):
            names.add(request[0].__name__)
        return is_made

    monkeypatch.setattr(workers.Workers, "_hand_over", noted)
    return names


def timeless(result):
    return result.certificate | {"seconds": 0}, result.counts


@pytest.mark.parametrize(
    ("call", "graph", "question", "shared"),
    [
        (pqpart.solve, DENSE, {"p": 9}, "_go_on"),
        (pqpart.solve, DENSE, {"q": 2000, "limits": {"nondeg": 7}}, "_go_on"),
        (pqpart.find_cluster, DENSE, {"vertex": 24, "measure": "nondeg", "p": 3}, "_go_on"),
        (pqpart.optimise, nx.karate_club_graph(), {"p": 5, "exact": True}, "_priced"),
        (pqpart.optimise, PARTS, {"p": 4, "exact": True}, "_priced"),
        (pqpart.optimise, nx.grid_2d_graph(9, 9), {"p": 20}, "_other_parent"),
    ],
)
def test_the_answer_and_its_certificate(made, new_children, call, graph, question, shared):
    alone = call(graph, **question, certificate=True, tuning=EAGER)
    assert not made
    result = call(graph, **question, certificate=True, tuning=EAGER, jobs=3)
    assert shared in made and not new_children()
    assert timeless(result) == timeless(alone)
    assert pqpart.verify_certificate(graph, result.certificate)
    if result.status == "optimal":
        whole = call(graph, **question)
        assert (result.lower_bound, result.objective_value) == (
            whole.lower_bound,
            whole.objective_value,
        )


@pytest.mark.parametrize("bound", [{"pair_vertices": 0}, {"pair_patience": 0}])
def test_the_subtrees_of_a_search_over_assignments(made, new_children, bound):
    graph = nx.gnm_random_graph(20, 50, seed=4)
    asked = {"k": 4, "exact": True, "effort": 0, "certificate": True}
    asked["tuning"] = replace(EAGER, call_steps=100_000, **bound)
    alone, result = pqpart.optimise(graph, **asked), pqpart.optimise(graph, **asked, jobs=2)
    assert "_go_on" in made and not new_children()
    assert timeless(result) == timeless(alone)
    assert result.objective_value == pqpart.optimise(graph, k=4, exact=True).objective_value
    assert pqpart.verify_certificate(graph, result.certificate).endswith(str(alone.objective_value))


def test_trees_on_many_edges_are_not_copied_for_workers(made):
    graph, tuning = nx.gnm_random_graph(20, 50, seed=4), replace(EAGER, pair_vertices=0)
    tuning = replace(tuning, shared_edges=49)
    result = pqpart.optimise(graph, k=4, exact=True, effort=0, jobs=2, tuning=tuning)
    assert result.status == "optimal" and not made


@pytest.mark.parametrize(("measure", "jobs", "max_p"), [("size", 2, None), ("nonedge", 3, 60)])
def test_the_points_and_blockers_of_a_frontier(made, measure, jobs, max_p):
    graph = nx.karate_club_graph()
    alone = pqpart.frontier(graph, measure, max_p=max_p)
    assert pqpart.frontier(graph, measure, max_p=max_p, jobs=jobs, tuning=EAGER) == alone
    assert made == {"_corners"} and alone.complete and alone.lower == alone.upper == []


def test_a_measure_function_stays_in_this_process(made):
    graph = nx.grid_2d_graph(6, 6)
    result = pqpart.optimise(graph, lambda nodes: len(nodes) ** 2, 81, jobs=2, tuning=EAGER)
    assert result.total_cut == 12 and made <= {"_other_parent"}


def test_a_short_run_starts_no_process(made):
    tuning = replace(EAGER, worker_seconds=86_400)
    assert pqpart.solve(DENSE, p=9, jobs=2, tuning=tuning).status == "optimal"
    assert pqpart.frontier(nx.karate_club_graph(), jobs=2, tuning=tuning).complete
    assert not made


def test_calls_that_fail_in_a_worker_are_made_here(caplog):
    run = Run(workers=workers.Workers(2))
    # A function within a test cannot be sent to another process.
    results = run.in_order(lambda base, _, i: (base + i, os.getpid()), [(10, i) for i in range(20)])
    assert list(results) == [(10 + i, os.getpid()) for i in range(20)]
    run.workers.close()
    assert "goes on with one job" in caplog.text


def test_a_stream_whose_worker_dies_goes_on_here(caplog):
    run = Run(workers=workers.Workers(2))
    call = workers.Call(run.workers, lambda: iter(range(4)), run.check_time)
    dying = "(i if i < 2 else __import__('os')._exit(1) for i in range(4))"
    run.workers.offer(call, dying, lambda: dying, eval)
    assert list(call.stream()) == [0, 1, 2, 3]
    assert call.received == [0, 1]
    run.workers.close()
    assert "goes on with one job" in caplog.text


def test_the_default_number_of_jobs_heeds_a_containers_quota(monkeypatch):
    from loky.backend import context

    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(64)), raising=False)
    monkeypatch.setattr(os.path, "exists", lambda path: path == "/sys/fs/cgroup/cpu.max")
    monkeypatch.setattr(context, "open", lambda _: io.StringIO("200000 100000"), raising=False)
    assert workers.Workers(None).jobs == 2


def test_a_short_solve_does_not_count_the_cores(monkeypatch):
    monkeypatch.setattr(workers, "usable_cores", pytest.fail)
    assert pqpart.solve(nx.karate_club_graph(), p=5, jobs=None).status == "optimal"


@pytest.mark.parametrize("jobs", [0, 257, 1.5, "2"])
def test_a_wrong_number_of_jobs_is_refused(jobs):
    with pytest.raises(pqpart.InputError, match="number of jobs"):
        pqpart.solve(DENSE, p=2, jobs=jobs)
