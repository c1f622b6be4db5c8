import json
import random
from collections import Counter
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import pqpart
from brute import MEASURES, hard_graph, random_multigraph, with_twins
from pqpart import solve, verify_certificate
from pqpart.core.tuning import Tuning

STORED = sorted((Path(__file__).parents[2] / "stored").glob("certificate-*.json"))


def proved(graph, *arguments, **options):
    result = solve(graph, *arguments, certificate=True, **options)
    reading = {key: options[key] for key in options.keys() & {"vertex_weight"}}
    return result, verify_certificate(graph, json.loads(json.dumps(result.certificate)), **reading)


@pytest.mark.parametrize("method", ["search", "sat", "sat-cover"])
@pytest.mark.parametrize("measure", MEASURES)
def test_every_kind_of_answer_is_proved(method, measure):
    for seed in range(40 if method == "search" else 6):
        graph, p = random_multigraph(seed, 12 if method == "search" else 6), 1 + seed % 5
        result, claim = proved(graph, measure, p, method=method)
        assert claim.endswith(f"the smallest q is {result.q}")
        assert proved(graph, measure, p, result.q, method=method)[1].startswith("there is a part")
        if result.q:
            assert "there is no" in proved(graph, measure, p, result.q - 1, method=method)[1]
        result, claim = proved(graph, measure, q=result.q // 2, method=method)
        assert claim.endswith(f"the smallest p is {result.p}")


@pytest.mark.kernel
def test_each_rule_of_the_search_is_used_and_accepted():
    rules = Counter()
    for seed in range(60):
        graph = with_twins(nx.powerlaw_cluster_graph(20, 1 + seed % 3, 0.5, seed=seed), seed, 10)
        result, _ = proved(graph, MEASURES[seed % 9 // 3], 2 + seed % 11)
        steps = result.certificate["proof"]["steps"]
        rules.update(step[1] if step[0] == "flow" else step[0] for step in steps)
    assert rules.keys() >= {
        "branch",
        "twins",
        "out",
        "room",
        "dear",
        "gain",
        "size",
        "misses",
    }


@pytest.mark.parametrize("method", ["search", "sat", "sat-cover"])
@pytest.mark.parametrize("q", [None, 0, 10**30])
def test_a_vertex_that_exceeds_p_alone(method, q):
    result, claim = proved(nx.path_graph(3), "size", 0, q, method=method)
    assert result.status == "no" and "there is no" in claim


def test_the_empty_graph():
    assert proved(nx.Graph(), "size", 1)[1].endswith("the smallest q is 0")


@pytest.mark.parametrize("heaviest", [3, 2**45])
def test_vertex_weights_and_large_weights(heaviest):
    for seed in range(30):
        graph, rng = random_multigraph(seed, 10, weight=heaviest), random.Random(seed)
        nx.set_node_attributes(graph, {v: rng.randint(0, heaviest) for v in graph}, "size")
        result, claim = proved(graph, MEASURES[0], 2 * heaviest, vertex_weight="size")
        assert claim.endswith(f"the smallest q is {result.q}")


def test_the_claim_is_in_the_callers_units():
    graph = nx.Graph([("a", "b", {"weight": 0.1}), ("b", "c", {"weight": 0.25})])
    assert proved(graph, p=1)[1].endswith(
        '"b" with size <= 1 and cut <= 0.34; so the smallest q is 0.35'
    )


def test_the_order_of_the_vertices_plays_no_part_and_every_edge_does():
    graph = nx.les_miserables_graph()
    result, claim = proved(graph, "nondeg", 3)
    assert (
        verify_certificate(nx.Graph(list(graph.edges(data=True))[::-1]), result.certificate)
        == claim
    )
    graph.add_edge("Napoleon", "Gavroche")
    with pytest.raises(pqpart.RejectedError, match="another graph"):
        verify_certificate(graph, result.certificate)


@pytest.mark.parametrize("longest", [10**7, 3000])
def test_an_unfinished_run_proves_its_bounds(longest):
    def stop_at_a_lower_bound(lower, upper):
        if lower:
            raise pqpart.core.task.OutOfTime

    tuning = Tuning(proof_entries=longest)
    result, claim = proved(hard_graph(), p=25, on_bounds=stop_at_a_lower_bound, tuning=tuning)
    assert (
        result.status == "unknown" and 0 < result.certificate["lower_bound"] <= result.lower_bound
    )
    assert f"cut <= {result.certificate['lower_bound'] - 1}; so there is no partition" in claim


def test_a_proof_that_is_too_long_costs_only_the_certificate():
    tuning = Tuning(proof_entries=1, piece_steps=0)
    result = solve(nx.petersen_graph(), p=9, certificate=True, tuning=tuning)
    assert (result.q, result.certificate) == (3, None)


@pytest.mark.parametrize("options", [{"method": "ilp"}, {"measure": len}])
def test_what_cannot_be_proved_is_refused(options):
    with pytest.raises(pqpart.UnsupportedError):
        solve(nx.path_graph(3), p=2, certificate=True, **options)


JSON = st.recursive(
    st.none()
    | st.booleans()
    | st.integers(-2, 12)
    | st.floats()
    | st.sampled_from(["p", "no", "0", "flow"]),
    lambda inner: st.lists(inner, max_size=4) | st.dictionaries(st.just("steps"), inner),
    max_leaves=6,
)


@given(st.data(), JSON)
def test_junk_anywhere_is_a_rejection_or_harmless(data, junk):
    graph = nx.petersen_graph()
    certificate = place = solve(graph, "nondeg", 4, certificate=True).certificate
    while True:
        key = data.draw(
            st.sampled_from(
                [*place, "proof", "proof"]
                if place is certificate
                else [*place]
                if isinstance(place, dict)
                else range(len(place))
            )
        )
        if not (
            place[key] and isinstance(place[key], list | dict) and data.draw(st.integers(0, 4))
        ):
            break
        place = place[key]
    place[key] = junk
    try:
        claim = verify_certificate(graph, certificate)
    except pqpart.RejectedError:
        return
    assert claim.endswith("the smallest q is 3")


@pytest.mark.parametrize("path", STORED, ids=lambda path: path.stem)
def test_stored_certificates_of_each_version_still_verify(path):
    graph = pqpart.read_graph(path.with_name("graph.txt"))
    assert "the smallest" in verify_certificate(graph, json.loads(path.read_text()))
